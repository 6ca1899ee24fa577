"""A grid with its header found, as records by field."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from scfp_gui.formats.field_names import RECORDS, Kind, value_fields
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import Attributes
from scfp_gui.formats.source import Source
from scfp_gui.formats.tables.delimited import read_delimited
from scfp_gui.formats.tables.grid import SAMPLE_ROWS, Cell, Grid, cell_text
from scfp_gui.formats.tables.headings import chosen_for, find_columns, heading_of, kind_of
from scfp_gui.formats.tables.numbers import Notation
from scfp_gui.formats.tables.workbook import read_sheets
from scfp_gui.formats.values import plain
from scfp_gui.model.errors import InputError, located
from scfp_gui.model.wording import counted, some_of

_BY_POSITION: dict[Kind, tuple[str, ...]] = {
    "links": ("source", "target", "capacity"),
    "nodes": ("id", "capacity"),
    "requests": ("source", "target", "bandwidth"),
}
# Of the columns that are no declared field of the model:
_OTHER_TEXT = ("id", "source", "target", "chain")
_OTHERS_WITH_UNITS = ("bandwidth", "distance")
_BLANKS = ("", "-", "–", "n/a", "na", "null", "none", "nan")


class Record(NamedTuple):
    """One row's values by field, and its place in the file."""

    place: str
    values: Attributes


def read_grids(source: Source, options: ImportOptions, expected: Kind | None) -> list[Grid]:
    """Read the cells of a workbook's sheets, or of a text file."""
    if source.is_archive:
        return read_sheets(source, options.sheet)
    mapping = options.mapping()
    return [read_delimited(source, lambda cells: kind_of(cells, expected, mapping) is not None)]


def header_of(grid: Grid, expected: Kind | None, options: ImportOptions) -> tuple[int, Kind] | None:
    """Return the position among the rows of a header that is understood, and what it heads."""
    for at, (_, cells) in enumerate(grid.rows[:SAMPLE_ROWS]):
        if kind := kind_of(cells, expected, options.mapping()):
            return at, kind
    return None


def body_start(grid: Grid) -> int:
    """Return the first row after any titles and comments."""
    rows = [(at, cells) for at, (_, cells) in enumerate(grid.rows[:SAMPLE_ROWS]) if not _is_remark(cells)]
    return rows[0][0] if rows else len(grid.rows)


def looks_like_titles(grid: Grid, at: int) -> bool:
    """Return whether a row has words over a column of numbers."""
    if at + 1 >= len(grid.rows):
        return False
    pairs = zip(grid.rows[at][1][2:], grid.rows[at + 1][1][2:], strict=False)
    return any(
        title != "" and not _starts_as_number(title) and _starts_as_number(below) for title, below in pairs
    )


class Table:
    """A grid with a header that is understood.

    `mapped` are the user's fields that this table has taken care of.
    """

    def __init__(self, grid: Grid, expected: Kind | None, options: ImportOptions) -> None:
        self._grid = grid
        self._decimal = options.decimal
        self._skipped = list[int]()
        header = header_of(grid, expected, options)
        start, self.kind = header or (body_start(grid), expected or "links")
        if start == len(grid.rows):
            raise InputError("the table has no rows of two columns or more")
        has_titles = bool(header) or looks_like_titles(grid, start)
        self._rows = grid.rows[start + has_titles :]
        width = max(len(cells) for _, cells in grid.rows[start : start + SAMPLE_ROWS])
        titles = grid.rows[start][1] if has_titles else [f"column {at + 1}" for at in range(width)]
        self._headings = [heading_of(title) for title in titles]
        if twice := [
            name for name, n in Counter(h.title.casefold() for h in self._headings).items() if name and n > 1
        ]:
            raise InputError(f'{grid.place(grid.rows[start][0])}: two columns are called "{twice[0]}"')
        self.mapped = set(chosen_for(self.kind, options.mapping()))
        self._columns = find_columns(self._headings, self.kind, options.mapping())
        declared = value_fields(RECORDS[self.kind])
        self._text_fields = {*_OTHER_TEXT, *(field.name for field in declared if not field.numeric)}
        self._fields_with_units = {*_OTHERS_WITH_UNITS, *(field.name for field in declared if field.unit)}
        self._guessed = not has_titles
        if self._guessed:
            for at, field in enumerate(_BY_POSITION[self.kind][:width]):
                if at not in self._columns.values():
                    self._columns.setdefault(field, at)
        elif not header and not set(_BY_POSITION[self.kind][:-1]) <= self._columns.keys():
            needed = {"links": "source=…, target=…", "nodes": "node_id=…", "requests": "from=…, to=…"}[
                self.kind
            ]
            raise InputError(
                f"{grid.place(grid.rows[start][0])}: the titles {some_of(map(cell_text, titles), 12)} "
                f'are not known; map the columns (--columns "{needed}")'
            )

    @property
    def titles(self) -> dict[str, str]:
        """The title of each known column, by its field."""
        return {field: self._headings[at].title for field, at in self._columns.items()}

    def records(self) -> Iterator[Record]:
        """Return the rows as records.

        Known columns go by their field's name, and the others by their title.
        """
        fields = {at: field for field, at in self._columns.items()}
        numeric = [at for at, field in fields.items() if field not in self._text_fields]
        cells = (row[at] for _, row in self._rows for at in numeric if at < len(row))
        notation = Notation(cells, self._decimal, self._grid.delimiter)
        titles = [heading.title for heading in self._headings]
        for number, row in self._rows:
            # A lone word may be a row that was cut short, so only a sentence passes for a remark here.
            is_sentence = self.kind != "nodes" and _is_remark(row) and " " in str(row[-1])
            is_total = number == self._rows[-1][0] and str(row[0]).lower().rstrip(":") in ("total", "sum")
            if is_sentence or is_total or str(row[0]).startswith("#") or row == titles:
                self._skipped.append(number)
                continue
            place = self._grid.place(number)
            values = {}
            with located(place):
                if len(row) > len(titles):
                    raise InputError(
                        f"there are {len(row)} cells under {len(titles)} titles; is a comma out of place?"
                    )
                for at, cell in enumerate(row):
                    if at not in numeric:
                        values[fields.get(at) or self._spare_name(at)] = cell_text(cell)
                    elif str(cell).lower() not in _BLANKS:
                        values[fields[at]] = self._with_unit(at, fields[at], notation.plain(titles[at], cell))
            yield Record(place, values)

    def notes(self) -> list[str]:
        """Call it after `records`."""
        where = "" if self._grid.sheet is None else f'In sheet "{self._grid.sheet}": '
        taken = [f'{field} from "{title}"' for field, title in self.titles.items()]
        lead = "There is no header, so took" if self._guessed else "Took"
        notes = [f"{where}{lead} the {self.kind}' {', '.join(taken)}."]
        if self._skipped:
            numbers = some_of(map(str, self._skipped))
            notes.append(
                f"{where}Skipped {counted(len(self._skipped), 'row')} of remarks or totals: {numbers}."
            )
        return notes

    def _spare_name(self, at: int) -> str:
        heading = self._headings[at]
        is_shadowed = heading.name in map(plain, self._columns) or not heading.title
        return f"{heading.title} (column {at + 1})".strip() if is_shadowed else heading.title

    def _with_unit(self, at: int, field: str, text: str) -> str:
        unit = self._headings[at].unit
        if not unit or field not in self._fields_with_units:
            return text
        return "|".join(
            f"{part} {unit}" if part[-1:].isdigit() else part for part in text.replace(";", "|").split("|")
        )


def _is_remark(cells: list[Cell]) -> bool:
    return str(cells[0]).startswith("#") or sum(cell != "" for cell in cells) < 2


def _starts_as_number(cell: Cell) -> bool:
    return (
        not isinstance(cell, str) or cell.lstrip("-.,")[:1].isdigit() or cell.lower() in ("inf", "unlimited")
    )
