"""A table's cells, before any has a meaning."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from unicodedata import normalize

from scfp_gui.formats.naming import whole_id
from scfp_gui.model.limits import MAX_LINKS
from scfp_gui.model.wording import some_of

Cell = str | float
Row = tuple[int, list[Cell]]  # its number, and its cells up to the last that is filled

SAMPLE_ROWS = 100  # a header is looked for among these
MOST_ROWS = MAX_LINKS + SAMPLE_ROWS


BLANKS = ("", "-", "–", "n/a", "na", "null", "none", "nan")
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|NAME\?|(?:REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!|#{4,})")
_STARTS_AS_NUMBER = re.compile(r"[-+.,]?[0-9]|(?:inf|unlimited)$", re.IGNORECASE)
_WHOLE = re.compile(r"[0-9]{1,15}")


class UnsavedFormula(str):
    """The text of a workbook's formula that has no value saved with it."""


@dataclass
class Grid:
    """Rows that are not empty. `sheet` is None for text, which has a `delimiter` instead.

    Once its header is settled, it has `titles`, or else `fields` by position, and `rows` are its body.
    It `is_derived` if it was made from rows of another shape, such as a matrix.
    """

    rows: list[Row]
    sheet: str | None = None
    delimiter: str | None = None
    remarks: tuple[Row, ...] = ()
    notes: tuple[str, ...] = ()
    titles: Row | None = None
    fields: tuple[str, ...] | None = None
    is_derived: bool = False

    @property
    def width(self) -> int:
        """The most cells that one of the first rows has."""
        return max((len(cells) for _, cells in self.rows[:SAMPLE_ROWS]), default=0)

    def column(self, at: int) -> list[str]:
        """Return a column's texts, with a blank for each row that is too short."""
        return [cell_text(cells[at]) if at < len(cells) else "" for _, cells in self.rows]

    def text_of(self, cells: list[Cell]) -> str:
        """Join a row's cells again."""
        return (self.delimiter or " ").join(map(cell_text, cells))

    def about_rows(self, sentence: str, numbers: Iterable[int]) -> str:
        """End a sentence with the numbers of the lines or rows that it concerns."""
        where = "line" if self.sheet is None else f'sheet "{self.sheet}", row'
        return f"{sentence}: {where} {some_of(map(str, numbers), 10)}."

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


def starts_as_number(cell: Cell) -> bool:
    """Tell whether a cell could be an amount, with or without a unit."""
    return not isinstance(cell, str) or _STARTS_AS_NUMBER.match(cell) is not None


def whole_number(cell: Cell) -> int | None:
    """Return the count or the numbered id that a cell holds, or None."""
    text = whole_id(cell_text(cell))
    return int(text) if _WHOLE.fullmatch(text) else None


def fault_of(cell: Cell) -> str:
    """Say what is wrong with a cell that a spreadsheet could not work out, or nothing."""
    if isinstance(cell, UnsavedFormula):
        return f"the formula {cell} has no saved value; open the workbook in a spreadsheet and save it again"
    if isinstance(cell, str) and cell[:1] == "#" and _SPREADSHEET_ERROR.fullmatch(cell):
        return f"the cell holds the error {cell}"
    return ""


def is_counting(names: Sequence[str]) -> bool:
    """Tell whether names are 0, 1, 2, … or 1, 2, 3, …."""
    start = whole_number(names[0]) if names else None
    return start in (0, 1) and all(whole_number(name) == at for at, name in enumerate(names, start or 0))
