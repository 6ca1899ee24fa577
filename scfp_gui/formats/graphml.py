"""GraphML, as the Topology Zoo, networkx, yEd, Gephi and coord-sim write it."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.format import Format
from scfp_gui.formats.legend import read_legend
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import Attributes, RawGraph, RawLink, RawNode
from scfp_gui.formats.source import Source, watched
from scfp_gui.formats.values import AttributeReader, to_flag
from scfp_gui.formats.xml_tree import Element, parse_xml, root_tag
from scfp_gui.model import InputError, Scenario
from scfp_gui.model.amounts import read_number
from scfp_gui.model.errors import located
from scfp_gui.model.wording import counted, quoted

_NUMBER_TYPES = {"int": int, "long": int, "float": float, "double": float}


class _Keys:
    """The declared attributes of one kind of element. If `exact`, the spaces around text are part of it."""

    def __init__(self, root: Element, kind: str, exact: bool = False) -> None:
        self.exact = exact
        declared = root.all("key")
        own = [key for key in declared if key.attributes.get("for", "all") in (kind, "all")]
        # Some writers use one id for a node key and an edge key, so a kind's own keys win.
        self._by_id = {key.required("id"): key for key in declared + own}
        self._defaults = dict(
            _named_value(key, default.text) for key in own for default in key.all("default") if default.text
        )

    def attributes_of(self, element: Element) -> Attributes:
        found = dict(self._defaults)
        for data in element.all("data"):
            if (data.text or self.exact) and not data.children:
                text = "".join(data.pieces) if self.exact else data.text
                key_id = data.required("key")
                name, value = _named_value(self._by_id.get(key_id, Element("key", {"id": key_id}, 0)), text)
                found[name] = value
        return found

    def node_id(self, element: Element, attribute: str) -> str:
        """Return the id of a node that the element has in this attribute. Raises InputError without one."""
        written = element.attributes.get(attribute)
        return written if self.exact and written else element.required(attribute)


def _named_value(key: Element, text: str) -> tuple[str, Any]:
    name = key.attributes.get("attr.name") or key.attributes["id"]
    # A value that belies its type stays text, and is an error only if it is needed.
    with suppress(ValueError):
        return name, _NUMBER_TYPES.get(key.attributes.get("attr.type", ""), str)(text)
    return name, text


def _recognises(source: Source) -> bool:
    return root_tag(source.text) == "graphml"


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    root = parse_xml(source.text, source.advance)
    graphs = root.all("graph")
    if root.tag != "graphml" or not graphs:
        raise InputError(f"line {root.line}: not GraphML: there is no <graph> inside <graphml>")
    header = AttributeReader(_Keys(root, "graph").attributes_of(graphs[0]))
    graph = RawGraph(
        header.text("label", "name", "network") or source.path.stem, _is_directed(graphs[0], False)
    )
    graph.attributes = header.rest
    legend = read_legend(header.rest)
    node_keys = _Keys(root, "node", exact=legend is not None)
    edge_keys = _Keys(root, "edge", exact=legend is not None)
    groups: list[RawNode] = []
    hyperedges = 0
    for part, directed in _nested_graphs(graphs[0], graph.directed):
        for element in watched(part.all("node"), source.control, "Listing nodes"):
            attributes = _yed_drawing(element) | node_keys.attributes_of(element)
            node = RawNode(element.line, node_keys.node_id(element, "id"), attributes)
            (groups if element.all("graph") else graph.nodes).append(node)
        edges = watched(part.all("edge"), source.control, "Listing links")
        graph.links += [_link(element, directed, edge_keys) for element in edges]
        hyperedges += len(part.all("hyperedge"))
    _settle_groups(graph, groups)
    if hyperedges:
        graph.notes.append(f"Dropped {counted(hyperedges, 'hyperedge')}: a link joins exactly two nodes.")
    if len(graphs) > 1:
        graph.notes.append(f"The file holds {len(graphs)} graphs; only the first was read.")
    return assemble(graph, options, source.control, legend)


def _is_directed(graph: Element, otherwise: bool) -> bool:
    declared = graph.attributes.get("edgedefault", "").strip().lower()
    if declared not in ("directed", "undirected", ""):
        raise InputError(
            f"line {graph.line}: edgedefault must be directed or undirected, not {quoted(declared)}"
        )
    return declared == "directed" if declared else otherwise


def _nested_graphs(graph: Element, directed: bool) -> Iterator[tuple[Element, bool]]:
    yield graph, directed
    for node in graph.all("node"):
        for inner in node.all("graph"):
            yield from _nested_graphs(inner, _is_directed(inner, directed))


def _link(edge: Element, directed: bool, keys: _Keys) -> RawLink:
    ends = keys.node_id(edge, "source"), keys.node_id(edge, "target")
    if "directed" in edge.attributes:
        with located(f"line {edge.line}"):
            directed = to_flag("directed", edge.attributes["directed"])
    attributes = keys.attributes_of(edge)
    if keys.exact:
        exported_id = str(attributes.pop("id", "")) or edge.attributes.get("id")
        return RawLink(edge.line, *ends, directed, attributes, exported_id)
    item = AttributeReader(attributes)
    link_id = item.text("id") or edge.attributes.get("id")
    return RawLink(edge.line, *ends, directed, item.rest, link_id)


def _yed_drawing(node: Element) -> Attributes:
    drawing: Attributes = {}
    for data in node.all("data"):
        if label := next((label.text for label in data.descendants("NodeLabel") if label.text), None):
            drawing["label"] = label
        if box := next(data.descendants("Geometry"), None):
            with located(f"line {box.line}"):
                for axis, extent in (("x", "width"), ("y", "height")):
                    corner, size = (read_number(name, box.attributes.get(name, 0)) for name in (axis, extent))
                    drawing[axis] = corner + size / 2
    return drawing


def _settle_groups(graph: RawGraph, groups: list[RawNode]) -> None:
    # A group is a box around nodes, unless a link ends on it.
    ends = {end for link in graph.links for end in (link.source, link.target)}
    linked = [group for group in groups if group.id in ends]
    graph.nodes += linked
    if linked:
        graph.notes.append(f"Kept {counted(len(linked), 'group')} with links of their own as nodes.")
    if boxes := len(groups) - len(linked):
        graph.notes.append(f"Left out {counted(boxes, 'group')}; the nodes inside were kept.")


GRAPHML = Format("GraphML", (".graphml",), _recognises, _read)
