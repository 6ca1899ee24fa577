"""Tables as a format: of links with or without nodes and requests, or of demands for a given network."""

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.demands import build_requests
from scfp_gui.formats.field_names import Kind
from scfp_gui.formats.format import Demands, Format, OnlyDemandsError
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import RawDemand, RawGraph, RawLink, RawNode
from scfp_gui.formats.source import Source, watched
from scfp_gui.formats.tables.delimited import find_delimiter
from scfp_gui.formats.tables.grid import Grid, cell_text
from scfp_gui.formats.tables.headings import kind_of
from scfp_gui.formats.tables.matrix import labelled_matrix, matrix_demands
from scfp_gui.formats.tables.node_table import describe_nodes
from scfp_gui.formats.tables.table import Table, body_start, header_of, looks_like_titles, read_grids
from scfp_gui.model import InputError, Network, Scenario


def _recognises(source: Source) -> bool:
    if source.is_archive:
        return True
    delimiter = find_delimiter(source, lambda cells: kind_of(cells, None, {}) is not None)
    # A line of prose splits somewhere too.
    return delimiter is not None and "\n" in source.head.strip() and not source.head.startswith(("<", "["))


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    graph = RawGraph(source.path.stem, False)
    grids = read_grids(source, options, None)
    if len(grids) == 1 and not header_of(grids[0], None, options) and labelled_matrix(grids[0]):
        raise OnlyDemandsError(
            "this is a matrix: give it as the demands of a network, or list the links one a row"
        )
    tables: dict[Kind, Table] = {}
    for grid in grids:
        named = _kind_by_name(grid)
        header = header_of(grid, named, options)
        if len(grids) == 1 or (header and header[1] not in tables) or (named and named not in tables):
            table = Table(grid, named, options)
            tables[table.kind] = table
        else:
            graph.notes.append(f'Sheet "{grid.sheet}" was not read; choose it as the sheet if it is wanted.')
    if not tables:
        raise InputError("no sheet lists links, under titles such as source and target; choose the sheet")
    if not tables.keys() & {"links", "nodes"}:
        raise OnlyDemandsError("this is a table of requests: give it as the demands of a network")
    if "links" in tables:
        _add_links(graph, tables["links"], source)
    if "nodes" in tables:
        describe_nodes(graph, tables["nodes"])
    if "requests" in tables:
        graph.demands = _demands(tables["requests"])
        graph.demand_titles = tables["requests"].titles
        graph.notes += tables["requests"].notes()
    return assemble(graph, options, source.control)


def _read_demands(source: Source, network: Network, options: ImportOptions) -> Demands:
    grids = read_grids(source, options, "requests")
    if not grids:
        raise InputError("the workbook is empty")
    # Of several sheets, prefer one that is plainly of requests: a sheet of links has ends too.
    grid = min(
        grids, key=lambda g: (_kind_by_name(g) or (header_of(g, None, options) or (0, ""))[1]) != "requests"
    )
    if not header_of(grid, "requests", options) and (matrix := matrix_demands(grid, network, options)):
        listed = matrix[0]
        notes = [matrix[1]]
        titles = None
    else:
        table = Table(grid, "requests", options)
        listed = _demands(table)
        notes = table.notes()
        titles = table.titles
    requests, more = build_requests(listed, network, options, titles)
    return requests, notes + more


def column_titles(source: Source, options: ImportOptions) -> list[str]:
    """List what a mapping may name: the titles in every sheet, or numbers where there are none."""
    titles: list[str] = []
    for grid in read_grids(source, options, None):
        header = header_of(grid, None, options)
        start = header[0] if header else body_start(grid)
        for _, cells in grid.rows[start : start + 1]:
            has_titles = header or looks_like_titles(grid, start)
            titles += map(cell_text, cells) if has_titles else map(str, range(1, len(cells) + 1))
    return list(dict.fromkeys(filter(None, titles)))


def _kind_by_name(grid: Grid) -> Kind | None:
    names: dict[str, Kind] = {
        "links": "links",
        "edges": "links",
        "nodes": "nodes",
        "requests": "requests",
        "demands": "requests",
    }
    return names.get((grid.sheet or "").strip().lower())


def _add_links(graph: RawGraph, table: Table, file: Source) -> None:
    nodes: dict[str, RawNode] = {}
    for place, values in watched(table.records(), file.control, "Reading links"):
        source = values.pop("source", "")
        target = values.pop("target", "")
        if not source or not target:
            raise InputError(f"{place}: the link has no {'target' if source else 'source'}")
        for end in (source, target):
            if end not in nodes:
                nodes[end] = RawNode(place, end, {})
        name = values.pop("id", None)
        graph.links.append(RawLink(place, source, target, False, values, name or None))
    arcs = {(link.source, link.target) for link in graph.links if link.source != link.target}
    if arcs and all((target, source) in arcs for source, target in arcs):
        graph.notes.append("Every row has its reverse, so by default each is one direction.")
        for link in graph.links:
            link.directed = True
    graph.nodes = list(nodes.values())
    graph.link_titles = table.titles
    graph.mapped |= table.mapped
    graph.notes += table.notes()


def _demands(table: Table) -> list[RawDemand]:
    demands = []
    for place, values in table.records():
        source, target, name = (values.pop(field, None) or None for field in ("source", "target", "id"))
        if not (source and target) and not values.get("chain"):
            raise InputError(f"{place}: the demand has no {'target' if source else 'source'}")
        demands.append(RawDemand(place, source, target, values, name))
    return demands


TABLE = Format("Table", (".csv", ".tsv", ".txt", ".xlsx"), _recognises, _read, _read_demands)
