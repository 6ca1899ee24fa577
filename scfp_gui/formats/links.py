"""Giving a meaning to the attributes and the direction of a file's links."""

from collections import Counter

from scfp_gui.engine.control import Control
from scfp_gui.formats.naming import whole_id
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.quantities import LINK_LENGTH, RETURN_CAPACITY, QuantityReader
from scfp_gui.formats.raw_graph import RawGraph, RawLink, place_of
from scfp_gui.formats.source import watched
from scfp_gui.formats.values import AttributeReader, as_extra
from scfp_gui.model import InputError, Link, Node, replace
from scfp_gui.model.amounts import amount_text
from scfp_gui.model.distance import FIBRE_KM_PER_MS, fibre_delay, great_circle_km
from scfp_gui.model.errors import located
from scfp_gui.model.wording import counted, some_of


class LinkBuilder:
    """Turns the listed links into `links`, in a network that is `directed` or not."""

    def __init__(
        self, graph: RawGraph, nodes: dict[str, Node], options: ImportOptions, control: Control
    ) -> None:
        self._nodes = nodes
        self._by_whole_id = {whole_id(node): node for node in nodes}
        self._direction = options.direction
        declared = any(raw.directed for raw in graph.links) if graph.links else graph.directed
        self.directed = declared if options.direction == "file" else options.direction != "undirected"
        self.links: list[Link] = []
        self._quantities = QuantityReader(graph.link_titles, options.bandwidth_unit, options.delay_unit)
        self._loops: list[str] = []
        self._measured = 0
        self._without_delay = 0
        self._doubled = 0
        self._unused_returns = 0
        self._given_ids = Counter(raw.id for raw in graph.links if raw.id)
        self._taken_ids = set(self._given_ids)
        self._last_number: Counter[str] = Counter()
        for raw in watched(graph.links, control, "Making links"):
            raw.source = self._node_id(raw.source)
            raw.target = self._node_id(raw.target)
            with located(f"{place_of(raw.line)}: link {raw.source} → {raw.target}"):
                self._add(raw)

    def notes(self) -> list[str]:
        """Tell the user where the links' values came from."""
        notes = self._quantities.notes()
        if self._measured:
            notes.append(
                f"Delay of {counted(self._measured, 'link')} is from the great-circle distance, "
                f"at {amount_text(FIBRE_KM_PER_MS)} km per ms."
            )
        if self._without_delay:
            notes.append(
                f"Delay is 0 on {counted(self._without_delay, 'link')} with no delay in the file "
                "and no longitude and latitude at both ends."
            )
        if self._loops:
            notes.append(f"Dropped {counted(len(self._loops), 'self-loop')}, at {some_of(self._loops)}.")
        if self._doubled:
            notes.append(f"Made {counted(self._doubled, 'listed link')} into a link each way.")
        if self._unused_returns:
            notes.append(
                f"The return capacity of {counted(self._unused_returns, 'link')} was not used; "
                "import as duplex to have a link each way."
            )
        return notes

    def _node_id(self, end: str) -> str:
        return end if end in self._nodes else self._by_whole_id.get(whole_id(end), end)

    def _add(self, raw: RawLink) -> None:
        for role, end in (("source", raw.source), ("target", raw.target)):
            if end not in self._nodes:
                raise InputError(f'its {role} "{end}" is not the id of a node')
        if raw.source == raw.target:
            self._loops.append(self._nodes[raw.source].name)
            return
        item = AttributeReader(raw.attributes)
        item.take("key")  # networkx's number for each of several parallel links
        values = self._quantities.take_fields(item, Link) | (raw.fields or {})
        values.setdefault("cost", 1.0)  # Given outright, it is written when the import is saved.
        if "delay" not in values:
            kilometres = self._quantities.take(item, LINK_LENGTH)
            values["delay"] = self._delay_by_distance(raw) if kilometres is None else fibre_delay(kilometres)
        is_among_directed = self._direction == "file" and self.directed and not raw.directed
        is_doubled = self._direction == "duplex" or is_among_directed
        returning = self._quantities.take(item, RETURN_CAPACITY) if is_doubled else None
        if item.find(*RETURN_CAPACITY.names) is not None:
            self._unused_returns += 1
        link_id = raw.id if raw.id and self._given_ids[raw.id] == 1 else self._new_id(raw.source, raw.target)
        extra = as_extra(item.rest | (raw.extra or {}))
        link = Link(link_id, raw.source, raw.target, extra=extra, **values)
        self.links.append(link)
        if is_doubled:
            self._doubled += 1
            back = replace(
                link, id=self._new_id(raw.target, raw.source), source=raw.target, target=raw.source
            )
            self.links.append(back if returning is None else replace(back, capacity=returning))

    def _delay_by_distance(self, raw: RawLink) -> float:
        a = self._nodes[raw.source]
        b = self._nodes[raw.target]
        if a.lon is None or a.lat is None or b.lon is None or b.lat is None:
            self._without_delay += 1
            return 0.0
        self._measured += 1
        return fibre_delay(great_circle_km(a.lon, a.lat, b.lon, b.lat))

    def _new_id(self, source: str, target: str) -> str:
        stem = f"{source}-{target}"
        name = stem
        while name in self._taken_ids:
            self._last_number[stem] += 1
            name = f"{stem}#{self._last_number[stem] + 1}"
        self._taken_ids.add(name)
        return name
