"""Readings of rows as a list, with two ends on each, where no title is understood."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from scfp_gui.formats.field_names import Kind
from scfp_gui.formats.layouts.reading import Pairs, Reading
from scfp_gui.formats.naming import whole_id
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.tables.grid import (
    BLANKS,
    SAMPLE_ROWS,
    Grid,
    cell_text,
    is_counting,
    starts_as_number,
    whole_number,
)
from scfp_gui.formats.tables.header import body_start, from_row, looks_like_titles, under_titles
from scfp_gui.formats.tables.headings import chosen_for
from scfp_gui.formats.tables.table import Table
from scfp_gui.model import InputError

Doubt = Callable[[Pairs], float]


def list_readings(
    grid: Grid, kind: Kind, fields: tuple[str, ...], doubt: Doubt, options: ImportOptions
) -> Iterator[Reading]:
    """Offer the rows as they stand, under unknown titles, and after a column of tags or row numbers."""
    grid = from_row(grid, body_start(grid))
    if not grid.rows:
        return
    has_chosen_ends = bool(chosen_for(kind, options.mapping()).keys() & {"source", "from"})
    for header, support, body in _bodies(grid):
        layout = {"shape": "list", "header": header}
        if body.titles:
            yield table_reading(layout, support, kind, body, doubt, options)
            continue
        as_it_stands = replace(body, fields=fields)
        yield table_reading(layout | {"lead": "no-lead-column"}, support, kind, as_it_stands, doubt, options)
        if body.width > 2 and not has_chosen_ends and (lead := _lead_support(body, kind)) is not None:
            shifted = replace(body, fields=("", *fields))
            yield table_reading(
                layout | {"lead": "lead-column"}, support + lead, kind, shifted, doubt, options
            )


def table_reading(
    layout: dict[str, str], support: float, kind: Kind, grid: Grid, doubt: Doubt, options: ImportOptions
) -> Reading:
    """Make the reading of one grid whose header is settled."""
    columns = columns_of(grid, kind, options)
    amounts = columns.get("capacity" if kind == "links" else "bandwidth")
    if amounts is not None and not grid.titles:
        sample = [cells[amounts] for _, cells in grid.rows[:SAMPLE_ROWS] if amounts < len(cells)]
        words = [cell for cell in sample if not starts_as_number(cell) and str(cell).lower() not in BLANKS]
        support -= 4.0 * (2 * len(words) > len(sample))
    return Reading(layout, support, [(kind, grid)], partial(pairs_of, grid, columns), doubt)


def columns_of(grid: Grid, kind: Kind, options: ImportOptions) -> dict[str, int]:
    """Return the fields' positions. A table that is at fault says so if it is chosen, and not before."""
    try:
        return Table(grid, kind, options).columns
    except InputError:
        return {}


def pairs_of(grid: Grid, columns: dict[str, int]) -> Pairs:
    """List the ends of each row."""
    sources = grid.column(columns.get("source", 0))
    targets = grid.column(columns.get("target", 1))
    return list(zip(map(whole_id, sources), map(whole_id, targets), strict=True))


def _bodies(grid: Grid) -> Iterator[tuple[str, float, Grid]]:
    """Yield the rows with the first as data and as titles, each with its word and its support."""
    yield "no-header", 0.0, grid
    if len(grid.rows) < 2:
        return
    first = [cell_text(cell) for cell in grid.rows[0][1]]
    below = [[cell_text(cell) for cell in cells[:2]] for _, cells in grid.rows[1:]]
    are_ends_numbered = all(whole_number(end) is not None for ends in below[:SAMPLE_ROWS] for end in ends)
    recurs = any(end in first[:2] for ends in below for end in ends)
    counted = first[1:] if first[0] == "" else first
    if counted == [str(at) for at in range(len(counted))]:  # as pandas titles columns that have no names
        body = from_row(grid, 1)
        if first[0] == "":
            rows = [(number, cells[1:] or [""]) for number, cells in body.rows]
            yield (
                "header",
                3.0,
                replace(body, rows=rows, notes=(*body.notes, "Passed over the rows' numbers.")),
            )
        else:
            yield (
                "header",
                -3.0 if any(starts_as_number(end) for ends in below for end in ends) else 3.0,
                body,
            )
    elif looks_like_titles(grid, 0):
        yield "header", 3.0, under_titles(grid, 0)
    elif recurs or any(map(starts_as_number, first)):
        yield "header", -9.0, from_row(grid, 1)
    elif are_ends_numbered:
        yield "header", 3.0, under_titles(grid, 0)
    else:
        has_digit = any(character.isdigit() for cell in first for character in cell)
        yield "header", -3.5 if has_digit or len(below) < 2 else -1.5, under_titles(grid, 0)


def _lead_support(grid: Grid, kind: Kind) -> float | None:
    """Return the support for a first column of tags, row numbers, ids or demands' times, if it can be one."""
    first = grid.column(0)
    distinct = len(set(first))
    if distinct not in (1, len(first)) and kind != "requests":
        return None
    support = -0.75 if (distinct == 1 or is_counting(first)) and len(first) > 2 else -1.5
    thirds = set(grid.column(2))
    are_amounts = all(map(starts_as_number, thirds)) and (
        len(thirds) == 1 or thirds.isdisjoint(grid.column(1))
    )
    return support - 1.25 * (grid.width == 3) - 1.5 * are_amounts
