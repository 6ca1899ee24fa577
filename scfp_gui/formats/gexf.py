"""GEXF, Gephi's own format, in any of its namespaces."""

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.format import Format
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import Attributes, RawGraph, RawLink, RawNode
from scfp_gui.formats.source import Source
from scfp_gui.formats.xml_tree import Element, parse_xml, root_tag
from scfp_gui.model import InputError, Scenario
from scfp_gui.model.amounts import read_number
from scfp_gui.model.errors import located


class _Declared:
    """The titles and defaults of one class of element's attributes."""

    def __init__(self, graph: Element, kind: str) -> None:
        lists = [found for found in graph.all("attributes") if found.attributes.get("class") == kind]
        declared = [attribute for found in lists for attribute in found.all("attribute")]
        self._titles = {a.required("id"): a.attributes.get("title") or a.required("id") for a in declared}
        self._defaults = {self._titles[a.required("id")]: a.child_text("default") for a in declared}

    def attributes_of(self, element: Element, *own: str) -> Attributes:
        found: Attributes = self._defaults | {
            n: element.attributes[n] for n in own if n in element.attributes
        }
        for value in (value for values in element.all("attvalues") for value in values.all("attvalue")):
            key = value.attributes.get("for") or value.required("id")
            found[self._titles.get(key, key)] = value.attributes.get("value")
        return found


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    root = parse_xml(source.text, source.advance)
    if root.tag != "gexf" or not root.all("graph"):
        raise InputError(f"line {root.line}: not GEXF: there is no <graph> inside <gexf>")
    body = root.all("graph")[0]
    usual = body.attributes.get("defaultedgetype", "undirected")
    graph = RawGraph(source.path.stem, usual == "directed")
    nodes = _Declared(body, "node")
    edges = _Declared(body, "edge")
    for node in body.descendants("node"):
        attributes = _position(node) | nodes.attributes_of(node, "label")
        graph.nodes.append(RawNode(node.line, node.required("id"), attributes))
    for edge in body.descendants("edge"):
        ends = (edge.required("source"), edge.required("target"))
        directed = edge.attributes.get("type", usual)
        attributes = edges.attributes_of(edge, "label", "weight")
        graph.links.append(
            RawLink(edge.line, *ends, directed == "directed", attributes, edge.attributes.get("id"))
        )
    if body.attributes.get("mode") == "dynamic":
        graph.notes.append(
            "The graph changes over time. All its nodes and links were read, with their last values."
        )
    return assemble(graph, options, source.control)


def _position(node: Element) -> Attributes:
    # Gephi's y grows upward.
    for position in node.all("position"):
        with located(f"line {position.line}"):
            x, y = (read_number(axis, position.attributes.get(axis, 0)) for axis in "xy")
        return {"x": x, "y": 0.0 - y}
    return {}


GEXF = Format("GEXF", (".gexf",), lambda source: root_tag(source.head) == "gexf", _read)
