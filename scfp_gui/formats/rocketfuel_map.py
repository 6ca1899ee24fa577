"""Rocketfuel's maps of routers, `.cch`: each line has a router, its place and its neighbours."""

import re

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.format import Format
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import RawGraph, RawLink, RawNode
from scfp_gui.formats.source import Source
from scfp_gui.model import InputError, Scenario
from scfp_gui.model.wording import counted, quoted

_ROUTER = re.compile(
    r"(?P<id>[0-9]+)\s+@(?P<place>\S*)(?P<flags>(?:\s+(?:\+|bb))*)\s+\([0-9]+\)(?:\s+&[0-9]+)?\s+->"
    r"(?P<neighbours>(?:\s*(?:<[0-9]+>|\{-?[0-9]+\}))*)\s*=(?P<host>\S*?)!?(?:\s+r(?P<radius>[0-9]+))?"
)
_OUTSIDER = re.compile(r"-[0-9]+\s+=.*")
_OPENING = re.compile(r"^[0-9]+\s+@\S*\s.*->", re.MULTILINE)


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    graph = RawGraph(source.path.stem, False)
    arcs: dict[tuple[str, str], int] = {}
    outward = 0
    for number, line in source.lines():
        if line.startswith("#") or _OUTSIDER.fullmatch(line):
            continue
        router = _ROUTER.fullmatch(line)
        if not router:
            layout = "id @place (count) -> <neighbour> … =name"
            raise InputError(
                f'line {number}: expected a router of a Rocketfuel map, "{layout}", found {quoted(line)}'
            )
        attributes = {
            "place": router["place"].replace("+", " "),
            "host": router["host"],
            "backbone": "bb" in router["flags"],
            "radius": router["radius"],
        }
        graph.nodes.append(RawNode(number, router["id"], attributes))
        for neighbour in re.findall(r"<([0-9]+)>", router["neighbours"]):
            arcs[router["id"], neighbour] = number
        outward += router["neighbours"].count("{")
    listed = {node.id for node in graph.nodes}
    unlisted = {target: number for (_, target), number in arcs.items() if target not in listed}
    graph.nodes += [RawNode(number, node, {}) for node, number in unlisted.items()]
    for (start, end), number in arcs.items():
        is_second_mention = arcs.get((end, start), number) < number
        if options.direction == "directed" or not is_second_mention:
            graph.links.append(RawLink(number, start, end, False, {}))
    if unlisted:
        graph.notes.append(f"Added {counted(len(unlisted), 'router')} that only their neighbours name.")
    if outward:
        graph.notes.append(f"Left out {counted(outward, 'link')} to other networks.")
    return assemble(graph, options, source.control)


ROCKETFUEL_MAP = Format("Rocketfuel map", (".cch",), lambda source: bool(_OPENING.search(source.head)), _read)
