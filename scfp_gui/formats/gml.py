"""GML, as the Topology Zoo, networkx, Virne, yEd and Gephi write it."""

import re
from typing import Any

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.format import Format
from scfp_gui.formats.gml_syntax import Entry, parse_gml
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import Attributes, RawGraph, RawLink, RawNode
from scfp_gui.formats.source import Source
from scfp_gui.formats.values import AttributeReader, to_flag
from scfp_gui.formats.wording import counted
from scfp_gui.model import InputError, Scenario
from scfp_gui.model.errors import located

_OPENING = re.compile(r"^[ \t]*graph\s*\[", re.MULTILINE | re.IGNORECASE)


def _recognises(source: Source) -> bool:
    return not source.head.startswith(("<", "{")) and bool(_OPENING.search(source.head))


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    return assemble(read_gml_graph(source), options, source.control)


def read_gml_graph(source: Source) -> RawGraph:
    top = parse_gml(source.text, source.advance)
    graphs = _lists(top, "graph")
    if not graphs:
        raise InputError('not GML: there is no "graph ["')
    if stray := _lists(top, "node") + _lists(top, "edge"):
        raise InputError(f'line {stray[0][0]}: this is outside the graph; is there a "]" too many above?')
    line, entries = graphs[0]
    header = AttributeReader(_attributes([entry for entry in entries if not isinstance(entry.value, list)]))
    with located(f"line {line}"):
        directed = to_flag("directed", header.take("directed") or 0)
    graph = RawGraph(header.text("label", "name", "network") or source.path.stem, directed)
    graph.attributes = header.rest
    _add_nodes(graph, entries)
    for line, children in _lists(entries, "edge"):
        edge = AttributeReader(_attributes(children))
        ends = _required(edge, "source", "edge", line), _required(edge, "target", "edge", line)
        link_id = edge.text("id")
        _take_drawing(edge)
        graph.links.append(RawLink(line, *ends, directed, edge.rest, link_id))
    if len(graphs) > 1:
        graph.notes.append(f"The file holds {len(graphs)} graphs; only the first was read.")
    return graph


def _add_nodes(graph: RawGraph, entries: list[Entry]) -> None:
    groups = 0
    for line, children in _lists(entries, "node"):
        node = AttributeReader(_attributes(children))
        node_id = _required(node, "id", "node", line)
        if node.take("isgroup"):
            groups += 1
            continue
        drawing = _take_drawing(node)
        graph.nodes.append(RawNode(line, node_id, drawing | node.rest))
    if groups:
        graph.notes.append(f"Left out {counted(groups, 'group')}; the nodes inside were kept.")


def _take_drawing(item: AttributeReader) -> Attributes:
    """Of the styles that editors add, only the position and the label mean something here."""
    graphics, caption = item.take("graphics"), item.take("labelgraphics")
    drawing = (
        {axis: graphics[axis] for axis in "xy" if axis in graphics} if isinstance(graphics, dict) else {}
    )
    if isinstance(caption, dict) and "text" in caption:
        drawing["label"] = caption["text"]
    return drawing


def _required(item: AttributeReader, key: str, kind: str, line: int) -> str:
    value = item.take(key)
    if value is None or isinstance(value, list | dict):
        raise InputError(f'line {line}: this {kind} needs one "{key}"')
    return str(value).strip()


def _lists(entries: list[Entry], key: str) -> list[tuple[int, list[Entry]]]:
    found = []
    for entry in entries:
        if entry.key.lower() == key:
            if not isinstance(entry.value, list):
                raise InputError(f'line {entry.line}: expected "[" after "{entry.key}"')
            if key != "graph":
                _check_closed(entry.key, entry.line, entry.value)
            found.append((entry.line, entry.value))
    return found


def _check_closed(kind: str, line: int, children: list[Entry]) -> None:
    """A misplaced bracket must not turn the next node or edge into an attribute."""
    for child in children:
        if child.key.lower() in ("node", "edge") and isinstance(child.value, list):
            raise InputError(
                f'line {child.line}: this {child.key} is inside the {kind} of line {line}; is a "]" missing?'
            )


def _attributes(entries: list[Entry]) -> Attributes:
    """A repeated key is a list."""
    values: dict[str, list[Any]] = {}
    for key, value, _ in entries:
        values.setdefault(key, []).append(_attributes(value) if isinstance(value, list) else value)
    return {key: found[0] if len(found) == 1 else found for key, found in values.items()}


GML = Format("GML", (".gml",), _recognises, _read)
