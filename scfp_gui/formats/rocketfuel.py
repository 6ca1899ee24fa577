"""Rocketfuel's maps: one arc a row, with a weight or a latency, which only the file's name tells apart."""

import re

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.format import Format
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import RawGraph, RawLink, RawNode
from scfp_gui.formats.source import Source
from scfp_gui.model import InputError, Scenario
from scfp_gui.model.wording import quoted

_PLACE_WITH_A_COMMA = re.compile(r"\S,\+\S")
_ROW = re.compile(r"(\S+)\s+(\S+)\s+([0-9.]+)")


def _recognises(source: Source) -> bool:
    rows = [
        line.strip() for line in source.head.split("\n")[:20] if line.strip() and not line.startswith("#")
    ]
    is_named = source.path.suffix == ".intra" or _PLACE_WITH_A_COMMA.search(source.head)
    return bool(is_named and rows) and all(_ROW.fullmatch(row) for row in rows)


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    name = source.path.name.lower()
    field = "value"
    if "latenc" in name:
        field = "latency"
    elif "weight" in name:
        field = "cost"
    graph = RawGraph(source.path.stem, True)
    nodes = dict[str, RawNode]()
    for number, line in source.lines():
        if line.startswith("#"):
            continue
        if not (row := _ROW.fullmatch(line)):
            raise InputError(f'line {number}: expected "source target value", found {quoted(line)}')
        for end in row[1], row[2]:
            nodes.setdefault(end, RawNode(number, end, {"label": end.replace("+", " ")}))
        graph.links.append(RawLink(number, row[1], row[2], True, {field: row[3]}))
    graph.nodes = list(nodes.values())
    if field == "cost":
        graph.notes.append("The file's name says that it holds routing weights, which were taken as costs.")
    elif field == "value" and not options.columns:
        graph.notes.append(
            'The name says neither "latencies" nor "weights"; map the columns as delay=value or cost=value.'
        )
    return assemble(graph, options, source.control)


ROCKETFUEL = Format("Rocketfuel", (".intra",), _recognises, _read)
