"""SNDlib's native syntax: sections in brackets, with one entry a line."""

import re

from scfp_gui.formats.raw_graph import RawDemand, RawGraph, RawLink, RawNode
from scfp_gui.formats.sndlib import PATHS_DROPPED, in_routing_units, link_attributes, sndlib_format, take_unit
from scfp_gui.formats.source import Source
from scfp_gui.model.errors import InputError, located
from scfp_gui.model.wording import quoted

_SECTION = re.compile(r"([A-Z_]+) \(( \))?")
_NODE = re.compile(r"([^\s()]+)(?: \((?: ([^\s()]+) ([^\s()]+))? \))?(?: \( \))*")
_LINK = re.compile(r"(\S+) \( (\S+) (\S+) \) (\S+) \S+ (\S+) \S+ \(((?: [^\s()]+ [^\s()]+)*) \)")
_DEMAND = re.compile(r"(\S+) \( (\S+) (\S+) \) (\S+) (\S+) (\S+)")
_ENTRIES = {
    "NODES": (_NODE, "id ( x y )"),
    "LINKS": (_LINK, "id ( source target ) capacity cost routing_cost setup_cost ( modules )"),
    "DEMANDS": (_DEMAND, "id ( source target ) routing_unit value max_path_length"),
}


def _recognises(source: Source) -> bool:
    return source.head.startswith("?SNDlib") or bool(
        re.search(r"^(NODES|DEMANDS) *\( *(?:\)|#|$)", source.head, re.MULTILINE)
    )


def _parse(source: Source) -> RawGraph:
    graph = RawGraph(source.path.stem, False)
    section = ""
    unit = ""
    opened = 0
    depth = 0
    for number, raw in source.lines():
        line = " ".join(raw.partition("#")[0].replace("(", " ( ").replace(")", " ) ").split())
        if not line or line.startswith("?"):
            continue
        with located(f"line {number}"):
            if not depth:
                if not (heading := _SECTION.fullmatch(line)):
                    raise InputError(f'expected a section such as "NODES (", found {quoted(raw)}')
                section = heading[1]
                opened = number
                if section not in (*_ENTRIES, "ADMISSIBLE_PATHS", "META"):
                    graph.notes.append(f"The section {section} was not read.")
            elif section in _ENTRIES and line != ")":
                _add_entry(graph, section, number, line)
            elif section == "ADMISSIBLE_PATHS" and line != ")" and PATHS_DROPPED not in graph.notes:
                graph.notes.append(PATHS_DROPPED)
            elif section == "META" and line.startswith("unit"):
                unit = line.partition("=")[2].strip()
        depth = max(0, depth + line.count("(") - line.count(")"))
    if depth:
        raise InputError(f'line {opened}: the file ends before "{section} (" is closed')
    if unit:
        take_unit(graph, unit)
    if any(node.attributes["lon"] for node in graph.nodes) and graph.links:
        graph.notes.append("This syntax does not tell degrees from pixels; check the delays if they matter.")
    return graph


def _add_entry(graph: RawGraph, section: str, number: int, line: str) -> None:
    pattern, layout = _ENTRIES[section]
    if not (entry := pattern.fullmatch(line)):
        raise InputError(f'expected "{layout}", found {quoted(line)}')
    if section == "NODES":
        graph.nodes.append(RawNode(number, entry[1], {"lon": entry[2], "lat": entry[3]}))
    elif section == "LINKS":
        attributes = link_attributes(entry[4], entry[5], entry[6].split()[::2], entry[6].split()[1::2])
        graph.links.append(RawLink(number, entry[2], entry[3], False, attributes, entry[1]))
    else:
        max_hops = None if entry[6].upper() == "UNLIMITED" else entry[6]
        attributes = {"demand": in_routing_units(entry[5], entry[4]), "max_hops": max_hops}
        graph.demands.append(RawDemand(number, entry[2], entry[3], attributes, entry[1]))


SNDLIB_NATIVE = sndlib_format("SNDlib native", ".sndlib", _recognises, _parse)
