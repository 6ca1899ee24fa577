"""Square tables, with or without the nodes' names along the top and down the side."""

import re
from dataclasses import dataclass
from functools import cached_property

from scfp_gui.formats.naming import whole_id
from scfp_gui.formats.tables.delimited import MIXED, SPACES
from scfp_gui.formats.tables.grid import BLANKS, Cell, Grid, Row, cell_text, is_counting, starts_as_number
from scfp_gui.formats.tables.header import body_start

_NOTHING = re.compile(
    r"[-+]?(?:0*[.,]?0*(?:e[-+]?[0-9]+)?|inf(?:inity)?)|-1(?:\.0*)?|x|∞|false", re.IGNORECASE
)
_TOTALS = ("total", "totals", "sum")


def is_nothing(cell: Cell) -> bool:
    """Tell whether an entry stands for no link or no demand, as 0, a blank, "-", "inf" and −1 do."""
    text = cell_text(cell)
    return text == "0" or text.lower() in BLANKS or _NOTHING.fullmatch(text) is not None


@dataclass
class Matrix:
    """Rows of entries. `sources` and `targets` are None without names; the `corner` may say what it holds."""

    rows: list[Row]
    sources: list[str] | None = None
    targets: list[str] | None = None
    corner: str | None = None
    has_both_names: bool = False

    @cached_property
    def entries(self) -> dict[tuple[int, int], Cell]:
        """Those that stand for something, by row and column."""
        return {
            (row, column): cell
            for row, (_, cells) in enumerate(self.rows)
            for column, cell in enumerate(cells)
            if not is_nothing(cell)
        }

    @property
    def has_empty_diagonal(self) -> bool:
        """Whether no node has an entry for itself."""
        if self.sources and self.targets:
            return all(self.sources[row] != self.targets[column] for row, column in self.entries)
        return all(row != column for row, column in self.entries)

    @property
    def has_worded_names(self) -> bool:
        """Whether its names could not be entries."""
        return not all(map(starts_as_number, self.targets or ()))

    @property
    def has_counting_names(self) -> bool:
        """Whether its names are 0, 1, 2, … or 1, 2, 3, …, which entries seldom are."""
        return is_counting(self.targets or ())

    @property
    def is_plainly_labelled(self) -> bool:
        """Whether its first row and column can only be names."""
        has_worded_corner = self.corner is not None and not starts_as_number(self.corner)
        return self.has_both_names and (self.has_worded_names or has_worded_corner)


def labelled_matrix(grid: Grid) -> tuple[list[str], list[Row]] | None:
    """Return the targets and the rows, if the first row names what the first column does.

    The corner may hold anything.
    """
    for at, (_, cells) in enumerate(grid.rows[: body_start(grid) + 1]):
        count = len(grid.rows) - at - 1
        if count > 1 and len(cells) - count in (0, 1):
            rows = grid.rows[at + 1 :]
            targets = _names(cells[-count:])
            if len(set(targets)) == count and set(targets) == set(_names([row[0] for _, row in rows])):
                return targets, rows
    return None


def matrices_in(grid: Grid) -> list[Matrix]:
    """List the ways in which a grid is square, those with most names first."""
    grid = without_totals(grid)
    rows = grid.rows
    if len(rows) < 2 or len(rows) > grid.width + 1:
        return []
    found = []
    top = rows[0][1]
    widths = {len(cells) for _, cells in rows}
    has_gaps = any("" in cells for _, cells in rows)  # Then blanks may have been cut from the ends of rows.
    if labelled := labelled_matrix(grid):
        targets, body = labelled
        corner = cell_text(top[0]) if len(top) > len(targets) else None
        lengths = {len(cells) - 1 for _, cells in body}
        # Rows may end in blanks, but an adjacency list is ragged too.
        may_be_ragged = (
            max(lengths) > 0 and not starts_as_number(top[0]) and grid.delimiter not in (SPACES, MIXED)
        )
        if max(lengths) <= len(targets) and (may_be_ragged or lengths == {len(targets)}):
            found.append(with_side_names(body, targets, corner))
    side = _names([cells[0] for _, cells in rows])
    for names, body in ((_names(top), rows[1:]), (None, rows)):
        fits = widths == {len(body)} or (has_gaps and max(widths) == len(body))
        if fits and len(body) > 1 and (names is None or len(set(names)) == len(body)):
            found.append(Matrix(body, names, names))
    if widths == {len(rows) + 1} and len(set(side)) == len(side):
        found.append(Matrix([(number, cells[1:]) for number, cells in rows], side, side))
    return [matrix for matrix in found if holds_amounts(matrix) and _could_be_names(matrix.targets or [])]


def with_side_names(rows: list[Row], targets: list[str], corner: str | None) -> Matrix:
    """Make a matrix of rows that each start with their source."""
    sources = _names([cells[0] for _, cells in rows])
    return Matrix([(number, cells[1:]) for number, cells in rows], sources, targets, corner, True)


def holds_amounts(matrix: Matrix) -> bool:
    """Tell whether most entries are amounts. The odd one that is not gets its own message later."""
    words = sum(not starts_as_number(cell) and cell != "True" for cell in matrix.entries.values())
    return 2 * words < len(matrix.entries) or not words


def without_totals(grid: Grid) -> Grid:
    """Drop a last column and a last row that are titled as totals."""
    rows = grid.rows
    if rows and str(rows[-1][1][0]).lower() in _TOTALS:
        rows = rows[:-1]
    if rows and str(rows[0][1][-1]).lower() in _TOTALS and len(rows[0][1]) > 1:
        rows = [(number, cells[: len(rows[0][1]) - 1]) for number, cells in rows]
    return grid if rows is grid.rows else Grid(rows, grid.sheet, grid.delimiter)


def _could_be_names(names: list[str]) -> bool:
    return not any(re.fullmatch(r"[0-9]*[.,][0-9]+", name) for name in names)


def _names(cells: list[Cell]) -> list[str]:
    return [whole_id(cell_text(cell)) for cell in cells]
