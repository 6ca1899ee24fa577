"""Text with columns between commas, semicolons, tabs, bars or spaces."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice

from scfp_gui.formats.source import Source
from scfp_gui.formats.tables.grid import MOST_ROWS, SAMPLE_ROWS, Cell, Grid, Row, trimmed
from scfp_gui.model.errors import InputError
from scfp_gui.model.limits import check_count

_SPACES = " "
_DELIMITERS = ("\t", ";", "|", ",", _SPACES)  # a comma comes late, since it may be a decimal mark
_EXCEL_HINT = re.compile(r"\s*sep=(.)[^\S\n]*\n")
# A unit belongs to the number or the title before it.
_WORD = re.compile(r'"([^"]*)"|(\S+(?: (?:[kKMGT]?(?:bps|b/s|bit/s)|[mu]s|km|\(\S+\)|\[\S+\])(?!\S))?)')
_END_MARK = "\ue000end"


def read_delimited(source: Source, is_header: Callable[[list[Cell]], bool]) -> Grid:
    """Split a file into cells. Raises InputError if it has no columns."""
    delimiter = find_delimiter(source, is_header)
    if delimiter is None:
        raise InputError(
            "not a table: its lines do not split into columns at commas, semicolons, tabs or spaces"
        )
    rows = []
    for row in _split(source.text, delimiter, source.advance):
        rows.append(row)
        check_count(len(rows), MOST_ROWS, "rows")
    return Grid(rows, delimiter=delimiter)


def find_delimiter(source: Source, is_header: Callable[[list[Cell]], bool]) -> str | None:
    """Return the delimiter that gives a known header, or else the first that splits most rows."""
    if hint := _EXCEL_HINT.match(source.head):
        return hint[1] if hint[1] in _DELIMITERS else None
    likely = []
    for delimiter in _DELIMITERS:
        rows: list[list[Cell]] = []
        with suppress(InputError):  # the head may end inside a quote
            rows += (cells for _, cells in islice(_split(source.head, delimiter), SAMPLE_ROWS))
        if any(map(is_header, rows)):
            return delimiter
        widths = Counter(len(cells) for cells in rows if not str(cells[0]).startswith("#"))
        # Prose splits at spaces too, but not evenly.
        split = [count for width, count in widths.items() if width > 1]
        rows_split = max(split, default=0) if delimiter == _SPACES else sum(split)
        if rows_split > 0.6 * widths.total():
            likely.append(delimiter)
    return next(iter(likely), None)


def _split(
    text: str, delimiter: str, advance: Callable[[float], None] = lambda fraction: None
) -> Iterator[Row]:
    lines = io.StringIO(text)
    for count, (number, parts) in enumerate(
        _words(lines) if delimiter == _SPACES else _fields(lines, delimiter)
    ):
        if count % 20_000 == 0:
            advance(lines.tell() / len(text))
        cells = trimmed([part.strip() for part in parts])
        if cells and not (count == 0 and str(cells[0]).startswith("sep=")):
            yield number, cells


def _words(lines: Iterable[str]) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(lines, 1):
        yield number, [quoted or bare for quoted, bare in _WORD.findall(line)]


def _fields(lines: Iterable[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    # The csv module would let an unclosed quote swallow the rest of the file; the mark shows if it did.
    reader = csv.reader(chain(lines, [_END_MARK]), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for parts in reader:
            if parts == [_END_MARK]:
                return
            if parts and parts[-1].endswith(_END_MARK):
                raise InputError(f"line {number}: a quote is never closed")
            yield number, parts
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {number}: {error}; is a quote missing?") from None
