"""Node-link JSON, as networkx, TopoHub and D3 write it."""

import json
from typing import Any

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.format import Format
from scfp_gui.formats.legend import read_legend
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import Attributes, RawDemand, RawGraph, RawLink, RawNode
from scfp_gui.formats.source import Source
from scfp_gui.formats.values import to_flag
from scfp_gui.model import InputError, Scenario
from scfp_gui.model.json_reader import parse_json


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    document = parse_json(source.text)
    if not isinstance(document, dict) or "nodes" not in document or not {"edges", "links"} & document.keys():
        raise InputError(
            'neither a scenario, with "format": "scfp-scenario", nor node-link JSON, with "nodes" and "links"'
        )
    about = document["graph"] if isinstance(document.get("graph"), dict) else {}
    legend = read_legend(about)
    graph = RawGraph(
        str(about.get("name") or source.path.stem), to_flag("directed", document.get("directed", 0))
    )
    links = _objects(document, "edges" if "edges" in document else "links")
    # TopoHub's positions are degrees; networkx's are points in a drawing.
    in_degrees = legend is None and any("dist" in link for _, link in links)
    for index, (place, node) in enumerate(_objects(document, "nodes")):
        if in_degrees and isinstance(node.get("pos"), list) and len(node["pos"]) == 2:
            node["lon"], node["lat"] = node.pop("pos")
        graph.nodes.append(RawNode(place, _text(node.pop("id", index)), node))
    for place, link in links:
        if link.get("source") is None or link.get("target") is None:
            raise InputError(f'{place}: a link needs a "source" and a "target"')
        ends = (_text(link.pop("source")), _text(link.pop("target")))
        name = link.pop("id", None)
        graph.links.append(RawLink(place, *ends, graph.directed, link, None if name is None else _text(name)))
    graph.demands = _demands(about.get("demands") or {})
    return assemble(graph, options, source.control, legend)


def _objects(document: dict[str, Any], key: str) -> list[tuple[str, Attributes]]:
    if not isinstance(document[key], list):
        raise InputError(f'"{key}" must be a list')
    for index, item in enumerate(document[key]):
        if not isinstance(item, dict):
            raise InputError(f"{key}[{index}] must be an object")
    return [(f"{key}[{index}]", item) for index, item in enumerate(document[key])]


def _demands(matrix: Any) -> list[RawDemand]:
    if not isinstance(matrix, dict) or not all(isinstance(row, dict) for row in matrix.values()):
        raise InputError("graph.demands must hold an object of targets for each source")
    return [
        RawDemand(f"graph.demands.{source}.{target}", source, target, {"demand": value or 0})
        for source, row in matrix.items()
        for target, value in row.items()
    ]


def _text(value: Any) -> str:
    # networkx's ids can be numbers, or lists for the nodes of a grid.
    return value if isinstance(value, str) else json.dumps(value)


NODE_LINK = Format("Node-link JSON", (".json",), lambda source: source.head.startswith("{"), _read)
