"""Rewriting a table's numeric cells in the one notation that the readers of attributes take."""

import re

from scfp_gui.formats.field_names import RECORDS, Kind, value_fields
from scfp_gui.formats.notes import warning
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.tables.comma_lists import ask_about_commas, lengths_allow_lists, rules_out_decimals
from scfp_gui.formats.tables.grid import Cell, Grid
from scfp_gui.formats.tables.headings import Heading, is_unit
from scfp_gui.formats.tables.numbers import Notation
from scfp_gui.formats.time_texts import is_date
from scfp_gui.formats.values import bracketed_list, to_names
from scfp_gui.model.wording import quoted

# Of the columns that are no declared field of the model:
_OTHER_TEXT = ("id", "source", "target", "chain")
_OTHERS_WITH_UNITS = ("bandwidth", "distance")
_TIMES = ("arrival", "duration", "end")
_MAY_BE_LISTS = ("load", "bandwidth")
_YEAR = re.compile(r"(?:19|20)[0-9]{2}")


class AmountCells:
    """The numeric `columns` of a table, by position, with the decimal mark and the units that they have."""

    def __init__(
        self, grid: Grid, kind: Kind, headings: list[Heading], columns: dict[str, int], options: ImportOptions
    ) -> None:
        declared = value_fields(RECORDS[kind])
        text_fields = {*_OTHER_TEXT, *(field.name for field in declared if not field.numeric)}
        with_units = {*_OTHERS_WITH_UNITS, *_TIMES, *(field.name for field in declared if field.unit)}
        self.columns = {at: field for field, at in columns.items() if field not in text_fields}
        self.notes: list[str] = []
        self._grid = grid
        self._headings = headings
        self._units: dict[int, str] = {}
        self._chains_have_commas = False
        for at, field in self.columns.items():
            if field in with_units and headings[at].unit:
                self._take_unit(at, field)
        suspects = self._possible_lists(columns) if kind == "requests" else []
        self._notation = self._notation_without(suspects, options)
        self._lists = [at for at in suspects if self._is_list(at, options)]
        if self._lists != suspects:
            self._notation = self._notation_without(self._lists, options)

    def plain(self, at: int, cell: Cell) -> str:
        """Return a cell with a decimal point, its title's unit, and bars between the items of a list."""
        if self.columns[at] in _TIMES and isinstance(cell, str) and (":" in cell or is_date(cell)):
            return cell
        parts = bracketed_list(cell) if isinstance(cell, str) and self.columns[at] in _MAY_BE_LISTS else None
        if parts is None and at in self._lists and isinstance(cell, str):
            parts = cell.split(",")
        text = self._notation.plain(self._headings[at].title, cell) if parts is None else "|".join(parts)
        if self.columns[at] in _MAY_BE_LISTS:
            text = re.sub(r"(?<=[0-9]) +(?=[0-9])", "|", text)
        if at not in self._units:
            return text
        amounts = re.split(r"[;|]", text)
        return "|".join(
            f"{part} {self._units[at]}" if re.search(r"[0-9]\.?$", part) else part for part in amounts
        )

    def _take_unit(self, at: int, field: str) -> None:
        heading = self._headings[at]
        if is_unit(heading.unit):
            self._units[at] = heading.unit
        elif field not in _TIMES and not _YEAR.fullmatch(heading.unit):
            fault = f"In the title {quoted(heading.title)}, {quoted(heading.unit)} is no unit that is known."
            advice = "The numbers were taken as they stand; if they need converting, write Gbps or ms there."
            self.notes.append(warning(f"{fault} {advice}"))

    def _possible_lists(self, columns: dict[str, int]) -> list[int]:
        if "chain" not in columns:
            return []
        chains = self._grid.column(columns["chain"])
        functions = [len(to_names(chain)) for chain in chains]
        ends = sum(end in columns for end in ("source", "target"))
        lengths = {"load": functions, "bandwidth": [count + ends - 1 for count in functions]}
        self._chains_have_commas = any("," in chain for chain in chains)
        texts = {field: self._grid.column(columns[field]) for field in _MAY_BE_LISTS if field in columns}
        return [
            columns[field]
            for field, column in texts.items()
            if lengths_allow_lists(column, lengths[field]) or rules_out_decimals(column)
        ]

    def _is_list(self, at: int, options: ImportOptions) -> bool:
        if chosen := options.words_of("demand_layout").get("commas"):
            return chosen == "comma-lists"
        texts = self._grid.column(at)
        title = self._headings[at].title
        if rules_out_decimals(texts):
            return True
        if self._notation.mark:
            return self._notation.mark == "."
        has_semicolons = self._grid.delimiter == ";"
        if self._chains_have_commas and not has_semicolons:
            self.notes.append(f"Commas under {quoted(title)} divide a list, as they do in the chains.")
            return True
        if has_semicolons and not self._chains_have_commas:
            fault = (
                f"Commas under {quoted(title)} were taken as decimal marks, though they would fit lists too."
            )
            self.notes.append(warning(f"{fault} If they are lists, say so (--demand-layout comma-lists)."))
            return False
        raise ask_about_commas(title, texts, options)

    def _notation_without(self, lists: list[int], options: ImportOptions) -> Notation:
        columns = [at for at in self.columns if at not in lists]
        cells = (row[at] for _, row in self._grid.rows for at in columns if at < len(row))
        telling = (cell for cell in cells if isinstance(cell, str) and _may_show_a_mark(cell))
        return Notation(telling, options.decimal, self._grid.delimiter)


def _may_show_a_mark(cell: str) -> bool:
    return ("." in cell or "," in cell) and ":" not in cell and not is_date(cell) and cell[0] not in "[("
