"""From the chosen reading of a table's file to the nodes, links and demands that it lists."""

import re
from collections.abc import Iterator

from scfp_gui.formats.layouts.reading import Reading
from scfp_gui.formats.link_lists import add_ends, settle_direction
from scfp_gui.formats.notes import warning
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import RawDemand, RawGraph, RawLink, RawNode
from scfp_gui.formats.source import Source, watched
from scfp_gui.formats.stated_units import attach_demand_units, attach_link_units
from scfp_gui.formats.tables.grid import Grid
from scfp_gui.formats.tables.headings import heading_of, is_unit
from scfp_gui.formats.tables.node_table import describe_nodes
from scfp_gui.formats.tables.remarks import rate_named_in
from scfp_gui.formats.tables.table import Record, Table
from scfp_gui.model.units import USUAL_RATE

_DIRECTED = re.compile(r"(?<![\w-])directed\b", re.IGNORECASE)


def graph_of(reading: Reading, source: Source, options: ImportOptions) -> RawGraph:
    """List a reading's nodes, links and demands. Raises InputError."""
    graph = RawGraph(source.path.stem, bool(reading.directed), notes=list(reading.notes))
    graph.nodes = [RawNode("the file", node, {}) for node in reading.nodes]
    for kind, grid in reading.tables:
        if kind == "links":
            _add_links(graph, Table(grid, kind, options), source, options)
        elif kind == "nodes":
            _add_nodes(graph, Table(grid, kind, options), reading.nodes, options)
    if reading.directed is None:
        settle_direction(graph)
        graph.notes += _direction_in_remarks(graph, reading, options)
    graph.demands, graph.demand_titles, notes = demands_of(reading, source, options)
    graph.notes += notes
    return graph


def demands_of(
    reading: Reading, source: Source, options: ImportOptions
) -> tuple[list[RawDemand], dict[str, str], list[str]]:
    """Return a reading's demands, their columns' titles, and notes. Raises InputError."""
    demands = []
    titles: dict[str, str] = {}
    notes = []
    for table in [Table(grid, kind, options) for kind, grid in reading.tables if kind == "requests"]:
        listed = []
        for place, values in _records(table, source, "Reading demands"):
            start, end, name = (values.pop(field, None) or None for field in ("source", "target", "id"))
            listed.append(RawDemand(place, start, end, values, name, reading.by_id))
        stated, more = _rate_in_remarks(table, "bandwidth", options)
        attach_demand_units(listed, stated)
        demands += listed
        titles |= table.titles
        notes += [*table.notes(), *more]
    return demands, titles, notes


def _records(table: Table, source: Source, activity: str) -> Iterator[Record]:
    return watched(table.records(), source.control, activity, len(table))


def _add_links(graph: RawGraph, table: Table, source: Source, options: ImportOptions) -> None:
    links = []
    for place, values in _records(table, source, "Reading links"):
        ends = values.pop("source"), values.pop("target")
        name = values.pop("id", None) or None
        links.append(RawLink(place, *ends, graph.directed, values, name))
    _name_by_id(graph, links)
    stated, notes = _rate_in_remarks(table, "capacity", options)
    attach_link_units(links, stated)
    graph.link_titles |= table.titles
    graph.mapped |= table.mapped
    graph.notes += [*table.notes(), *notes]
    add_ends(graph, links)


def _name_by_id(graph: RawGraph, links: list[RawLink]) -> None:
    """Give links their nodes' ids, if all their ends are labels from a block of nodes above."""
    ids = {node.id for node in graph.nodes}
    by_label = {node.attributes.get("label"): node.id for node in graph.nodes}
    ends = {end for link in links for end in (link.source, link.target)} if ids else set()
    if not ends <= ids and ends <= by_label.keys() and len(by_label) == len(ids):
        for link in links:
            link.source = by_label[link.source]
            link.target = by_label[link.target]
    elif unlisted := sorted(ends - ids) if graph.node_titles else []:
        graph.notes.append(
            warning(f"Links end at nodes that are not listed, such as {unlisted[0]}; they were added.")
        )


def _add_nodes(graph: RawGraph, table: Table, numbered: list[str], options: ImportOptions) -> None:
    if "id" in table.columns or not numbered:
        describe_nodes(graph, table, options)
        return
    for node, (place, values) in zip(graph.nodes, table.records(), strict=False):
        node.line = place
        node.attributes = values
    graph.node_titles |= table.titles
    graph.mapped |= table.mapped
    graph.notes += [*table.notes(), f"The nodes are numbered by their rows, from {numbered[0]}."]


def _direction_in_remarks(graph: RawGraph, reading: Reading, options: ImportOptions) -> list[str]:
    if options.direction != "file" or any(link.directed for link in graph.links):
        return []
    remarks = " ".join(grid.text_of(cells) for _, grid in reading.tables for _, cells in grid.remarks)
    if not _DIRECTED.search(remarks) or "undirected" in remarks.lower():
        return []
    fault = "A remark calls the graph directed, but its links were read as going both ways."
    return [warning(f"{fault} If each goes one way only, say so (--direction directed).")]


def _rate_in_remarks(table: Table, field: str, options: ImportOptions) -> tuple[dict[str, str], list[str]]:
    """Return the unit that remarks give a field, as a graph's attribute would; or else a warning."""
    grid: Grid = table.grid
    rate = rate_named_in(grid.text_of(cells) for _, cells in grid.remarks)
    if not rate or field not in table.titles or is_unit(heading_of(table.titles[field]).unit):
        return {}, []
    # Otherwise the file's fellow, with the same plain numbers and no remark, would be left behind.
    if options.bandwidth_unit or rate == USUAL_RATE:
        return {f"{field}_unit": rate}, []
    fault = f"A remark names the unit {rate}, but plain numbers were taken as they stand."
    return {}, [warning(f"{fault} If they are in it, say so (--bandwidth-unit {rate}).")]
