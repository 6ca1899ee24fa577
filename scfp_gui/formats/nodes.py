"""Giving a meaning to the attributes of a file's nodes."""

import re
from contextlib import suppress
from typing import Any

from msgspec import ValidationError, convert

from scfp_gui.engine.control import Control
from scfp_gui.formats.field_names import names_of
from scfp_gui.formats.further import FurtherReader
from scfp_gui.formats.quantities import QuantityReader
from scfp_gui.formats.raw_graph import RawNode, place_of
from scfp_gui.formats.source import watched
from scfp_gui.formats.values import AttributeReader, as_extra, to_names
from scfp_gui.model import InputError, Node, Offer, replace
from scfp_gui.model.amounts import read_number
from scfp_gui.model.errors import located
from scfp_gui.model.fields import field_of
from scfp_gui.model.json_reader import parse_json
from scfp_gui.model.wording import counted, some_of

Point = tuple[float, float] | tuple[None, None]

_JSON_OBJECT = re.compile(r'\s*\{\s*(?:"|\})')  # and not a Python set
_FUNCTION_NAMES = names_of(field_of(Node, "functions"))
# In a graph, the whole word comes first.
_LONGITUDE_NAMES = ("longitude", *names_of(field_of(Node, "lon")))
_LATITUDE_NAMES = ("latitude", *names_of(field_of(Node, "lat")))


def build_nodes(
    listed: list[RawNode], titles: dict[str, str] | None = None, control: Control | None = None
) -> tuple[dict[str, Node], list[str]]:
    """Return the nodes by id, and notes."""
    quantities = QuantityReader(titles)
    further = FurtherReader("node")
    nodes: dict[str, Node] = {}
    junctions = []
    off_the_globe = []
    for raw in watched(listed, control or Control(), "Making nodes"):
        with located(f'{place_of(raw.line)}: node "{raw.id}"'):
            if raw.id in nodes:
                first = next(other.line for other in listed if other.id == raw.id)
                raise InputError(f"the node on {place_of(first)} has the same id")
            item = AttributeReader(raw.attributes)
            is_junction = item.text("hyperedge") == "1"
            node = _build_node(raw, item, quantities, further)
        if is_junction and node.capacity is None:
            node = replace(node, capacity=0.0, label=None if node.label == "None" else node.label)
            junctions.append(node)
        if node.lon is not None and node.lat is not None and (abs(node.lon) > 360 or abs(node.lat) > 90):
            off_the_globe.append(node.name)
        nodes[node.id] = replace(node, **raw.fields) if raw.fields else node
    notes = quantities.notes() + further.notes()
    if junctions:
        notes.append(f"Gave capacity 0 to {counted(len(junctions), 'junction')}, where lines only meet.")
    if off_the_globe:
        notes.append(
            f"Longitude and latitude are out of range at {some_of(off_the_globe)}, "
            "so all were read as positions on a plane."
        )
        nodes = {node.id: _flattened(node) for node in nodes.values()}
    return nodes, notes + _position_notes(list(nodes.values()))


def _build_node(
    raw: RawNode, item: AttributeReader, quantities: QuantityReader, further: FurtherReader
) -> Node:
    lon, lat = _take_point(item, _LONGITUDE_NAMES, _LATITUDE_NAMES)
    x, y = _take_plane_point(item) if lon is None else (None, None)
    values = quantities.take_fields(item, Node, "functions", "x", "y", "lon", "lat", "resources")
    if amounts := further.take(item, "resources"):
        values["resources"] = amounts
    if values.get("label") == raw.id:
        del values["label"]
    values.setdefault("cost", 0.0)  # Given outright, it is written when the import is saved.
    repeated_id = item.find("id")
    if repeated_id and str(item.rest[repeated_id]) == raw.id:
        del item.rest[repeated_id]
    functions = _offers(item.take(*_FUNCTION_NAMES))
    extra = as_extra(item.rest | (raw.extra or {}))
    return Node(raw.id, x=x, y=y, lon=lon, lat=lat, functions=functions, extra=extra, **values)


def _offers(listed: Any) -> dict[str, Offer]:
    """Read names in a list or in text, or a scenario's own pools, which GraphML and GML hold as JSON."""
    if isinstance(listed, str) and _JSON_OBJECT.match(listed):
        listed = parse_json(listed)
    if not isinstance(listed, dict):
        return {name: Offer() for name in to_names(listed)}
    try:
        return convert(listed, dict[str, Offer])
    except ValidationError as error:
        raise InputError(f"functions: {error}") from None


def _take_point(item: AttributeReader, across: tuple[str, ...], down: tuple[str, ...]) -> Point:
    first = item.find(*across)
    second = item.find(*down)
    if first is None or second is None:
        return None, None
    if "nan" in (str(item.rest[first]).lower(), str(item.rest[second]).lower()):
        return None, None
    return read_number(first, item.rest.pop(first)), read_number(second, item.rest.pop(second))


def _take_plane_point(item: AttributeReader) -> Point:
    name = item.find("pos", "position")
    if name is not None and item.find("x") is None:
        value = item.rest[name]
        parts = value if isinstance(value, list | tuple) else re.findall(r"[^\s,()\[\]!]+", str(value))
        with suppress(InputError):  # a "position" need not be a point
            if len(parts) in (2, 3):
                point = read_number(name, parts[0]), read_number(name, parts[1])
                del item.rest[name]
                return point
    return _take_point(item, ("x",), ("y",))


def _flattened(node: Node) -> Node:
    if node.lon is None or node.lat is None:
        return node
    return replace(node, x=node.lon, y=-node.lat, lon=None, lat=None)


def _position_notes(nodes: list[Node]) -> list[str]:
    on_globe = sum(node.lon is not None for node in nodes)
    on_plane = sum(node.x is not None for node in nodes)
    if not on_globe and not on_plane:
        return ["The file has no positions; the nodes will be laid out."]
    notes = []
    if on_globe:
        notes.append(f"Position of {counted(on_globe, 'node')} is from longitude and latitude.")
    if on_plane:
        notes.append(f"Position of {counted(on_plane, 'node')} is from the file's drawing.")
    if unplaced := [node.name for node in nodes if node.lon is None and node.x is None]:
        notes.append(
            f"No position for {counted(len(unplaced), 'node')} ({some_of(unplaced)}): to be laid out."
        )
    return notes
