"""A table's cells, before any has a meaning."""

from dataclasses import dataclass
from unicodedata import normalize

from scfp_gui.model.limits import MAX_LINKS

Cell = str | float
Row = tuple[int, list[Cell]]  # its number, and its cells up to the last that is filled

SAMPLE_ROWS = 100  # a header is looked for among these
MOST_ROWS = MAX_LINKS + SAMPLE_ROWS


@dataclass
class Grid:
    """Rows that are not empty. `sheet` is None for text, which has a `delimiter` instead."""

    rows: list[Row]
    sheet: str | None = None
    delimiter: str | None = None

    def place(self, number: int) -> str:
        """Word a row's place for a message."""
        return f"line {number}" if self.sheet is None else f'sheet "{self.sheet}", row {number}'


def trimmed(cells: list[Cell]) -> list[Cell]:
    """Drop the blank cells at the end of a row, and return it."""
    while cells and cells[-1] == "":
        cells.pop()
    return cells


def cell_text(cell: Cell) -> str:
    """Return a cell as text. A workbook's node 7 is the number 7.0, and becomes "7"."""
    if isinstance(cell, str):
        return normalize("NFC", cell)
    return str(int(cell)) if cell.is_integer() else str(cell)
