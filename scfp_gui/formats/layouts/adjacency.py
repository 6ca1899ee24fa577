"""Readings of rows as an adjacency matrix, or as each node with its neighbours."""

import re
from collections.abc import Iterator
from dataclasses import replace

from scfp_gui.formats.format import OnlyDemandsError
from scfp_gui.formats.layouts.doubts import link_doubt
from scfp_gui.formats.layouts.reading import Reading
from scfp_gui.formats.layouts.series import series_size
from scfp_gui.formats.naming import whole_id
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.tables.grid import Cell, Grid, Row, cell_text, starts_as_number, whole_number
from scfp_gui.formats.tables.header import body_start, from_row
from scfp_gui.formats.tables.headings import heading_of, is_unit
from scfp_gui.formats.tables.matrix import Matrix, matrices_in

_TRAFFIC = re.compile(r"traffic|demand", re.IGNORECASE)
_LINKS = re.compile(r"adjacen|capacit", re.IGNORECASE)
_NEIGHBOURS = re.compile(r"adjacency.list|adjlist|neighbo", re.IGNORECASE)
_GIVE_AS_DEMANDS = "give it as the demands of a network"


def matrix_readings(grid: Grid, options: ImportOptions, names: list[str] | None = None) -> Iterator[Reading]:
    """Offer the likeliest way in which the rows are a matrix. `names` are for one that has none."""
    grid = from_row(grid, body_start(grid))
    if size := series_size(grid):
        refusal = OnlyDemandsError(f"each line holds a traffic matrix of {size} nodes: {_GIVE_AS_DEMANDS}")
        yield Reading({"shape": "series"}, 2.0, [], refusal=refusal)
    matrix = max(matrices_in(grid), key=_support, default=None)
    if matrix is None:
        return
    size = len(matrix.rows)
    sources = matrix.sources or (names if names and len(names) == size else [str(at) for at in range(size)])
    targets = matrix.targets or sources
    arcs: list[Row] = [
        (matrix.rows[row][0], [sources[row], targets[column], cell])
        for (row, column), cell in matrix.entries.items()
    ]
    has_capacities = any(whole_number(cells[2]) != 1 and cells[2] != "True" for _, cells in arcs)
    if not has_capacities:
        arcs = [(number, cells[:2]) for number, cells in arcs]
    is_triangle = len({row < column for row, column in matrix.entries if row != column}) == 1
    reading = _of_arcs("matrix", grid, arcs, sources, is_triangle, options, unit_in(matrix.corner or ""))
    reading.support = _support(matrix)
    entries = "its entries as capacities" if has_capacities else "a link for each 1"
    reading.notes.insert(0, f"Read an adjacency matrix, with {entries}.")
    if has_capacities and not options.words_of("layout").get("shape") and _is_traffic(matrix, grid, reading):
        reading.refusal = OnlyDemandsError(
            f"this is a matrix, and looks like traffic: {_GIVE_AS_DEMANDS}; "
            "if its entries are links' capacities, say so (--layout matrix)"
        )
    yield reading


def neighbour_readings(grid: Grid, options: ImportOptions, is_announced: bool) -> Iterator[Reading]:
    """Offer the rows as a node and its neighbours each. It `is_announced` if the file shows that it is so."""
    nodes = [whole_id(name) for name in grid.column(0)]
    if len(set(nodes)) < len(nodes) or grid.width < 2:
        return
    rows = [(number, [whole_id(cell_text(cell)) for cell in cells[1:]]) for number, cells in grid.rows]
    widths = {len(others) for _, others in rows}
    # Some writers put the number of neighbours before them.
    has_degrees = (
        len(rows) > 3 and len(widths) > 1 and all(others[:1] == [str(len(others) - 1)] for _, others in rows)
    )
    if has_degrees:
        rows = [(number, others[1:]) for number, others in rows]
    named = {other for _, others in rows for other in others}
    is_closed = named <= set(nodes)
    is_mixed = len({starts_as_number(name) for name in (*nodes, *named)}) > 1
    if is_announced or _is_said(_NEIGHBOURS, grid):
        support = 3.0 if is_closed or is_announced else -0.5
    elif is_closed:
        # With two neighbours each, the second could be a small capacity.
        support = -0.25 if widths == {2} else 2.0
    else:
        support = {1: -5.0, 2: -0.75}.get(len(widths), 1.5) - 3.0 * is_mixed
    if len(rows) < 2 and not is_announced:
        support = -9.0
    arcs: list[Row] = [
        (number, [node, other])
        for node, (number, others) in zip(nodes, rows, strict=True)
        for other in others
    ]
    if max(widths) == 1 and min(widths) == 1 and not is_announced:
        support = -9.0  # It is a plain list too, which is read as it always was.
    pairs = {(cells[0], cells[1]) for _, cells in arcs}
    is_listed_once = not any((target, source) in pairs for source, target in pairs)
    reading = _of_arcs("neighbours", grid, arcs, nodes, is_listed_once, options)
    reading.support = support
    reading.doubt_of = lambda ends: link_doubt(list({(min(pair), max(pair)) for pair in ends}))
    reading.notes.insert(0, "Read an adjacency list: each row is a node and its neighbours.")
    yield reading


def unit_in(corner: str) -> str:
    """Return the unit in a matrix's corner, such as "Gbps" or "Traffic (Gbps)", or nothing."""
    bare = corner.strip("()[] ")
    unit = bare if len(bare) > 2 and is_unit(bare) else heading_of(corner).unit
    return unit if is_unit(unit) else ""


def derived(grid: Grid, rows: list[Row], amount: str, unit: str) -> Grid:
    """Make a list of ends and amounts, to stand for rows of another shape."""
    titles: list[Cell] = ["source", "target", f"{amount} ({unit})" if unit else amount]
    return replace(grid, rows=rows, titles=(0, titles), fields=None, is_derived=True)


def _of_arcs(
    shape: str,
    grid: Grid,
    arcs: list[Row],
    nodes: list[str],
    is_listed_once: bool,
    options: ImportOptions,
    unit: str = "",
) -> Reading:
    """Make a reading in which an arc and its like the other way are one link, unless links are directed."""
    amounts = {(cells[0], cells[1]): cells[2:] for _, cells in arcs}
    is_symmetric = all(
        amounts.get((target, source)) == amount for (source, target), amount in amounts.items()
    )
    directed = not is_symmetric and not is_listed_once
    notes = []
    if options.direction in ("undirected", "duplex") or (options.direction == "file" and not directed):
        seen = set()
        once = []
        for number, cells in arcs:
            source, target, *amount = cells
            if (target, source) not in seen or amounts[target, source] != amount:
                once.append((number, cells))
            seen.add((source, target))
        if len(once) < len(arcs):
            notes.append("Two nodes that list each other have one link between them.")
        arcs = once
    pairs = [(str(cells[0]), str(cells[1])) for _, cells in arcs]
    tables = derived(grid, arcs, "capacity", unit)
    return Reading(
        {"shape": shape}, 0.0, [("links", tables)], lambda: pairs, notes=notes, nodes=nodes, directed=directed
    )


def _support(matrix: Matrix) -> float:
    size = len(matrix.rows)
    entries = matrix.entries
    if matrix.is_plainly_labelled:
        # pandas numbers a list's rows and columns in the same way.
        return 1.5 if matrix.has_counting_names and size < 5 and not matrix.has_empty_diagonal else 5.0
    is_symmetric = all(entries.get((column, row)) == cell for (row, column), cell in entries.items())
    is_binary = all(whole_number(cell) == 1 for cell in entries.values())
    if matrix.has_empty_diagonal and entries:
        if matrix.has_worded_names:
            return 4.0
        has_odd_names = matrix.targets is not None and not matrix.has_counting_names
        by_names = 0.25 * matrix.has_counting_names - 1.0 * has_odd_names
        if size == 2:
            return by_names - 1.25
        return by_names + (2.5 if size > 3 or is_symmetric or is_binary else 0.5)
    if size > 2 and (is_binary or (is_symmetric and size > 3)):
        return 1.5
    return -0.5 if size > 5 else -5.0


def _is_traffic(matrix: Matrix, grid: Grid, reading: Reading) -> bool:
    """Tell traffic, which joins nearly all pairs, from links, which join few but leave no node out."""
    if _LINKS.search(matrix.corner or "") or _is_said(_LINKS, grid):
        return False
    size = len(matrix.rows)
    pairs = {frozenset(pair) for pair in reading.ends if pair[0] != pair[1]}
    is_full = size > 3 and len(pairs) > 0.9 * size * (size - 1) / 2
    if matrix.targets is None or not reading.directed:
        return is_full or bool(_TRAFFIC.search(matrix.corner or "")) or _is_said(_TRAFFIC, grid)
    is_dense = len(matrix.entries) > 2 / 3 * size * (size - 1)
    is_one_sided = any(len({place[side] for place in matrix.entries}) < size for side in (0, 1))
    return is_dense or is_one_sided or bool(_TRAFFIC.search(matrix.corner or ""))


def _is_said(words: re.Pattern[str], grid: Grid) -> bool:
    return any(words.search(grid.text_of(cells)) for _, cells in grid.remarks)
