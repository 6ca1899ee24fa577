"""The output of the BRITE topology generator."""

import re

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.format import Format
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import RawGraph, RawLink, RawNode
from scfp_gui.formats.sections import read_sections
from scfp_gui.formats.source import Source
from scfp_gui.model import InputError, Scenario

_HEADING = re.compile(r"^(Nodes|Edges): *\( *([0-9]{1,9}) *\):?[ \t]*$", re.MULTILINE)
_UNKNOWN = ("-1", "-1.0", "-1.00")


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    sections = read_sections(source, _HEADING)
    if not {"nodes", "edges"} <= sections.keys():
        raise InputError('not BRITE: it needs a line "Nodes: ( n )" and a line "Edges: ( m )"')
    graph = RawGraph(
        source.path.stem, False, notes=["BRITE states no units; they are usually Mbit/s and ms."]
    )
    for row in sections["nodes"]:
        name, x, y = row.first("id x y")
        rest = dict(zip(("AS", "type"), row.words[5:], strict=False))
        graph.nodes.append(RawNode(row.line, name, {"x": x, "y": y} | rest))
    for row in sections["edges"]:
        name, start, end, length, delay, bandwidth = row.first("id from to length delay bandwidth")
        values = {"length": length, "delay": delay, "bandwidth": bandwidth}
        known = {key: value for key, value in values.items() if value not in _UNKNOWN}
        graph.links.append(RawLink(row.line, start, end, row.words[-1] == "D", known, name))
    return assemble(graph, options, source.control)


BRITE = Format("BRITE", (".brite",), lambda source: bool(_HEADING.search(source.head)), _read)
