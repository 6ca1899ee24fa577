"""A whole traffic matrix on each line, row after row, as traffic engineering tools keep them."""

from math import isqrt

from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.questions import AmbiguousFileError, Choice
from scfp_gui.formats.tables.grid import Cell, Grid, starts_as_number
from scfp_gui.formats.tables.matrix import Matrix, is_nothing
from scfp_gui.formats.tables.numbers import Notation
from scfp_gui.model.amounts import read_amount
from scfp_gui.model.errors import InputError, located

_LEAST_SIZE = 3  # four numbers on a line are far likelier to be a link


def series_size(grid: Grid) -> int | None:
    """Return the number of nodes, if the lines are plainly flat matrices whatever their network is."""
    size = isqrt(grid.width)
    if size < _LEAST_SIZE or len(grid.rows) == grid.width or not fits_series(grid, size):
        return None
    is_too_wide_for_links = size > _LEAST_SIZE + 1
    return size if is_too_wide_for_links or has_empty_diagonals(grid, size) else None


def fits_series(grid: Grid, size: int) -> bool:
    """Tell whether each line is a matrix of this size: whole, after a time, or without its diagonal."""
    widths = {len(cells) for _, cells in grid.rows[:1] + grid.rows[-2:-1]}
    is_numeric = bool(grid.rows) and all(map(starts_as_number, grid.rows[0][1][1:]))
    return is_numeric and len(widths) == 1 and widths <= {size * size, size * size + 1, size * (size - 1)}


def has_empty_diagonals(grid: Grid, size: int) -> bool:
    """Tell whether no node sends to itself on any line."""
    diagonals = (cells[-size * size :: size + 1] for _, cells in grid.rows)
    return grid.width >= size * size and all(is_nothing(cell) for cells in diagonals for cell in cells)


def chosen_matrix(grid: Grid, size: int, options: ImportOptions) -> tuple[Matrix, str]:
    """Return the matrix that `options.matrix` asks for, and a note. Raises InputError."""
    count = len(grid.rows)
    width = len(grid.rows[0][1])
    for number, cells in grid.rows:
        if len(cells) != width:
            raise InputError(f"{grid.place(number)}: this matrix has {len(cells):,} entries, not {width:,}")
    if count > 1 and not options.matrix:
        raise AmbiguousFileError(
            f"it holds {count:,} traffic matrices, one on each line; choose one by its number, or the peak",
            [
                Choice("the first matrix", "matrix", "1"),
                Choice("the most that each pair has in any matrix", "matrix", "peak"),
            ],
        )
    lead = int(width == size * size + 1)
    if options.matrix == "peak":
        number = grid.rows[0][0]
        entries = _peaks(grid, lead, options)
        note = f"Took each pair's peak over the {count:,} traffic matrices, one on each line."
    elif (which := int(options.matrix or 1)) <= count:
        number, cells = grid.rows[which - 1]
        entries = cells[lead:]
        note = f"Read traffic matrix {which:,} of {count:,}, from {grid.place(number)}."
    else:
        raise InputError(f"there is no matrix {which:,}; the last is {count:,}")
    if len(entries) < size * size:
        for node in range(size):
            entries.insert(node * (size + 1), "0")
    rows = [(number, entries[start : start + size]) for start in range(0, size * size, size)]
    return Matrix(rows), note + " The first number of a line was taken as its time." * lead


def _peaks(grid: Grid, lead: int, options: ImportOptions) -> list[Cell]:
    notation = Notation(
        (cell for _, cells in grid.rows for cell in cells[lead:]), options.decimal, grid.delimiter
    )
    peaks = [0.0] * (len(grid.rows[0][1]) - lead)
    for number, cells in grid.rows:
        with located(grid.place(number)):
            for at, cell in enumerate(cells[lead:]):
                if not is_nothing(cell):
                    peaks[at] = max(
                        peaks[at], read_amount("a demand", notation.plain("a demand", cell), {})[0]
                    )
    return list(peaks)
