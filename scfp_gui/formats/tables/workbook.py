"""The sheets of an xlsx workbook."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from scfp_gui.engine.control import Stopped
from scfp_gui.formats.source import Source
from scfp_gui.formats.tables.grid import MOST_ROWS, Cell, Grid, trimmed
from scfp_gui.model.errors import InputError, suggest
from scfp_gui.model.limits import MAX_FILE_BYTES, check_count


def read_sheets(source: Source, wanted: str | None) -> list[Grid]:
    """Read the cells of the `wanted` sheet, or of all."""
    with _opened(source) as workbook:
        return list(_read_workbook(source, workbook, wanted))


def sheet_names(source: Source) -> list[str]:
    """List a workbook's sheets."""
    with _opened(source) as workbook:
        return [sheet.title for sheet in workbook.worksheets]


@contextmanager
def _opened(source: Source) -> Iterator[Any]:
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
            yield load_workbook(io.BytesIO(source.data), read_only=True, data_only=True)
    except (InputError, Stopped):
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part happens to raise
        raise InputError(f"the workbook is damaged: {error}") from None


def _read_workbook(source: Source, workbook: Any, wanted: str | None) -> Iterator[Grid]:
    if wanted is not None and wanted not in workbook.sheetnames:
        raise InputError(f'there is no sheet "{wanted}"; {suggest(wanted, workbook.sheetnames)}')
    for sheet in workbook.worksheets:
        if wanted in (None, sheet.title):
            total = sheet.max_row or MOST_ROWS
            grid = Grid([], sheet.title)
            sheet.reset_dimensions()  # some writers state a size that cuts rows off
            for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
                check_count(number, 2 * MOST_ROWS, "rows")
                if number % 5000 == 0:
                    source.advance(min(1.0, number / total))
                if cells := trimmed(list(map(_cell, values))):
                    grid.rows.append((number, cells))
            if grid.rows:
                yield grid


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value).strip()
