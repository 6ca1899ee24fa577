"""From a graph as listed to a scenario, with notes on what was read and what is missing."""

from scfp_gui.engine.control import Control
from scfp_gui.formats.adjustments import adjust
from scfp_gui.formats.demands import build_requests
from scfp_gui.formats.legend import Legend, set_aside_exact_values
from scfp_gui.formats.links import LinkBuilder
from scfp_gui.formats.mapping import apply_mapping
from scfp_gui.formats.nodes import build_nodes
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.quantities import bandwidth_unit_of
from scfp_gui.formats.raw_graph import RawGraph
from scfp_gui.formats.tables.node_table import add_node_table
from scfp_gui.model import InputError, Network, Scenario, Units, replace
from scfp_gui.model.limits import MAX_LINKS, MAX_NODES, check_count
from scfp_gui.model.wording import counted, some_of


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
    nodes, node_notes = build_nodes(graph.nodes, graph.node_titles)
    builder = LinkBuilder(graph, nodes, options, control or Control())
    network = Network(tuple(nodes.values()), tuple(builder.links), builder.directed)
    kind = "directed link" if network.directed else "undirected link"
    notes = [
        f"Read {counted(len(nodes), 'node')} and {counted(len(network.links), kind)}.",
        *mapping_notes,
        *node_notes,
        *builder.notes(),
        *graph.notes,
    ]
    network, adjustments = adjust(network, options)
    requests, request_notes = (
        build_requests(graph.demands, network, options, graph.demand_titles) if graph.demands else ([], [])
    )
    notes += [*adjustments, *_shape_notes(network), *_missing_notes(network), *request_notes]
    units = replace(stated, bandwidth=bandwidth_unit_of(notes, options.bandwidth_unit))
    return Scenario(network, tuple(requests), graph.name, units=units), notes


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
    if (parts := len(set(network.connected_parts()))) > 1:
        notes.append(f"The network is in {parts:,} parts with no link between them.")
    return notes


def _missing_notes(network: Network) -> list[str]:
    notes = []
    for thing, items in (("link", network.links), ("node", network.nodes)):
        if missing := sum(item.capacity is None for item in items):
            notes.append(
                f"No capacity for {missing:,} of {counted(len(items), thing)}: unlimited until filled in."
            )
        if unused := [name for item in items for name in item.extra or ()]:
            notes.append(
                f'Other {thing} attributes are kept under "extra" but not used: {some_of(unused, 8)}.'
            )
    return notes
