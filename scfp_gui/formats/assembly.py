"""From a graph as listed to a scenario, with notes on what was read and what is missing."""

from contextlib import suppress

from msgspec import ValidationError, convert

from scfp_gui.engine.control import Control, Progress
from scfp_gui.formats.adjustments import adjust
from scfp_gui.formats.demands import build_requests
from scfp_gui.formats.legend import LEGEND_ATTRIBUTE, Legend, set_aside_exact_values
from scfp_gui.formats.links import LinkBuilder
from scfp_gui.formats.mapping import apply_mapping
from scfp_gui.formats.nodes import build_nodes
from scfp_gui.formats.notes import units_after
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import RawGraph
from scfp_gui.formats.sanity import network_notes
from scfp_gui.formats.stated_units import attach_demand_units, attach_link_units
from scfp_gui.formats.tables.node_table import add_node_table
from scfp_gui.formats.unused import graph_notes, unused_notes
from scfp_gui.model import FunctionType, InputError, Network, Request, Scenario, Units, replace
from scfp_gui.model.json_reader import parse_json
from scfp_gui.model.limits import MAX_LINKS, MAX_NODES, check_count
from scfp_gui.model.wording import counted


def assemble(
    graph: RawGraph, options: ImportOptions, control: Control | None = None, legend: Legend | None = None
) -> tuple[Scenario, list[str]]:
    """Build the scenario and its notes. A file that SCFP exported has a `legend`."""
    stated = legend.units if legend else Units()
    if stated.bandwidth and not options.bandwidth_unit:
        options = replace(options, bandwidth_unit=stated.bandwidth)
    if options.nodes:
        add_node_table(graph, options)
    if not graph.nodes:
        raise InputError("the graph has no nodes")
    check_count(len(graph.nodes), MAX_NODES, "nodes")
    check_count(len(graph.links), MAX_LINKS, "links")
    mapping_notes = apply_mapping(graph, options)
    if legend is not None:
        set_aside_exact_values(graph, legend)
    units_used = attach_link_units(graph.links, graph.attributes)
    units_used |= attach_demand_units(graph.demands, graph.attributes)
    control = control or Control()
    nodes, node_notes = build_nodes(graph.nodes, graph.node_titles, control)
    builder = LinkBuilder(graph, nodes, options, control)
    control.report(Progress("Checking the network"))
    network = Network(
        tuple(nodes.values()), tuple(builder.links), builder.directed, functions=_take_catalogue(graph)
    )
    kind = "directed link" if network.directed else "undirected link"
    notes = [
        f"Read {counted(len(nodes), 'node')} and {counted(len(network.links), kind)}.",
        *mapping_notes,
        *node_notes,
        *builder.notes(),
        *graph.notes,
    ]
    network, adjustments = adjust(network, options)
    notes += [*adjustments, *_shape_notes(network), *network_notes(network), *_missing_notes(network)]
    spent = {*units_used, LEGEND_ATTRIBUTE}
    notes += graph_notes({key: value for key, value in graph.attributes.items() if key not in spent})
    requests: list[Request] = []
    if graph.demands:
        requests, more = build_requests(graph.demands, network, options, graph.demand_titles, control)
        notes += more
    units = units_after(notes, chosen_units(stated, options))
    return Scenario(network, tuple(requests), graph.name, units=units), notes


def chosen_units(units: Units, options: ImportOptions) -> Units:
    """Return the units, with any that the options name in their place."""
    return replace(
        units, bandwidth=options.bandwidth_unit or units.bandwidth, time=options.time_unit or units.time
    )


def _take_catalogue(graph: RawGraph) -> dict[str, FunctionType]:
    """Take the graph's attribute "functions", if it is a catalogue, or one as JSON text."""
    listed = graph.attributes.get("functions")
    with suppress(InputError, ValidationError):  # It may mean something else, and is then named as unused.
        catalogue = convert(
            parse_json(listed) if isinstance(listed, str) else listed, dict[str, FunctionType]
        )
        del graph.attributes["functions"]
        return catalogue
    return {}


def _shape_notes(network: Network) -> list[str]:
    notes = []
    arcs = {(link.source, link.target) for link in network.links}
    distinct = arcs if network.directed else {frozenset(arc) for arc in arcs}
    if parallel := len(network.links) - len(distinct):
        notes.append(f"Kept {counted(parallel, 'parallel link')}, each with its own capacity.")
    if network.directed and arcs and not any((target, source) in arcs for source, target in arcs):
        notes.append("Every link goes one way only. If they are cables, import the file as undirected.")
    if not network.directed and arcs and all((target, source) in arcs for source, target in arcs):
        notes.append("Every link is listed both ways. If each is one direction, import the file as directed.")
    return notes


def _missing_notes(network: Network) -> list[str]:
    notes = []
    for thing, items in (("link", network.links), ("node", network.nodes)):
        if missing := sum(item.capacity is None for item in items):
            notes.append(
                f"No capacity for {missing:,} of {counted(len(items), thing)}: unlimited until filled in."
            )
        notes += unused_notes(thing, items)
    return notes
