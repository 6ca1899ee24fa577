"""Net2Plan's designs and traffic matrices, `.n2p`."""

import re
from collections import Counter

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.demands import build_requests
from scfp_gui.formats.format import Demands, Format, OnlyDemandsError
from scfp_gui.formats.notes import warning
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import Attributes, RawDemand, RawGraph, RawLink, RawNode
from scfp_gui.formats.source import Source
from scfp_gui.formats.stated_units import attach_demand_units, attach_link_units
from scfp_gui.formats.xml_tree import Element, parse_xml, root_tag
from scfp_gui.model import InputError, Network, Scenario
from scfp_gui.model.amounts import read_number
from scfp_gui.model.decimals import to_digits
from scfp_gui.model.distance import FIBRE_KM_PER_MS
from scfp_gui.model.errors import located
from scfp_gui.model.wording import counted, quoted, some_of

_OWN_ATTRIBUTE = re.compile(r"\b(?:xCoord|originNodeId|ingressNodeId)\s*=")
_READ = ("node", "link", "demand", "demandEntry", "layer", "physicalTopology", "demandSet")


def _recognises(source: Source) -> bool:
    return root_tag(source.head) == "network" and bool(_OWN_ATTRIBUTE.search(source.head))


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    graph = _parse(source)
    if graph.demands and not graph.links:
        raise OnlyDemandsError(
            "it has no links, so it is a traffic matrix: give it as the demands of its network"
        )
    return assemble(graph, options, source.control)


def _read_demands(source: Source, network: Network, options: ImportOptions) -> Demands:
    graph = _parse(source)
    names = {node.id: str(node.attributes["name"]) for node in graph.nodes}
    labels = Counter(node.name for node in network.nodes)
    if all(labels[name] == 1 for name in names.values()):
        by_label = {node.name: node.id for node in network.nodes}
        ids = {node: by_label[name] for node, name in names.items()}
        note = "The demands' nodes were matched by their names."
    elif len(names) == len(network.nodes):
        ids = {own: node.id for own, node in zip(names, network.nodes, strict=True)}
        note = "The demands' nodes were matched by their order, as Net2Plan does."
    else:
        theirs = counted(len(network.nodes), "node")
        raise InputError(
            f"its {counted(len(names), 'node')} match the network's {theirs} in neither name nor number"
        )
    for demand in graph.demands:
        demand.source = ids.get(demand.source or "", demand.source)
        demand.target = ids.get(demand.target or "", demand.target)
    requests, notes = build_requests(graph.demands, network, options, control=source.control)
    return requests, [note, *notes, *graph.notes]


def _parse(source: Source) -> RawGraph:
    root = parse_xml(source.text, source.advance)
    if root.tag != "network":
        raise InputError(f"line {root.line}: not a Net2Plan file: it starts with <{root.tag}>, not <network>")
    graph = RawGraph(root.attributes.get("name") or source.path.stem, True)
    for at, node in enumerate(root.descendants("node")):
        with located(f"line {node.line}"):
            graph.nodes.append(_node(node, at))
    layer = _layer(root, graph.notes)
    for link in layer.descendants("link"):
        ends = link.required("originNodeId"), link.required("destinationNodeId")
        with located(f"line {link.line}"):
            graph.links.append(RawLink(link.line, *ends, True, _link_values(link), link.attributes.get("id")))
    for demand in (*layer.descendants("demand"), *layer.descendants("demandEntry")):
        graph.demands.append(_demand(demand))
    graph.notes += _take_units(graph, layer)
    parts = [*root.children, *layer.children] if layer is not root else root.children
    if unread := [part.tag for part in parts if part.tag not in _READ]:
        graph.notes.append(f"These parts of the design were not read: {some_of(unread, 12)}.")
    if down := sum(part.attributes.get("isUp") == "false" for part in parts):
        fault = f"{down:,} of the nodes and links are marked as down, but were read as working."
        graph.notes.append(warning(f"{fault} Delete them to leave them out."))
    return graph


def _layer(root: Element, notes: list[str]) -> Element:
    layers = root.all("layer") or [root]
    chosen = next((layer for layer in layers if layer.attributes.get("isDefaultLayer") == "true"), layers[0])
    if len(layers) > 1:
        name = quoted(chosen.attributes.get("name") or chosen.attributes.get("id", ""))
        fault = f"Of {len(layers)} layers, only {name} was read."
        notes.append(warning(f"{fault} To read another, make it the default layer in Net2Plan."))
    return chosen


def _node(node: Element, at: int) -> RawNode:
    x, y = (read_number(axis, node.attributes.get(axis, 0)) for axis in ("xCoord", "yCoord"))
    # The file does not say whether these are degrees, and lengths come with the links anyway.
    values = {"name": node.attributes.get("name", ""), "x": x, "y": 0.0 - y}
    if read_number("population", node.attributes.get("population", 0)):
        values["population"] = node.attributes["population"]
    return RawNode(node.line, node.attributes.get("id", str(at)), _own_attributes(node) | values)


def _link_values(link: Element) -> Attributes:
    given = link.attributes
    length = read_number("lengthInKm", given.get("lengthInKm", given.get("linkLengthInKm", 0)))
    speed = read_number(
        "the propagation speed", given.get("propagationSpeedInKmPerSecond", 1000 * FIBRE_KM_PER_MS)
    )
    delay = to_digits(1000 * length / speed, 12) if speed > 0 else 0.0
    capacity = given.get("capacity", given.get("linkCapacityInErlangs"))
    return _own_attributes(link) | {"capacity": capacity, "delay": f"{delay} ms"}


def _demand(demand: Element) -> RawDemand:
    given = demand.attributes
    ends = demand.required("ingressNodeId"), demand.required("egressNodeId")
    values = {"traffic": given.get("offeredTrafficInErlangs") or demand.required("offeredTraffic")}
    values["chain"] = ">".join(
        step.required("type") for step in demand.all("serviceChainResourceTypeOfSequence")
    )
    limit = given.get("maximumAcceptableE2EWorstCaseLatencyInMs", "")
    with located(f"line {demand.line}"):
        if limit and 0 < read_number("the limit on latency", limit) < 1e300:
            values["max_delay"] = limit
    return RawDemand(demand.line, *ends, _own_attributes(demand) | values, given.get("id"), by_id=True)


def _own_attributes(element: Element) -> Attributes:
    return {each.required("key"): each.attributes.get("value") for each in element.all("attribute")}


def _take_units(graph: RawGraph, layer: Element) -> list[str]:
    for_links = layer.attributes.get("linkCapacityUnitsName", "")
    for_demands = layer.attributes.get("demandTrafficUnitsName", "")
    # Net2Plan adds traffic to links as it stands, so one's unit is the other's too.
    attach_link_units(graph.links, {"capacity_unit": for_links or for_demands})
    attach_demand_units(graph.demands, {"traffic_unit": for_demands or for_links})
    units = some_of(filter(None, (for_links, for_demands)))
    return [f"The file's unit is {units}."] if units else []


NET2PLAN = Format("Net2Plan", (".n2p",), _recognises, _read, _read_demands)
