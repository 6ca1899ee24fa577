"""Rows as an xlsx workbook of one sheet."""

import io
import re
from collections.abc import Iterable, Sequence

from scfp_gui.model.errors import InputError
from scfp_gui.model.wording import quoted

_MOST_ROWS = 1_048_576
_LONGEST_TEXT = 32_767
_NOT_IN_A_CELL = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def xlsx_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """Return the workbook's file. Raises InputError for rows that a sheet cannot hold whole."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    listed = list(rows)
    _check_fit(listed)
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet()

    def cell_of(value: object) -> object:
        if not isinstance(value, str):
            return value
        cell = WriteOnlyCell(sheet, value)
        cell.data_type = "s"  # Or "=a" would be a formula, and "#N/A" an error.
        return cell

    for row in listed:
        sheet.append([cell_of(value) for value in row])
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def _check_fit(rows: Sequence[Sequence[object]]) -> None:
    if len(rows) > _MOST_ROWS:
        raise InputError(f"{len(rows):,} rows are more than a sheet's {_MOST_ROWS:,}; use .csv")
    for number, row in enumerate(rows, 1):
        for text in (value for value in row if isinstance(value, str)):
            if len(text) > _LONGEST_TEXT:
                raise InputError(f"row {number}: {quoted(text)} is too long for a workbook's cell; use .csv")
            if _NOT_IN_A_CELL.search(text):
                raise InputError(
                    f"row {number}: a workbook cannot hold the control character in {quoted(text)}; use .csv"
                )
