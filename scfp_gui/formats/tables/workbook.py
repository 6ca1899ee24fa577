"""The sheets of an xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from scfp_gui.engine.control import Stopped
from scfp_gui.formats.source import Source
from scfp_gui.formats.tables.grid import MOST_ROWS, Cell, Grid, UnsavedFormula, trimmed
from scfp_gui.model.errors import InputError, suggest
from scfp_gui.model.limits import MAX_FILE_BYTES, check_count
from scfp_gui.model.wording import quoted, some_of

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell [^>]*ref="([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})"')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row [^>]*hidden="(?:1|true)"')


def read_sheets(source: Source, wanted: str | None) -> list[Grid]:
    """Read the cells of the `wanted` sheet, or of all that are not hidden."""
    with _opened(source) as workbook:
        if wanted is not None and wanted not in workbook.sheetnames:
            raise InputError(f'there is no sheet "{wanted}"; {suggest(wanted, workbook.sheetnames)}')
        hidden = [sheet.title for sheet in workbook.worksheets if sheet.sheet_state != "visible"]
        titles = (
            [wanted]
            if wanted
            else [sheet.title for sheet in workbook.worksheets if sheet.title not in hidden]
        )
        grids = [grid for title in titles if (grid := _read_sheet(source, workbook, title)).rows]
    for grid in grids[:1] if hidden and not wanted else ():
        names = some_of(map(quoted, hidden))
        grid.notes += (f"Hidden sheets were not read: {names}. Choose one as the sheet if it is wanted.",)
    return grids


def sheet_names(source: Source) -> list[str]:
    """List a workbook's sheets."""
    with _opened(source) as workbook:
        return [sheet.title for sheet in workbook.worksheets]


@contextmanager
def _opened(source: Source, formulas: bool = False) -> Iterator[Any]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_FILE_BYTES:
                raise InputError(
                    f"unpacked, the workbook is larger than the limit of {MAX_FILE_BYTES // 2**20} MB"
                )
            if "xl/workbook.xml" not in archive.namelist():
                raise InputError("this is an archive, but not an xlsx workbook; save it as xlsx or CSV")
        with warnings.catch_warnings(
            action="ignore"
        ):  # about styles and extensions, which do not matter here
            yield load_workbook(io.BytesIO(source.data), read_only=True, data_only=not formulas)
    except (InputError, Stopped):
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part happens to raise
        raise InputError(f"the workbook is damaged: {error}") from None


def _read_sheet(source: Source, workbook: Any, title: str) -> Grid:
    sheet = workbook[title]
    # Read as a stream, a sheet does not tell of its merged cells, and loading it whole has no limit on size.
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        markup = archive.read(sheet._worksheet_path)
    formulas = _formulas(source, title) if _FORMULA.search(markup) else {}
    # Some writers save 0 for every formula, and leave the working out to whatever opens the file.
    unworked = (None, 0) if workbook.calculation and workbook.calculation.fullCalcOnLoad else (None,)
    rows: dict[int, list[Cell]] = {}
    for number, row in _rows(source, sheet):
        cells = [_cell(cell.value) for cell in row]
        for at, formula in formulas.get(number, {}).items():
            if row[at].value in unworked and row[at].data_type == "n":
                cells[at] = UnsavedFormula(formula)
        if trimmed(cells):
            rows[number] = cells
    merged = _MERGED.findall(markup)
    for cell_range in merged:
        _fill_merged(rows, cell_range.decode())
    notes = [f'In sheet "{title}", a merged cell counts for each row that it spans.'] if merged else []
    if _HIDDEN_ROW.search(markup):
        notes.append(f'In sheet "{title}", hidden rows were read like the others.')
    return Grid(list(rows.items()), title, notes=tuple(notes))


def _rows(source: Source, sheet: Any) -> Iterator[tuple[int, Any]]:
    total = sheet.max_row or MOST_ROWS
    sheet.reset_dimensions()  # some writers state a size that cuts rows off
    for number, row in enumerate(sheet.iter_rows(), 1):
        check_count(number, 2 * MOST_ROWS, "rows")
        if number % 2000 == 0:
            source.advance(min(1.0, number / total))
        yield number, row


def _formulas(source: Source, title: str) -> dict[int, dict[int, str]]:
    """Return the text of each formula, by its row's number and its position there."""
    with _opened(source, formulas=True) as workbook:
        return {
            number: {
                at: getattr(cell.value, "text", cell.value)
                for at, cell in enumerate(row)
                if cell.data_type == "f"
            }
            for number, row in _rows(source, workbook[title])
        }


def _fill_merged(rows: dict[int, list[Cell]], cell_range: str) -> None:
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = range_boundaries(cell_range)
    if len(rows.get(top, ())) < left:
        return
    value = rows[top][left - 1]
    # Words across several columns are one title, but a number holds for each.
    columns = range(left - 1, left if isinstance(value, str) else right)
    for number in range(top, min(bottom, next(reversed(rows))) + 1):
        if cells := rows.get(number):
            cells += [""] * (columns.stop - len(cells))
            cells[columns.start : columns.stop] = [value] * len(columns)
            trimmed(cells)


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value).strip()
