"""Text with columns between commas, semicolons, tabs, bars or spaces, or a mix of these."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain

from scfp_gui.formats.layout_words import SEPARATORS
from scfp_gui.formats.source import Source
from scfp_gui.formats.tables.captions import caption_of
from scfp_gui.formats.tables.grid import MOST_ROWS, SAMPLE_ROWS, Cell, Grid, Row, trimmed
from scfp_gui.formats.values import without_numpy
from scfp_gui.model.errors import InputError
from scfp_gui.model.limits import check_count

IsHeader = Callable[[list[Cell]], bool]

SPACES = SEPARATORS["spaces"]
MIXED = SEPARATORS["mixed"]
REMARK_MARKS = ("#", "%", "//")

_EXCEL_HINT = re.compile(r"\s*sep=(.)[^\S\n]*\n")
# A unit belongs to the number or the title before it.
_UNIT = r" (?:[kKMGT]?(?:bps|b/s|bits?/s(?:ec)?)|[mu]s(?:ec)?|km"
_WORD = re.compile(rf'"([^"]*)"|(\S+(?:{_UNIT}|\([^\s\d]\S*\)|\[[^\s\d]\S*\])(?!\S))?)')
_BARE_WORD = re.compile(rf"""["']([^"']*)["']|([^\s,;|:()\[\]{{}}]+(?:{_UNIT})\b)?)""")
_ARROW = re.compile(r"<?-+>|\s--\s|(?<=\w)--(?=\w)|[→↔]")
_DASHED_PAIR = re.compile(r"^(\s*\w+) ?[-–] ?(?=\w+(?:[\s,;|:]|$))")
_BETWEEN_TUPLES = re.compile(r"(?<=[)\]])\s*,\s*(?=[(\[])")
_TRAILING_REMARK = re.compile(r"(?<=\S)\s+(?:[#%]|//) .*")
_BADLY_CUT = re.compile(r"[,;|:]$|^[(\[][^)\]]*$|\S: | -+> ")
_LEAST_SHARE = 0.6
_MOST_SAMPLED = 2**20  # characters, from each end
_END_MARK = "\ue000end"


def read_delimited(source: Source, is_header: IsHeader) -> Grid:
    """Split a file into cells, at its likeliest delimiter. Raises InputError if it has no columns."""
    return split_at(source, require_delimiters(source, is_header)[0])


def split_at(source: Source, delimiter: str) -> Grid:
    """Split a file into cells at one of `SEPARATORS`."""
    rows = []
    for row in _split(source.text, delimiter, source.advance):
        rows.append(row)
        check_count(len(rows), MOST_ROWS, "rows")
    return Grid(rows, delimiter=delimiter)


def find_delimiter(source: Source, is_header: IsHeader) -> str | None:
    """Return the likeliest delimiter, or None if the text has no columns."""
    return next(iter(_likely_delimiters(source, is_header)), None)


def require_delimiters(source: Source, is_header: IsHeader) -> list[str]:
    """Return the delimiter that gives a known header, or else all that split most rows, likeliest first."""
    if found := _likely_delimiters(source, is_header):
        return found
    raise InputError("not a table: its lines do not split into columns at commas, semicolons, tabs or spaces")


def words_of(line: str) -> list[str]:
    """Split a line at any separator, bracket or arrow."""
    text = _DASHED_PAIR.sub(r"\1 ", _ARROW.sub(" ", without_numpy(line)))
    return [quoted or bare for quoted, bare in _BARE_WORD.findall(text)]


def _likely_delimiters(source: Source, is_header: IsHeader) -> list[str]:
    if hint := _EXCEL_HINT.match(source.head):
        return [hint[1]] if hint[1] in SEPARATORS.values() else []
    lines = _outer_lines(source.text)
    lone_words = {line.strip() for line in lines if len(line.split()) == 1}
    sample = _telling(lines)
    likely: dict[str, list[list[Cell]]] = {}
    headed = []
    for delimiter in SEPARATORS.values():
        rows: list[list[Cell]] = []
        with suppress(InputError):  # the sample may end inside a quote
            rows += (cells for _, cells in _split(sample, delimiter))
        if _has_header(rows, delimiter, is_header):
            headed.append(delimiter)
        is_badly_cut = sum(bool(_BADLY_CUT.search(str(cells[0]))) for cells in rows) > _LEAST_SHARE * len(
            rows
        )
        if _splits_most(rows, delimiter, lone_words) and not is_badly_cut and rows not in likely.values():
            likely[delimiter] = rows
    if any("" in cells for rows in likely.values() for cells in rows):
        likely.pop(MIXED, None)  # It would lose the blank cells.
    agreed = [delimiter for delimiter in headed if delimiter in likely]
    firm = [delimiter for delimiter in headed if delimiter not in (SPACES, MIXED)]
    return agreed[:1] or firm[:1] or list(likely) or headed[:1]


def _has_header(rows: list[list[Cell]], delimiter: str, is_header: IsHeader) -> bool:
    at = next((at for at, cells in enumerate(rows[:SAMPLE_ROWS]) if is_header(cells)), None)
    if at is None or delimiter not in (SPACES, MIXED):
        return at is not None
    # A title in prose may pass for a header, but has more words than the rows below have cells.
    return len(rows[at]) <= max(map(len, rows[at + 1 :]), default=len(rows[at]))


def _outer_lines(text: str) -> list[str]:
    """Return the first lines and the last, since a long block of nodes may stand above the links."""
    first = text[:_MOST_SAMPLED].split("\n")
    last = text[_MOST_SAMPLED:][-_MOST_SAMPLED:].split("\n")[1:]
    lines = [line for line in first + last if line.strip()]
    if len(lines) > 4 * SAMPLE_ROWS:
        lines = lines[: 3 * SAMPLE_ROWS] + lines[-SAMPLE_ROWS:]
    return [_TRAILING_REMARK.sub("", line) for line in lines]


def _telling(lines: list[str]) -> str:
    """Join the lines that can tell a delimiter: no remarks, captions or lone words."""
    telling = [line for line in lines if len(words_of(line)) > 1 and not caption_of(line)]
    unmarked = [line for line in telling if not line.lstrip().startswith(REMARK_MARKS)]
    # Ids may start with "#".
    return "\n".join(unmarked or [line for line in telling if re.match(r"#\w", line)] or lines)


def _splits_most(rows: list[list[Cell]], delimiter: str, lone_words: set[str]) -> bool:
    widths = Counter(len(cells) for cells in rows if len(cells) > 1)
    if delimiter not in (SPACES, MIXED) or not widths:
        return widths.total() > _LEAST_SHARE * len(rows)
    # Prose splits at spaces too, but not evenly, and its words are neither numbered nor the starts of lines.
    starts = {cells[0] for cells in rows} | lone_words
    words = [str(cell) for cells in rows for cell in cells[1:]]
    uses = Counter(words)
    like_data = sum(word in starts or uses[word] > 1 or any(map(str.isdigit, word)) for word in words)
    is_even = max(widths.values()) > _LEAST_SHARE * len(rows)
    is_data = like_data > _LEAST_SHARE * len(words) or all(_starts_with_ends(cells) for cells in rows)
    return is_even or (is_data and widths.total() > _LEAST_SHARE * len(rows))


def _starts_with_ends(cells: list[Cell]) -> bool:
    return all(str(cell).isdigit() for cell in cells[:2])


def _split(
    text: str, delimiter: str, advance: Callable[[float], None] = lambda fraction: None
) -> Iterator[Row]:
    lines = io.StringIO(text)
    splitters = {SPACES: _words, MIXED: _bare_words}
    split = splitters[delimiter](lines) if delimiter in splitters else _fields(lines, delimiter)
    for count, (number, parts) in enumerate(split):
        if count % 5000 == 0:
            advance(lines.tell() / len(text))
        cells = trimmed([part.strip() for part in parts])
        if cells and not (count == 0 and str(cells[0]).startswith("sep=")):
            yield number, cells


def _bare_words(lines: Iterable[str]) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(lines, 1):
        if line.lstrip().startswith(REMARK_MARKS) or caption_of(line):
            yield number, line.replace(",", " ").split()
        elif line.lstrip().startswith(("[(", "[[", "((")):  # Python prints a list of pairs on one line.
            yield from ((number, words_of(pair)) for pair in _BETWEEN_TUPLES.split(line))
        else:
            yield number, words_of(line)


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
