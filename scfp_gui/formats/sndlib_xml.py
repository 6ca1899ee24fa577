"""SNDlib's XML, for networks and for demand matrices."""

from scfp_gui.formats.raw_graph import RawDemand, RawGraph, RawLink, RawNode
from scfp_gui.formats.sndlib import PATHS_DROPPED, in_routing_units, link_attributes, sndlib_format, take_unit
from scfp_gui.formats.source import Source
from scfp_gui.formats.xml_tree import Element, parse_xml, root_tag
from scfp_gui.model.errors import InputError, located


def _parse(source: Source) -> RawGraph:
    root = parse_xml(source.text, source.advance)
    if root.tag != "network":
        raise InputError(
            f"line {root.line}: the XML starts with <{root.tag}>, not <graphml>, <gexf> or <network>"
        )
    graph = RawGraph(source.path.stem, False)
    for nodes in root.descendants("nodes"):
        across, down = ("x", "y") if nodes.attributes.get("coordinatesType") == "pixel" else ("lon", "lat")
        for node in nodes.all("node"):
            position = {
                across: node.child_text("coordinates", "x"),
                down: node.child_text("coordinates", "y"),
            }
            graph.nodes.append(RawNode(node.line, node.required("id"), position))
    for link in root.descendants("link"):
        with located(f"line {link.line}"):
            modules = [module.child_text("capacity") for module in link.descendants("addModule")]
            installed = link.child_text("preInstalledModule", "capacity")
            prices = [module.child_text("cost") for module in link.descendants("addModule")]
            attributes = link_attributes(installed, link.child_text("routingCost"), modules, prices)
        graph.links.append(RawLink(link.line, *_ends(link), False, attributes, link.attributes.get("id")))
    for demand in root.descendants("demand"):
        value = _required(demand, "demandValue")
        with located(f"line {demand.line}"):
            value = in_routing_units(value, demand.child_text("routingUnit"))
        attributes = {"demand": value, "max_hops": demand.child_text("maxPathLength")}
        graph.demands.append(RawDemand(demand.line, *_ends(demand), attributes, demand.attributes.get("id")))
    if unit := root.child_text("meta", "unit"):
        take_unit(graph, unit)
    if next(root.descendants("admissiblePath"), None):
        graph.notes.append(PATHS_DROPPED)
    return graph


def _ends(element: Element) -> tuple[str, str]:
    return _required(element, "source"), _required(element, "target")


def _required(element: Element, tag: str) -> str:
    if not (text := element.child_text(tag)):
        raise InputError(f"line {element.line}: this <{element.tag}> has no <{tag}>")
    return text


SNDLIB_XML = sndlib_format("SNDlib XML", ".xml", lambda source: root_tag(source.head) == "network", _parse)
