"""A grid with its header found, as records by field."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from scfp_gui.formats.bad_requests import BadRequests
from scfp_gui.formats.field_names import Kind
from scfp_gui.formats.naming import whole_id
from scfp_gui.formats.notes import warning
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import Attributes
from scfp_gui.formats.tables.amount_cells import AmountCells
from scfp_gui.formats.tables.grid import BLANKS, SAMPLE_ROWS, Cell, Grid, cell_text, fault_of, whole_number
from scfp_gui.formats.tables.header import with_header
from scfp_gui.formats.tables.headings import chosen_for, find_columns, heading_of, rivals_of
from scfp_gui.formats.values import plain
from scfp_gui.model.errors import InputError, located
from scfp_gui.model.wording import counted, quoted, some_of

_NEEDED = {"links": "source=…, target=…", "nodes": "node_id=…", "requests": "from=…, to=…"}


class Record(NamedTuple):
    """One row's values by field, and its place in the file."""

    place: str
    values: Attributes


class Table:
    """A grid with a header that is understood.

    `columns` are the fields' positions. `mapped` are the user's fields that this table has taken care of.
    """

    def __init__(self, grid: Grid, expected: Kind | None, options: ImportOptions) -> None:
        self.kind: Kind = expected or "links"
        if grid.titles is None and grid.fields is None:
            grid, self.kind = with_header(grid, expected, options)
        if not grid.rows and not grid.titles and not grid.is_derived:
            raise InputError("the table has no rows of two columns or more")
        self.grid = grid
        self._options = options
        self._notes: list[str] = []
        self._skipped: list[int] = []
        self._bad = BadRequests(len(grid.rows), options.skip_bad_requests)
        self._headings = [heading_of(title) for title in self._titles_of(grid)]
        self.mapped = set(chosen_for(self.kind, options.mapping()))
        self.columns = find_columns(self._headings, self.kind, options.mapping())
        for at, field in enumerate((grid.fields or ())[: len(self._headings)]):
            if field and at not in self.columns.values():
                self.columns.setdefault(field, at)
        if grid.titles:
            with located(grid.place(grid.titles[0])):
                self._check_titles()

    def __len__(self) -> int:
        return len(self.grid.rows)

    @property
    def titles(self) -> dict[str, str]:
        """The title of each known column, by its field."""
        return {field: self._headings[at].title for field, at in self.columns.items()}

    def records(self) -> Iterator[Record]:
        """Return the rows as records.

        Known columns go by their field's name, and the others by their title.
        """
        amounts = AmountCells(self.grid, self.kind, self._headings, self.columns, self._options)
        self._notes += amounts.notes
        fields = {at: field for field, at in self.columns.items()}
        names = [fields.get(at) or self._spare_name(at) for at in range(len(self._headings))]
        numbered = self._numbered_columns()
        guard = self._bad.guard if self.kind == "requests" else located
        for number, row in self.grid.rows:
            if self._is_no_record(number, row):
                self._skipped.append(number)
                continue
            place = self.grid.place(number)
            record = None
            with guard(place):
                record = Record(place, self._values(row, names, amounts, numbered))
            if record:
                yield record

    def notes(self) -> list[str]:
        """Say how the table was understood. Call it after `records`."""
        grid = self.grid
        where = "" if grid.sheet is None else f'In sheet "{grid.sheet}": '
        taken = [f'{field} from "{title}"' for field, title in self.titles.items()]
        lead = "Took" if grid.titles else "There is no header, so took"
        notes = [] if grid.is_derived else [f"{where}{lead} the {self.kind}' {', '.join(taken)}."]
        if self._skipped:
            skipped = f"Skipped {counted(len(self._skipped), 'row')} of remarks or totals"
            notes.append(grid.about_rows(skipped, self._skipped))
        return [*notes, *grid.notes, *self._notes, *self._bad.notes()]

    def _titles_of(self, grid: Grid) -> list[Cell]:
        if grid.titles is None:
            return [f"column {at + 1}" for at in range(grid.width)]
        number, titles = grid.titles
        is_in_remark = any(number == remark[0] for remark in grid.remarks)
        # A remark may name only the first columns.
        return titles + [f"column {at + 1}" for at in range(len(titles), grid.width if is_in_remark else 0)]

    def _check_titles(self) -> None:
        uses = Counter(heading.title.casefold() for heading in self._headings)
        if twice := [name for name, count in uses.items() if name and count > 1]:
            raise InputError(f'two columns are called "{twice[0]}"')
        keys = {"id"} if self.kind == "nodes" else {"source", "target"}
        has_key = keys <= self.columns.keys() or "chain" in self.columns
        if not has_key and not self._take_first_columns_as_ends():
            titles = some_of((heading.title for heading in self._headings), 12)
            raise InputError(
                f'the titles {titles} are not known; map the columns (--columns "{_NEEDED[self.kind]}")'
            )
        chosen = {plain(heading_of(column).title) for column in self._options.mapping().values()}
        for field, at in self.columns.items():
            title = self._headings[at].title
            if (rivals := rivals_of(self._headings, at)) and not {plain(title), str(at + 1)} & chosen:
                fault = f"Took the {field} from {quoted(title)}, and not from {some_of(map(quoted, rivals))}."
                self._notes.append(
                    warning(f'{fault} To take another, name it (--columns "{field}={rivals[0]}").')
                )

    def _take_first_columns_as_ends(self) -> bool:
        """Take two columns of numbered nodes as the ends, whatever their titles, such as "i" and "j"."""
        first = int(not self._headings[0].title)  # pandas writes its index first, with no title
        ends = {"source": first, "target": first + 1}
        if self.kind == "nodes" or ends.keys() & self.columns or {*ends.values()} & {*self.columns.values()}:
            return False
        sources, targets = (self.grid.column(at)[:SAMPLE_ROWS] for at in ends.values())
        are_numbered = all(whole_number(end) is not None for end in sources + targets)
        are_alone = len(self._headings) == first + 2
        if not are_alone and not (are_numbered and set(sources) & set(targets)):
            return False
        self.columns = ends | self.columns
        if len(self.columns) + first < len(self._headings):
            fault = "The titles are not known, so the first two columns were taken as the ends."
            self._notes.append(warning(f"{fault} Say what the others hold (--columns)."))
        return len(self._headings) >= first + 2

    def _numbered_columns(self) -> list[int]:
        """List the columns of nodes whose "1.0" is the id 1, which it is not beside "1.1"."""
        keys = ("id",) if self.kind == "nodes" else ("source", "target")
        columns = [self.columns[field] for field in keys if field in self.columns]
        names = {name for at in columns for name in self.grid.column(at) if "." in name}
        numbers = [name for name in names if name.replace(".", "", 1).isdigit() or whole_id(name) != name]
        return columns if numbers and all(whole_id(name) != name for name in numbers) else []

    def _is_no_record(self, number: int, row: list[Cell]) -> bool:
        # A lone word may be a row that was cut short, so only a sentence passes for a remark here.
        is_sentence = self.kind != "nodes" and " " in str(row[-1]) and not any(row[:-1])
        if is_sentence and self.grid.sheet is None and all(map(str.isdigit, str(row[-1]).split()[1:])):
            is_sentence = False  # It is a row with another separator.
        is_total = number == self.grid.rows[-1][0] and str(row[0]).lower().rstrip(":") in ("total", "sum")
        is_header = self.grid.titles is not None and row == self.grid.titles[1]
        is_blank = not row[0] and all(str(cell).lower() in BLANKS for cell in row)
        return not self.grid.is_derived and (is_sentence or is_total or is_header or is_blank)

    def _values(
        self, row: list[Cell], names: list[str], amounts: AmountCells, numbered: list[int]
    ) -> Attributes:
        if len(row) > len(names):
            if not self.grid.titles:
                raise InputError(
                    f"there are {len(row)} cells, where the rows above have {len(names)} at most"
                )
            raise InputError(
                f"there are {len(row)} cells under {len(names)} titles; is a separator out of place?"
            )
        values = {}
        for at, cell in enumerate(row):
            if (fault := fault_of(cell)) and names[at] in self.columns:
                raise InputError(f"{self._headings[at].title}: {fault}")
            if at not in amounts.columns:
                values[names[at]] = whole_id(cell_text(cell)) if at in numbered else cell_text(cell)
            elif str(cell).lower() not in BLANKS:
                values[names[at]] = amounts.plain(at, cell)
        if self.kind != "nodes" and not values.get("chain"):
            self._require_ends(values)
        return values

    def _require_ends(self, values: Attributes) -> None:
        for end in ("source", "target"):
            if values.get(end, "") in ("", "nan", "NaN"):
                raise InputError(f"the {'link' if self.kind == 'links' else 'demand'} has no {end}")

    def _spare_name(self, at: int) -> str:
        heading = self._headings[at]
        is_shadowed = heading.name in map(plain, self.columns) or not heading.title
        return f"{heading.title} (column {at + 1})".strip() if is_shadowed else heading.title
