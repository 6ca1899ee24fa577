"""What makes two scenarios the same problem: everything but labels, coordinates, the name and `extra`."""

from collections.abc import Callable, Sequence
from hashlib import sha256
from typing import Any, TypeVar

import msgspec

from scfp_gui.model.network import Link, Node
from scfp_gui.model.request import Amounts, Request
from scfp_gui.model.scenario import Scenario

Part = TypeVar("Part")
Key = tuple[Any, ...]


def same_problem(a: Scenario, b: Scenario) -> bool:
    """Whether a run of one is a run of the other. Parts that the two share are not read."""
    return (
        a.network.directed == b.network.directed
        and _same(a.requests, b.requests, _request_key)
        and _same(a.network.links, b.network.links, lambda link, _: _link_key(link))
        and _same(a.network.nodes, b.network.nodes, lambda node, _: _node_key(node))
    )


def fingerprint(scenario: Scenario) -> str:
    """A SHA-256 in hex, equal for two scenarios exactly when they are the same problem."""
    network = scenario.network
    digest = sha256(b"directed" if network.directed else b"undirected")
    requests = (_request_key(request, index) for index, request in enumerate(scenario.requests))
    for keys in (map(_node_key, network.nodes), map(_link_key, network.links), requests):
        digest.update(b"|")
        for key in keys:
            # MessagePack holds a float's own bits; how JSON spells it varies between libraries.
            digest.update(msgspec.msgpack.encode(key, enc_hook=str))
    return digest.hexdigest()


def _same(a: Sequence[Part], b: Sequence[Part], key: Callable[[Part, int], Key]) -> bool:
    if a is b or len(a) != len(b):
        return a is b
    pairs = enumerate(zip(a, b, strict=True))
    return all(x is y or key(x, index) == key(y, index) for index, (x, y) in pairs)


def _node_key(node: Node) -> Key:
    offers = [(name, *_numbers(offer.capacity, offer.cost)) for name, offer in node.functions.items()]
    return node.id, _numbers(node.capacity, node.cost), sorted(offers)


def _link_key(link: Link) -> Key:
    return link.id, link.source, link.target, _numbers(link.capacity, link.cost, link.delay)


def _request_key(request: Request, index: int) -> Key:
    flow_count = len(request.chain) + (request.source is not None) + (request.target is not None) - 1
    return (
        (request.id, request.kind, request.source, request.target, request.chain, request.separate),
        _numbers(index if request.arrival is None else request.arrival, request.duration, request.profit),
        _numbers(request.max_hops, request.max_delay, request.max_stretch, request.max_flow_hops),
        _each(request.load, len(request.chain)),
        _each(request.bandwidth, flow_count),
        [(stage.id, stage.function, _numbers(stage.load), stage.hosts) for stage in request.stages],
        [(flow.source, flow.target, _numbers(flow.bandwidth), flow.links) for flow in request.flows],
    )


def _each(amounts: Amounts, count: int) -> list[float | None]:
    return _numbers(*amounts) if isinstance(amounts, tuple) else _numbers(amounts) * count


def _numbers(*values: float | None) -> list[float | None]:
    return [None if value is None else float(value) + 0.0 for value in values]  # Adding 0 turns −0 into 0.
