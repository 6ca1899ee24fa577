"""What makes two scenarios the same problem: all but `extra` and the fields that affect no result.

Saved runs carry fingerprints, so those must never change. The first fields of each record therefore keep
a fixed layout, and a field added since is appended by name, only where it is not at its default.
"""

from collections.abc import Callable, Sequence
from functools import cache
from hashlib import sha256
from typing import Any, TypeVar

import msgspec

from scfp_gui.model.failure import Failure
from scfp_gui.model.fields import added_fields, fields_of
from scfp_gui.model.network import PLAIN_FUNCTION, Link, Network, Node, Offer
from scfp_gui.model.request import Amounts, Flow, Request, Stage
from scfp_gui.model.scenario import Scenario

Part = TypeVar("Part")
Key = tuple[Any, ...]


def same_problem(a: Scenario, b: Scenario) -> bool:
    """Return whether a run of one is a run of the other. Parts that the two share are not read."""
    return (
        a.network.directed == b.network.directed
        and _catalogue_key(a.network) == _catalogue_key(b.network)
        and _same(a.failures, b.failures, lambda failure, _: _failure_key(failure))
        and _same(a.requests, b.requests, _request_key)
        and _same(a.network.links, b.network.links, lambda link, _: _link_key(link))
        and _same(a.network.nodes, b.network.nodes, lambda node, _: _node_key(node))
    )


def fingerprint(scenario: Scenario) -> str:
    """Return a SHA-256 in hex, which two scenarios share exactly when they are the same problem.

    Args:
        scenario: The scenario. Its name, labels, coordinates and `extra` do not count.
    """
    network = scenario.network
    digest = sha256(b"directed" if network.directed else b"undirected")
    requests = (_request_key(request, index) for index, request in enumerate(scenario.requests))
    for keys in (map(_node_key, network.nodes), map(_link_key, network.links), requests):
        digest.update(b"|")
        for key in keys:
            # MessagePack holds a float's own bits; how JSON spells it varies between libraries.
            digest.update(msgspec.msgpack.encode(key, enc_hook=str))
    if catalogue := _catalogue_key(network):
        digest.update(b"|functions" + msgspec.msgpack.encode(catalogue, enc_hook=str))
    if scenario.failures:
        keys = map(_failure_key, scenario.failures)
        digest.update(b"|failures" + msgspec.msgpack.encode(list(keys), enc_hook=str))
    return digest.hexdigest()


def _same(a: Sequence[Part], b: Sequence[Part], key: Callable[[Part, int], Key]) -> bool:
    if a is b:
        return True
    if len(a) != len(b):
        return False
    pairs = enumerate(zip(a, b, strict=True))
    return all(x is y or key(x, index) == key(y, index) for index, (x, y) in pairs)


def _catalogue_key(network: Network) -> list[Any]:
    entries = {name: _canonical(kind) for name, kind in network.functions.items()}
    return sorted(entry for entry in entries.items() if entry[1] != _canonical(PLAIN_FUNCTION))


def _failure_key(failure: Failure) -> Key:
    return _numbers(failure.start, failure.duration), sorted(set(failure.links)), sorted(set(failure.nodes))


def _node_key(node: Node) -> Key:
    offers = [_offer_key(name, offer) for name, offer in node.functions.items()]
    return _with_added(node, (node.id, _numbers(node.capacity, node.cost), sorted(offers)))


def _offer_key(function: str, offer: Offer) -> Key:
    return _with_added(offer, (function, *_numbers(offer.capacity, offer.cost)))


def _link_key(link: Link) -> Key:
    return _with_added(
        link, (link.id, link.source, link.target, _numbers(link.capacity, link.cost, link.delay))
    )


def _request_key(request: Request, index: int) -> Key:
    flow_count = len(request.chain) + (request.source is not None) + (request.target is not None) - 1
    key = (
        (request.id, request.kind, request.source, request.target, request.chain, request.separate),
        _numbers(index if request.arrival is None else request.arrival, request.duration, request.profit),
        _numbers(request.max_hops, request.max_delay, request.max_stretch, request.max_flow_hops),
        _each(request.load, len(request.chain)),
        _each(request.bandwidth, flow_count),
        [_stage_key(stage) for stage in request.stages],
        [_flow_key(flow) for flow in request.flows],
    )
    return _with_added(request, key)


def _stage_key(stage: Stage) -> Key:
    return _with_added(stage, (stage.id, stage.function, _numbers(stage.load), stage.hosts))


def _flow_key(flow: Flow) -> Key:
    return _with_added(flow, (flow.source, flow.target, _numbers(flow.bandwidth), flow.links))


def _with_added(record: msgspec.Struct, key: Key) -> Key:
    for name, default in _added_to_the_problem(type(record)):
        value = getattr(record, name)
        if value != default:
            key += (name, _canonical(value))
    return key


@cache
def _added_to_the_problem(record: type[msgspec.Struct]) -> list[tuple[str, Any]]:
    """Return the name and default of each field after `extra` that affects results, sorted by name."""
    ignored = {field.name for field in fields_of(record) if not field.affects_results}
    return [(name, default) for name, default in added_fields(record) if name not in ignored]


def _canonical(value: Any) -> Any:
    """Return one form for all values that mean the same, such as 1 and 1.0, or a mapping in any order."""
    if isinstance(value, msgspec.Struct):
        fields = msgspec.structs.asdict(value)
        fields.pop("extra", None)
        return _canonical(fields)
    if isinstance(value, dict):
        return [(name, _canonical(value[name])) for name in sorted(value)]
    if isinstance(value, tuple | list):
        return [_canonical(item) for item in value]
    return value if isinstance(value, str) else _numbers(value)[0]


def _each(amounts: Amounts, count: int) -> list[float | None]:
    return _numbers(*amounts) if isinstance(amounts, tuple) else _numbers(amounts) * count


def _numbers(*values: float | None) -> list[float | None]:
    return [None if value is None else float(value) + 0.0 for value in values]  # Adding 0 turns −0 into 0.
