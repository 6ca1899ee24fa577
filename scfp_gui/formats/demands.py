"""From demands as listed to requests."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from random import Random
from typing import Any
from unicodedata import normalize

from scfp_gui.formats.field_names import value_fields
from scfp_gui.formats.format import Demands
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.quantities import BANDWIDTH, QuantityReader, take_field
from scfp_gui.formats.raw_graph import RawDemand, place_of
from scfp_gui.formats.values import AttributeReader, as_extra, to_names
from scfp_gui.model import InputError, Network, Request, replace
from scfp_gui.model.amounts import read_amount, read_number
from scfp_gui.model.errors import located
from scfp_gui.model.limits import MAX_REQUESTS, check_count
from scfp_gui.model.wording import counted, quoted, some_of

CHAIN_NAMES = ("chain", "sfc", "servicechain", "functions", "vnfs")
LOAD_NAMES = ("load", "cpu")
_VALUE_FIELDS = value_fields(Request)
_LIST_MARK = re.compile(r"[|;]")


def build_requests(
    listed: Sequence[RawDemand],
    network: Network,
    options: ImportOptions,
    titles: dict[str, str] | None = None,
) -> Demands:
    """Make requests of demands. A demand of zero is left out, unless it has functions to place."""
    check_count(len(listed), MAX_REQUESTS, "demands")
    finder = NodeFinder(network)
    quantities = QuantityReader(titles, options.bandwidth_unit)
    mix = _Mix(options)
    given_ids = Counter(raw.id for raw in listed)
    keeps_ids = None not in given_ids and len(given_ids) == len(listed)
    requests = []
    without_bandwidth = 0
    for number, raw in enumerate(listed, 1):
        with located(place_of(raw.line)):
            item = AttributeReader(raw.attributes)
            without_bandwidth += item.find(*BANDWIDTH.names) is None
            request = _request(
                raw.id if keeps_ids and raw.id else f"r{number}", raw, item, finder, quantities
            )
            if request.chain or request.bandwidth:
                requests.append(request if request.chain else mix.give_chain(request))
    notes = [
        f"Made {counted(len(requests), 'request')} of {counted(len(listed), 'demand')}.",
        *quantities.notes(),
    ]
    if len(requests) < len(listed):
        notes.append(f"Left out {counted(len(listed) - len(requests), 'demand')} of zero.")
    if without_bandwidth:
        notes.append(f"No bandwidth for {counted(without_bandwidth, 'request')}: each takes 1.")
    if unpinned := sum(request.source is None or request.target is None for request in requests):
        notes.append(f"No source or no target for {counted(unpinned, 'request')}: that end is free.")
    if not keeps_ids and set(given_ids) - {None}:
        notes.append("Some demands' ids are repeated or missing, so requests are numbered by their rows.")
    if unused := [name for request in requests for name in request.extra or ()]:
        notes.append(f'Other request attributes are kept under "extra" but not used: {some_of(unused, 8)}.')
    return requests, notes + mix.notes()


class NodeFinder:
    """A lookup of nodes as people name them: by id or by label, in any case."""

    def __init__(self, network: Network) -> None:
        self._ids = network.node_index
        self._named: dict[str, set[str]] = {}
        for node in network.nodes:
            for name in (node.id, node.name):
                self._named.setdefault(_loosely(name), set()).add(node.id)

    def knows(self, name: str) -> bool:
        """Return whether some node has this id or label."""
        return _loosely(name) in self._named

    def id_of(self, role: str, name: str) -> str:
        """Return the id of the node that a name stands for. Raises InputError for none or several."""
        found = [name] if name in self._ids else sorted(self._named.get(_loosely(name), ()))
        if not found:
            raise InputError(f"the {role} {quoted(name)} is neither the id nor the label of a node")
        if len(found) > 1:
            raise InputError(
                f"the {role} {quoted(name)} names several nodes; use one of the ids {some_of(found)}"
            )
        return found[0]


def _loosely(name: str) -> str:
    return normalize("NFKC", name).casefold()


def _request(
    name: str, raw: RawDemand, item: AttributeReader, finder: NodeFinder, quantities: QuantityReader
) -> Request:
    fields: dict[str, Any] = {"chain": to_names(item.take(*CHAIN_NAMES))}
    for role, end in (("source", raw.source), ("target", raw.target)):
        fields[role] = finder.id_of(role, end) if end else None
    if (found := item.find(*BANDWIDTH.names)) and _LIST_MARK.search(str(item.rest[found])):
        fields["bandwidth"] = _amounts(found, item.rest.pop(found), quantities.rates)
    elif (bandwidth := quantities.take(item, BANDWIDTH)) is not None:
        fields["bandwidth"] = bandwidth
    if found := item.find(*LOAD_NAMES):
        loads = _amounts(found, item.rest.pop(found), {})
        fields["load"] = loads if len(loads) > 1 else loads[0]
    for declared in _VALUE_FIELDS:
        value = take_field(item, declared)
        if value is not None:
            fields[declared.name] = value
    if separate := item.text("separate"):
        fields["separate"] = separate.lower()
    return Request(name, **fields, extra=as_extra(item.rest))


def _amounts(name: str, value: object, units: Mapping[str, float]) -> list[float]:
    return [read_amount(name, part, units)[0] for part in _LIST_MARK.split(str(value))]


class _Mix:
    """The chains that the user wants demands to have."""

    def __init__(self, options: ImportOptions) -> None:
        self._random = Random(options.seed)
        self._load = options.load_per_bandwidth
        self._chains: list[tuple[str, ...]] = []
        self._weights: list[float] = []
        self._drawn: Counter[tuple[str, ...]] = Counter()
        for entry in filter(str.strip, re.split(r"[,;]", options.chains or "")):
            chain, _, weight = entry.partition(":")
            self._chains.append(tuple(name for name in to_names(chain) if name != "none"))
            self._weights.append(read_number("chains: a weight", weight) if weight.strip() else 1.0)
        if self._chains and (min(self._weights) < 0 or not 0 < sum(self._weights) < 1e300):
            raise InputError("chains: weights must be zero or more, and not all zero")

    def give_chain(self, request: Request) -> Request:
        if not self._chains or isinstance(request.bandwidth, tuple):
            return request
        (chain,) = self._random.choices(self._chains, self._weights)
        self._drawn[chain] += 1
        return replace(
            request, chain=chain, load=request.load if self._load is None else self._load * request.bandwidth
        )

    def notes(self) -> list[str]:
        drawn = [f"{count:,} × {' > '.join(chain) or 'none'}" for chain, count in self._drawn.most_common()]
        return [f"Drew chains from the mix: {some_of(drawn, 8)}."] if drawn else []
