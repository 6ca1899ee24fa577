"""networkx's edge lists: two ends on each line, and then their attributes as a Python dict."""

import ast
import json
import re
from typing import Any

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.format import Format
from scfp_gui.formats.link_lists import add_ends, settle_direction
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import Attributes, RawGraph, RawLink
from scfp_gui.formats.source import Source
from scfp_gui.formats.values import without_numpy
from scfp_gui.model import InputError, Scenario
from scfp_gui.model.errors import located
from scfp_gui.model.wording import counted, quoted

# A grid's nodes are tuples.
_END = r"""\([^(){}]*\)|'[^']*'|"[^"]*"|[^\s,;|(){}]+"""
_GAP = r"[\s,;|]+"
_SETTING = r"[^\W\d]\w*=[^\s,;]+"
_LINE = re.compile(
    rf"\(?(?P<source>{_END}){_GAP}(?P<target>{_END})"
    rf"(?:{_GAP}(?:(?P<key>[0-9]+){_GAP})?(?P<dict>\{{.*\}})|(?P<settings>(?:{_GAP}{_SETTING})+))?\)?,?(?:\s*#.*)?"
)
_DELIMITED = re.compile(r"(?P<source>[^,;|\t{]+)[,;|\t](?P<target>[^,;|\t{]+)[,;|\t](?P<dict>\{.*\})")
_WITH_A_DICT = re.compile(r"[^{#]+\s*[\s,;|]\{(?:\}|['\"].*['\"]\s*:.*\})\)?,?(?:\s*#.*)?")
_OF_A_LINK = re.compile(r"\b(?:cap|capacity|bw|bandwidth|delay|latency|cost|weight)=", re.IGNORECASE)
_NOT_FINITE = re.compile(r"(?<=: )-?(nan|inf)\b")


def _recognises(source: Source) -> bool:
    lines = (line.strip() for line in source.head.split("\n"))
    first = next((line for line in lines if line and not line.startswith("#")), "")
    found = _LINE.fullmatch(first)
    has_tuples = found is not None and all(found[end].startswith("(") for end in ("source", "target"))
    has_settings = found is not None and _OF_A_LINK.search(found["settings"] or "") is not None
    return has_tuples or has_settings or bool(_WITH_A_DICT.fullmatch(first))


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    graph = RawGraph(source.path.stem, False)
    links = []
    remarks = 0
    for number, line in source.lines():
        if line.startswith("#"):
            remarks += 1
            continue
        with located(f"line {number}"):
            links.append(_link(number, without_numpy(line)))
    add_ends(graph, links)
    settle_direction(graph)
    if remarks:
        graph.notes.append(f"Passed over {counted(remarks, 'remark')}.")
    return assemble(graph, options, source.control)


def _link(number: int, line: str) -> RawLink:
    found = _LINE.fullmatch(line) or _DELIMITED.fullmatch(line)
    if not found:
        raise InputError(
            f"expected two ends and their attributes, found {quoted(line)}; "
            "if names have spaces, write the list with another delimiter"
        )
    settings = re.findall(_SETTING, found.groupdict().get("settings") or "")
    attributes = _literal(found["dict"]) if found["dict"] else dict(each.split("=", 1) for each in settings)
    start, end = (found[role].strip("'\" ") for role in ("source", "target"))
    name = attributes.pop("id", None)
    return RawLink(number, start, end, False, attributes, None if name is None else str(name))


def _literal(text: str) -> Attributes:
    try:
        value: Any = ast.literal_eval(_NOT_FINITE.sub(r"'\1'", text))
        json.dumps(value, ensure_ascii=False, default=str).encode()  # It must be fit to save.
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        value = None
    if not isinstance(value, dict):
        raise InputError(f"the attributes {quoted(text)} are not a Python dict of plain values")
    return {str(key): item for key, item in value.items()}


EDGE_LIST = Format("networkx edge list", (), _recognises, _read)
