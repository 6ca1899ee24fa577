"""From demands as listed to requests."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from random import Random
from typing import Any

from scfp_gui.engine.control import Control
from scfp_gui.formats.bad_requests import BadRequests
from scfp_gui.formats.field_names import CHAIN_NAMES, LOAD_NAMES, value_fields
from scfp_gui.formats.format import Demands
from scfp_gui.formats.further import FurtherReader
from scfp_gui.formats.naming import NodeFinder, choose_naming
from scfp_gui.formats.notes import warning
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.quantities import BANDWIDTH, QuantityReader, take_field
from scfp_gui.formats.raw_graph import RawDemand, place_of
from scfp_gui.formats.sanity import request_warnings
from scfp_gui.formats.source import watched
from scfp_gui.formats.stated_units import attach_demand_units
from scfp_gui.formats.times import Clock
from scfp_gui.formats.unused import unused_notes
from scfp_gui.formats.values import AttributeReader, as_extra, bracketed_list, is_missing, to_names
from scfp_gui.model import InputError, Network, Request, replace
from scfp_gui.model.amounts import read_amount, read_number
from scfp_gui.model.limits import MAX_REQUESTS, check_count
from scfp_gui.model.wording import counted, some_of

_VALUE_FIELDS = [field for field in value_fields(Request) if field.dimension != "time"]
_LIST_MARK = re.compile(r"[|;]")


def build_requests(
    listed: Sequence[RawDemand],
    network: Network,
    options: ImportOptions,
    titles: dict[str, str] | None = None,
    control: Control | None = None,
) -> Demands:
    """Make requests of demands. A demand of zero is left out, unless it has functions to place."""
    check_count(len(listed), MAX_REQUESTS, "demands")
    attach_demand_units(listed, {})
    reader = _RequestReader(listed, network, options, titles)
    mix = _Mix(options)
    bad = BadRequests(len(listed), options.skip_bad_requests)
    given_ids = Counter(raw.id for raw in listed)
    keeps_ids = None not in given_ids and len(given_ids) == len(listed)
    requests = []
    for number, raw in enumerate(watched(listed, control or Control(), "Making requests"), 1):
        with bad.guard(place_of(raw.line)):
            request = reader.read(raw.id if keeps_ids and raw.id else f"r{number}", raw)
            if request.chain or request.bandwidth:
                requests.append(request if request.chain else mix.give_chain(request))
    notes = [
        f"Made {counted(len(requests), 'request')} of {counted(len(listed), 'demand')}.",
        *reader.notes(),
    ]
    if zeros := len(listed) - len(requests) - len(bad):
        notes.append(f"Left out {counted(zeros, 'demand')} of zero.")
    if unpinned := sum(request.source is None or request.target is None for request in requests):
        notes.append(f"No source or no target for {counted(unpinned, 'request')}: that end is free.")
    if not keeps_ids and set(given_ids) - {None}:
        notes.append("Some demands' ids are repeated or missing, so requests are numbered by their rows.")
    notes += [*bad.notes(), *unused_notes("request", requests), *request_warnings(requests, network)]
    return requests, notes + mix.notes()


class _RequestReader:
    """Makes a request of each demand, by what was decided for all of them."""

    def __init__(
        self,
        listed: Sequence[RawDemand],
        network: Network,
        options: ImportOptions,
        titles: dict[str, str] | None,
    ) -> None:
        names = {end for raw in listed if not raw.by_id for end in (raw.source, raw.target) if end}
        labels = {node.id: node.name for node in network.nodes}
        self._naming = choose_naming(names, labels, options, "demand_layout") if names else None
        self._finder = NodeFinder(network, self._naming)
        self._quantities = QuantityReader(titles, options.bandwidth_unit)
        self._clock = Clock(listed, options)
        self._further = FurtherReader("request", network.resource_names)
        self._with_bandwidth = 0
        self._without_bandwidth = 0

    def read(self, name: str, raw: RawDemand) -> Request:
        item = AttributeReader(raw.attributes)
        fields: dict[str, Any] = {"chain": to_names(item.take(*CHAIN_NAMES))}
        for role, end in (("source", raw.source), ("target", raw.target)):
            fields[role] = self._finder.id_of(role, end) if end else None
        fields["bandwidth"] = self._take_bandwidth(item)
        if found := item.find(*LOAD_NAMES):
            load = item.rest.pop(found)
            fields["load"] = None if is_missing(load) else _loads(found, load)
        fields["needs"] = self._further.take(item, "needs") or None
        fields |= self._clock.take(item)
        fields |= {declared.name: take_field(item, declared) for declared in _VALUE_FIELDS}
        if separate := item.text("separate"):
            fields["separate"] = separate.lower()
        given = {field: value for field, value in fields.items() if value not in (None, [])}
        request = Request(name, **given, extra=as_extra(item.rest))
        self._with_bandwidth += "bandwidth" in given
        self._without_bandwidth += "bandwidth" not in given
        return request

    def notes(self) -> list[str]:
        notes = [*self._quantities.notes(), *self._clock.notes(), *self._further.notes()]
        if self._naming:
            notes.append(f"The demands name nodes by their {self._naming}.")
        if self._without_bandwidth:
            note = f"No bandwidth for {counted(self._without_bandwidth, 'request')}: each takes 1."
            notes.append(warning(f"{note} The others have one.") if self._with_bandwidth else note)
        return notes

    def _take_bandwidth(self, item: AttributeReader) -> float | list[float] | None:
        found = item.find(*BANDWIDTH.names)
        if found and (parts := _parts(item.rest[found])) is not None:
            del item.rest[found]
            return _amounts(found, parts, self._quantities.rates)
        return self._quantities.take(item, BANDWIDTH)


def _parts(value: object) -> Sequence[object] | None:
    """Return the items of a list of amounts, or None if the value is no list."""
    if isinstance(value, list | tuple):
        return value
    text = str(value)
    in_brackets = bracketed_list(text)
    if in_brackets is None and _LIST_MARK.search(text):
        return _LIST_MARK.split(text)
    return in_brackets


def _loads(name: str, value: object) -> float | list[float]:
    parts = _parts(value)
    return _amounts(name, [value] if parts is None else parts, {})


def _amounts(name: str, parts: Sequence[object], units: Mapping[str, float]) -> float | list[float]:
    amounts = [read_amount(name, part, units)[0] for part in parts]
    return amounts[0] if len(amounts) == 1 else amounts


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
        load = request.load if self._load is None else self._load * request.bandwidth
        return replace(request, chain=chain, load=load)

    def notes(self) -> list[str]:
        drawn = [f"{count:,} × {' > '.join(chain) or 'none'}" for chain, count in self._drawn.most_common()]
        return [f"Drew chains from the mix: {some_of(drawn, 8)}."] if drawn else []
