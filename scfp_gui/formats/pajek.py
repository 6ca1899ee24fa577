"""Pajek's .net, as networkx, Gephi and igraph write it.

networkx's reader merges nodes that share a label, and takes a list of neighbours for one weighted link.
"""

import re

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.format import Format
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import Attributes, RawGraph, RawLink, RawNode
from scfp_gui.formats.source import Source
from scfp_gui.model import InputError, Scenario
from scfp_gui.model.amounts import as_number
from scfp_gui.model.errors import located
from scfp_gui.model.limits import MAX_NODES, check_count
from scfp_gui.model.wording import quoted

# People borrow the captions for rows such as "1 66", which are a table's. Pajek's have a label or a shape.
_OPENING = re.compile(
    r"(?:(?:%|\*network).*\n\s*)*\*vertices\s+[0-9].*\n\s*(?:\*|1[ \t]+(?:.*[ \t])?[\"a-z])", re.IGNORECASE
)
_WORD = re.compile(r'"([^"]*)"|(\S+)')
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty")
_SECTIONS = ("*vertices", "*edges", "*arcs", "*edgeslist", "*arcslist")


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    graph = RawGraph(source.path.stem, False)
    section = ""
    for number, line in source.lines():
        words = [in_quotes or bare for in_quotes, bare in _WORD.findall(line)]
        with located(f"line {number}"):
            if words[0].lower() == "*network":
                graph.name = " ".join(words[1:]) or graph.name
            elif line.startswith("*"):
                section = _begin(graph, words, number)
            elif not line.startswith("%"):
                _add_row(graph, section, words, number)
    if all(node.attributes.get("x") == node.attributes.get("y") == 0 for node in graph.nodes):
        for node in graph.nodes:  # networkx writes zeros where it has no positions.
            del node.attributes["x"], node.attributes["y"]
    return assemble(graph, options, source.control)


def _begin(graph: RawGraph, words: list[str], number: int) -> str:
    section = words[0].lower()
    if section not in _SECTIONS:
        raise InputError(f"Pajek's {quoted(words[0])} cannot be read, only {', '.join(_SECTIONS)}")
    if section == "*vertices":
        if graph.nodes or not re.fullmatch(r"[0-9]{1,15}", "".join(words[1:2])):
            raise InputError('"*Vertices" must stand once, with their number')
        check_count(int(words[1]), MAX_NODES, "nodes")
        graph.nodes = [RawNode(number, str(at + 1), {}) for at in range(int(words[1]))]
    return section


def _add_row(graph: RawGraph, section: str, words: list[str], number: int) -> None:
    first, *rest = words
    directed = section.startswith("*arcs")
    if section == "*vertices":
        if not re.fullmatch(r"[1-9][0-9]{0,14}", first) or int(first) > len(graph.nodes):
            raise InputError(f"expected a vertex from 1 to {len(graph.nodes):,}, found {quoted(first)}")
        label = {"label": rest[0]} if rest else {}
        graph.nodes[int(first) - 1] = RawNode(number, first, label | _attributes(rest[1:], ("x", "y", "z")))
    elif section.endswith("list"):
        graph.links += [RawLink(number, first, other, directed, {}) for other in rest]
    elif section and rest:
        graph.links.append(RawLink(number, first, rest[0], directed, _attributes(rest[1:], ("weight",))))
    else:
        raise InputError(f"expected a link's two ends, found {quoted(first)}")


def _attributes(words: list[str], numbers: tuple[str, ...]) -> Attributes:
    """Read the numbers that go by position, then any shape, and then names with their values."""
    found: Attributes = {}
    for name in numbers:
        if words and (value := as_number(words[0])) is not None:
            found[name] = value
            words = words[1:]
    if words and words[0] in _SHAPES:
        words = words[1:]
    if len(words) % 2:
        raise InputError(f"{quoted(words[-1])} has no value")
    return found | dict(zip(words[::2], words[1::2], strict=True))


PAJEK = Format("Pajek", (), lambda source: bool(_OPENING.match(source.head)), _read)
