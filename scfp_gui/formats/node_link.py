"""Node-link JSON, as networkx, TopoHub and D3 write it, and as people write it by hand."""

import json
import re
from typing import Any

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.demands import build_requests
from scfp_gui.formats.format import Demands, Format, OnlyDemandsError
from scfp_gui.formats.json_shapes import as_node_link
from scfp_gui.formats.legend import read_legend
from scfp_gui.formats.link_lists import add_ends, settle_direction
from scfp_gui.formats.naming import whole_id
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import Attributes, RawDemand, RawGraph, RawLink, RawNode
from scfp_gui.formats.source import Source
from scfp_gui.formats.stated_units import attach_demand_units
from scfp_gui.formats.tables.headings import find_columns, heading_of
from scfp_gui.formats.unused import graph_notes
from scfp_gui.formats.values import to_flag
from scfp_gui.model import InputError, Network, Scenario
from scfp_gui.model.json_reader import parse_json

Listed = list[tuple[str, Attributes]]  # objects, each with its place

_LINK_KEYS = ("edges", "links")
_DEMAND_KEYS = ("demands", "requests", "traffic", "flows")
_OPENING = re.compile(r"\{|\[\s*\{")


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    document = as_node_link(parse_json(source.text, allow_nan=True))
    if not isinstance(document, dict) or not document.keys() & _LINK_KEYS:
        if isinstance(document, dict) and document.keys() & _DEMAND_KEYS and "network" not in document:
            raise OnlyDemandsError("it holds only demands: give it as the demands of a network")
        raise InputError(
            'neither a scenario, with "format": "scfp-scenario", nor node-link JSON, with "nodes" and "links"'
        )
    is_old_networkx = isinstance(document.get("graph"), list)
    about = _about(document)
    legend = read_legend(about)
    about.pop("multigraph", None)  # Parallel links are always kept.
    name = str(about.pop("name", None) or source.path.stem)
    graph = RawGraph(name, to_flag("directed", about.pop("directed", 0)))
    links = _objects(about, next(key for key in _LINK_KEYS if key in document))
    nodes = _objects(about, "nodes") if "nodes" in document else []
    # TopoHub's positions are degrees; networkx's are points in a drawing.
    in_degrees = legend is None and any("dist" in link for _, link in links)
    ends = [_take_ends(place, link, "link", options) for place, link in links]
    named = {end for pair in ends for end in pair if isinstance(end, str)}
    for index, (place, node) in enumerate(nodes):
        if in_degrees and isinstance(node.get("pos"), list) and len(node["pos"]) == 2:
            node["lon"], node["lat"] = node.pop("pos")
        graph.nodes.append(RawNode(place, _text(node.pop("id", index)), node))
    ids = _ids_of_ends(graph, ends, is_old_networkx, options) if legend is None else {}
    if named and not ids and not named <= {node.id for node in graph.nodes}:
        ids = _ids_by_name(graph, named)
    for (place, link), pair in zip(links, ends, strict=True):
        start, end = (ids.get(_text(each), _text(each)) for each in pair)
        link_id = link.pop("id", None)
        graph.links.append(
            RawLink(place, start, end, graph.directed, link, None if link_id is None else _text(link_id))
        )
    if "nodes" not in document:
        _add_unlisted_nodes(graph, is_direction_stated="directed" in document)
    graph.demands = _take_demands(about, options)
    node_ids = {node.id for node in graph.nodes}
    if all({demand.source, demand.target} <= node_ids for demand in graph.demands):
        for demand in graph.demands:
            demand.by_id = True
    graph.attributes = about
    return assemble(graph, options, source.control, legend)


def _add_unlisted_nodes(graph: RawGraph, is_direction_stated: bool) -> None:
    links = graph.links
    graph.links = []
    add_ends(graph, links)
    if not is_direction_stated:
        settle_direction(graph)


def _read_demands(source: Source, network: Network, options: ImportOptions) -> Demands:
    document = parse_json(source.text, allow_nan=True)
    about = _about(document) if isinstance(document, dict) else {"demands": document}
    if not about.keys() & _DEMAND_KEYS:
        raise InputError('it has no "demands"')
    listed = _take_demands(about, options)
    used = attach_demand_units(listed, about)
    requests, more = build_requests(listed, network, options, control=source.control)
    return requests, [*more, *graph_notes({key: about[key] for key in about if key not in used})]


def _about(document: Attributes) -> Attributes:
    """Return the document's keys together with those of its `graph`, which networkx 1 writes as pairs."""
    inner = document.get("graph")
    if isinstance(inner, list):
        inner = {str(pair[0]): pair[1] for pair in inner if isinstance(pair, list) and len(pair) == 2}
    outer = {key: value for key, value in document.items() if key != "graph"}
    return (inner if isinstance(inner, dict) else {}) | outer


def _objects(about: Attributes, key: str) -> Listed:
    """Take a list of objects. A node may be just its id, and a link just its ends."""
    items = about.pop(key)
    if key == "nodes" and isinstance(items, dict) and all(isinstance(item, dict) for item in items.values()):
        return [(f"nodes.{name}", {"id": name} | item) for name, item in items.items()]
    if not isinstance(items, list):
        raise InputError(f'"{key}" must be a list')
    listed = []
    for index, item in enumerate(items):
        if key == "nodes" and isinstance(item, str | int):
            item = {"id": item}
        elif key != "nodes" and isinstance(item, list) and len(item) in (2, 3):
            amount = "capacity" if key in _LINK_KEYS else "bandwidth"
            values = (
                item[2]
                if isinstance(item[-1], dict) and item[2:]
                else dict.fromkeys([amount] * len(item[2:]), item[-1])
            )
            item = values | {"source": item[0], "target": item[1]}
        if not isinstance(item, dict):
            raise InputError(f"{key}[{index}] must be an object")
        listed.append((f"{key}[{index}]", item))
    return listed


def _take_ends(place: str, item: Attributes, thing: str, options: ImportOptions) -> tuple[Any, Any]:
    """Take the ends, under any of the names that a table's columns may have."""
    if item.get("source") is not None and item.get("target") is not None:
        return item.pop("source"), item.pop("target")
    keys = [key for key in item if item[key] is not None]
    mapping = options.mapping()
    chosen = {"source": mapping.get("from"), "target": mapping.get("to")} if thing == "demand" else mapping
    wanted = {end: name for end in ("source", "target") if (name := chosen.get(end)) in keys}
    columns = find_columns(
        [heading_of(key) for key in keys], "links", {end: str(name) for end, name in wanted.items()}
    )
    ends = [item.pop(keys[columns[end]]) if end in columns else None for end in ("source", "target")]
    if None in ends and thing == "link":
        raise InputError(f'{place}: a link needs a "source" and a "target"')
    return ends[0], ends[1]


def _ids_of_ends(
    graph: RawGraph, ends: list[tuple[Any, Any]], is_old_networkx: bool, options: ImportOptions
) -> dict[str, str]:
    """Return the ids by position if the ends are positions among the nodes, as in networkx 1 and old D3."""
    by_position = {str(at): node.id for at, node in enumerate(graph.nodes)}
    used = {_text(end) for pair in ends for end in pair}
    are_numbers = all(type(end) is int for pair in ends for end in pair)
    if not are_numbers or not used <= by_position.keys() or all(by_position[end] == end for end in used):
        return {}
    chosen = options.words_of("layout").get("ends")
    could_be_ids = used <= {whole_id(node.id) for node in graph.nodes}
    if chosen == "by-id" or (not chosen and could_be_ids and not is_old_networkx):
        return {}
    graph.notes.append("The links' ends were taken as positions in the list of nodes, from 0.")
    return by_position


def _ids_by_name(graph: RawGraph, named: set[str]) -> dict[str, str]:
    """Return the ids by name, if links name their ends so and no two nodes share a name."""
    for key in ("name", "label"):
        ids = {_text(node.attributes.get(key)): node.id for node in graph.nodes}
        if len(ids) == len(graph.nodes) and named <= ids.keys():
            return ids
    return {}


def _take_demands(about: Attributes, options: ImportOptions) -> list[RawDemand]:
    key = next((key for key in _DEMAND_KEYS if isinstance(about.get(key), list | dict)), None)
    if key is None:
        return []
    if isinstance(about[key], dict):
        matrix = about.pop(key)
        if not all(isinstance(row, dict) for row in matrix.values()):
            raise InputError(f"graph.{key} must hold an object of targets for each source")
        return [
            RawDemand(f"graph.{key}.{source}.{target}", source, target, {"demand": value or 0})
            for source, row in matrix.items()
            for target, value in row.items()
        ]
    demands = []
    for place, item in _objects(about, key):
        start, end = (
            None if each is None else _text(each) for each in _take_ends(place, item, "demand", options)
        )
        name = item.pop("id", None)
        demands.append(RawDemand(place, start, end, item, None if name is None else _text(name)))
    return demands


def _text(value: Any) -> str:
    # networkx's ids can be numbers, or lists for the nodes of a grid.
    return value if isinstance(value, str) else json.dumps(value)


NODE_LINK = Format("Node-link JSON", (".json",), lambda s: bool(_OPENING.match(s.head)), _read, _read_demands)
