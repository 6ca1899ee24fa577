"""GML, as the Topology Zoo, networkx, Virne, yEd and Gephi write it."""

import re
from collections.abc import Iterable
from typing import Any

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.exported_gml import legend_of_export, restore_ids
from scfp_gui.formats.format import Format
from scfp_gui.formats.gml_syntax import Entry, parse_gml
from scfp_gui.formats.legend import Legend
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import Attributes, RawGraph, RawLink, RawNode
from scfp_gui.formats.source import Source, watched
from scfp_gui.formats.values import AttributeReader, to_flag
from scfp_gui.model import InputError, Scenario
from scfp_gui.model.errors import located
from scfp_gui.model.wording import counted

_LIST_START = "_networkx_list_start"  # which tells a list of one from a plain value
_PARTS = ("node", "edge")
_OPENING = re.compile(r"^[ \t]*graph\s*\[", re.MULTILINE | re.IGNORECASE)


def _recognises(source: Source) -> bool:
    return not source.head.startswith(("<", "{")) and bool(_OPENING.search(source.head))


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    graph, legend = _read_with_legend(source)
    return assemble(graph, options, source.control, legend)


def read_gml_graph(source: Source) -> RawGraph:
    """Read a GML file's nodes and edges. Raises InputError."""
    return _read_with_legend(source)[0]


def _read_with_legend(source: Source) -> tuple[RawGraph, Legend | None]:
    top = parse_gml(source.text, source.advance)
    graphs = _lists(top, "graph")
    if not graphs:
        raise InputError('not GML: there is no "graph ["')
    if stray := _lists(top, "node") + _lists(top, "edge"):
        raise InputError(f'line {stray[0][0]}: this is outside the graph; is there a "]" too many above?')
    line, entries = graphs[0]
    about = _attributes([entry for entry in entries if not isinstance(entry.value, list)])
    header = AttributeReader(about)
    with located(f"line {line}"):
        directed = to_flag("directed", header.take("directed") or 0)
    graph = RawGraph(header.text("label", "name", "network") or source.path.stem, directed)
    header.take("multigraph")  # Parallel links are always kept.
    blocks = [entry for entry in entries if isinstance(entry.value, list) and entry.key.lower() not in _PARTS]
    graph.attributes = header.rest | _attributes(blocks)
    listed = watched(_lists(entries, "node"), source.control, "Listing nodes")
    nodes = [(line, _attributes(children)) for line, children in listed]
    listed = watched(_lists(entries, "edge"), source.control, "Listing links")
    edges = [(line, _attributes(children)) for line, children in listed]
    legend = legend_of_export(about, nodes, edges)
    if legend is None:
        _add_nodes(graph, watched(nodes, source.control, "Checking nodes"))
        _add_links(graph, watched(edges, source.control, "Checking links"))
    else:
        graph.nodes, graph.links = restore_ids(nodes, edges, directed)
    if len(graphs) > 1:
        graph.notes.append(f"The file holds {len(graphs)} graphs; only the first was read.")
    return graph, legend


def _add_links(graph: RawGraph, edges: Iterable[tuple[int, Attributes]]) -> None:
    for line, attributes in edges:
        edge = AttributeReader(attributes)
        ends = _required(edge, "source", "edge", line), _required(edge, "target", "edge", line)
        link_id = edge.text("id")
        _take_drawing(edge)
        graph.links.append(RawLink(line, *ends, graph.directed, edge.rest, link_id))


def _add_nodes(graph: RawGraph, nodes: Iterable[tuple[int, Attributes]]) -> None:
    groups = 0
    for line, attributes in nodes:
        node = AttributeReader(attributes)
        node_id = _required(node, "id", "node", line)
        if node.take("isgroup"):
            groups += 1
            continue
        drawing = _take_drawing(node)
        graph.nodes.append(RawNode(line, node_id, drawing | node.rest))
    if groups:
        graph.notes.append(f"Left out {counted(groups, 'group')}; the nodes inside were kept.")


def _take_drawing(item: AttributeReader) -> Attributes:
    # Of the styles that editors add, only the position and the label mean something here.
    graphics = item.take("graphics")
    caption = item.take("labelgraphics")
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
    # A misplaced bracket must not turn the next node or edge into an attribute.
    for child in children:
        if child.key.lower() in _PARTS and isinstance(child.value, list):
            raise InputError(
                f'line {child.line}: this {child.key} is inside the {kind} of line {line}; is a "]" missing?'
            )


def _attributes(entries: list[Entry]) -> Attributes:
    # A repeated key is a list.
    values: dict[str, list[Any]] = {}
    for key, value, _ in entries:
        values.setdefault(key, []).append(_attributes(value) if isinstance(value, list) else value)
    return {key: _one_or_many(found) for key, found in values.items()}


def _one_or_many(values: list[Any]) -> Any:
    if values[0] == _LIST_START:
        return values[1:]
    return values[0] if len(values) == 1 else values


GML = Format("GML", (".gml",), _recognises, _read)
