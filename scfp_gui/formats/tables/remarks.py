"""Telling remarks from data, and what remarks say of the table."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace

from scfp_gui.formats.notes import warning
from scfp_gui.formats.tables.delimited import MIXED, REMARK_MARKS, SPACES, IsHeader
from scfp_gui.formats.tables.grid import Cell, Grid, Row, fault_of, starts_as_number, trimmed
from scfp_gui.model.unit_names import usual_spelling
from scfp_gui.model.units import is_rate
from scfp_gui.model.wording import counted

_HASHED_WORD = re.compile(r"#[^\s#]+")
_RULE = re.compile(r"[-=_+:|]{3,}")
_REMARK_IN_CELL = re.compile(r"(.*?\S)(?:\s+(?:#|//)|\s+%\s*\w|(?<=[0-9])#\s)")


def without_remarks(
    grid: Grid, is_header: IsHeader, is_node: Callable[[str], bool] = lambda _: False
) -> Grid:
    """Move the rows that are remarks to `remarks`, and cut those at the ends of lines."""
    grid = replace(grid, rows=[row for row in grid.rows if not _is_rule(row[1])])
    marked = [row for row in grid.rows if _is_marked(row[1][0])]
    unmarked = [row for row in grid.rows if not _is_marked(row[1][0])] if marked else grid.rows
    like_data = _like_data(marked, unmarked, is_header)
    data = _data_among(like_data, unmarked, is_header, is_node)
    remarks = tuple(row for row in marked if row[0] not in data)
    numbers = {number for number, _ in remarks}
    rows = [row for row in grid.rows if row[0] not in numbers]
    notes = list(grid.notes)
    if remarks:
        notes.append(grid.about_rows(f"Passed over {counted(len(remarks), 'remark')}", sorted(numbers)))
    if left_out := [number for number, _ in like_data if number not in data]:
        fault = grid.about_rows(
            'Rows that start with "#" were left out, though they look like data', left_out
        )
        notes.append(warning(f'{fault} Remove the "#" if they are wanted.'))
    if grid.sheet is None and (cut := _trailing_remarks(grid, rows, is_header)):
        rows = [(number, cut.get(number, cells)) for number, cells in rows]
        notes.append(grid.about_rows("Passed over the remarks that end some lines", cut))
    return replace(grid, rows=rows, remarks=remarks, notes=tuple(notes))


def rate_named_in(texts: Iterable[str]) -> str | None:
    """Return the unit of rate that the texts speak of, if it is just one and is not part of an amount."""
    words = [word for text in texts for word in re.findall(r"(?<![0-9] )(?<![\w/])[^\W\d][\w/]*", text)]
    rates = {usual_spelling(word) for word in words if is_rate(usual_spelling(word))}
    return rates.pop() if len(rates) == 1 else None


def _is_marked(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.startswith(REMARK_MARKS) and not fault_of(cell)


def _is_rule(cells: list[Cell]) -> bool:
    """Tell whether a row is a drawn line, as under the titles of a table in Markdown."""
    first = cells[0] or cells[-1]
    return bool(_RULE.fullmatch(str(first))) and all(_RULE.fullmatch(str(cell)) for cell in cells if cell)


def _like_data(marked: list[Row], unmarked: list[Row], is_header: IsHeader) -> list[Row]:
    """List the marked rows that would be data without their mark."""
    rows = [row for row in marked if _HASHED_WORD.fullmatch(str(row[1][0])) and len(row[1]) > 1]
    if not rows:
        return []
    widths = Counter(len(cells) for _, cells in unmarked or rows)
    usual = set(widths) if unmarked else {widths.most_common(1)[0][0]}
    has_numbers = any(_has_number(cells[1:]) for _, cells in unmarked or rows)
    return [
        (number, cells)
        for number, cells in rows
        if len(cells) in usual and (_has_number(cells[1:]) or not (has_numbers or is_header(cells)))
    ]


def _data_among(
    like_data: list[Row], unmarked: list[Row], is_header: IsHeader, is_node: Callable[[str], bool]
) -> set[int]:
    """Return the numbers of the rows whose "#" is part of an id."""
    if not like_data:
        return set()
    others = [
        cells for at, (_, cells) in enumerate(unmarked) if len(cells) > 1 and (at > 9 or not is_header(cells))
    ]
    names = {cell for cells in others for cell in cells[1:]} | {
        cell for _, row in like_data for cell in row[1:]
    }
    # "#7" among rows that start with 5 and 6 was put out of use; among "r5" and "r6" it is an id.
    has_numbered_rows = any(starts_as_number(cells[0]) for cells in others)
    return {
        number
        for number, (first, second, *_) in like_data
        if not others
        or first in names
        or is_node(str(first))
        or _HASHED_WORD.fullmatch(str(second))
        or (str(first)[1:].isdigit() and not has_numbered_rows)
    }


def _has_number(cells: list[Cell]) -> bool:
    return any(map(starts_as_number, cells))


def _trailing_remarks(grid: Grid, rows: list[Row], is_header: IsHeader) -> dict[int, list[Cell]]:
    """Return what is left of each row that ends in a remark, by its number."""
    suspects = [row for row in rows if re.search(r"[#%]|//", "".join(map(str, row[1])))]
    if not suspects:
        return {}
    names = {cell for _, cells in rows for cell in cells}
    titled = max((len(cells) for _, cells in rows[:10] if is_header(cells)), default=0)
    cut = {}
    for number, cells in suspects:
        if grid.delimiter in (SPACES, MIXED):
            kept = _before_marked_word(cells, max(titled, 2))
        else:
            kept = _before_mark_in_cell(cells, titled, names)
        if kept != cells and trimmed(kept):
            cut[number] = kept
    return cut


def _before_marked_word(cells: list[Cell], data_width: int) -> list[Cell]:
    for at, cell in enumerate(cells):
        is_percentage = cell == "%" and at == len(cells) - 1
        if at and _is_marked(cell) and not is_percentage and (cell in REMARK_MARKS or at >= data_width):
            return cells[:at]
    return cells


def _before_mark_in_cell(cells: list[Cell], titled: int, names: set[Cell]) -> list[Cell]:
    for at, cell in enumerate(cells):
        if at >= max(titled, 2) and _is_marked(cell):
            return cells[:at]
        found = _REMARK_IN_CELL.match(str(cell))
        if not found or at < titled - 1:
            continue
        # A label may be "Rack #4", so an amount or a name that is used elsewhere must stand before the mark.
        is_set_apart = " # " in str(cell) and not titled
        if starts_as_number(found[1]) or found[1] in names or is_set_apart:
            return [*cells[:at], found[1]]
    return cells
