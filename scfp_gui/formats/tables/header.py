"""Finding a table's header: in a row, with or without a row of units, or in a remark above it."""

import re
from dataclasses import replace

from scfp_gui.formats.field_names import Kind
from scfp_gui.formats.notes import warning
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.tables.delimited import MIXED, SPACES
from scfp_gui.formats.tables.grid import (
    BLANKS,
    SAMPLE_ROWS,
    Cell,
    Grid,
    cell_text,
    is_counting,
    starts_as_number,
)
from scfp_gui.formats.tables.headings import find_columns, heading_of, is_unit, kind_of

BY_POSITION: dict[Kind, tuple[str, ...]] = {
    "links": ("source", "target", "capacity"),
    "nodes": ("id", "capacity"),
    "requests": ("source", "target", "bandwidth"),
}
_TITLE = re.compile(r"[^\s,;|<>()\[\]]+(?: ?(?:\([^()\s]*\)|\[[^\[\]\s]*\]))?")


def with_header(grid: Grid, expected: Kind | None, options: ImportOptions) -> tuple[Grid, Kind]:
    """Settle the header of a grid that is one table, and say what it lists."""
    if found := known_header(grid, expected, options):
        return found
    start = body_start(grid)
    kind = expected or "links"
    if looks_like_titles(grid, start):
        return under_titles(grid, start), kind
    return replace(from_row(grid, start), fields=BY_POSITION[kind]), kind


def known_header(grid: Grid, expected: Kind | None, options: ImportOptions) -> tuple[Grid, Kind] | None:
    """Settle the header if its titles are understood, and say what it heads."""
    if header := header_of(grid, expected, options):
        return under_titles(grid, header[0]), header[1]
    body = from_row(grid, body_start(grid) if expected != "nodes" else 0)
    above = [row for row in grid.remarks if body.rows and row[0] < body.rows[0][0]]
    for number, cells in reversed(above):
        for titles in _titles_in_remark(body, cells, expected):
            if kind := kind_of(titles, expected, options.mapping()):
                return replace(body, titles=(number, titles)), kind
    return None


def header_of(grid: Grid, expected: Kind | None, options: ImportOptions) -> tuple[int, Kind] | None:
    """Return the position among the rows of a header that is understood, and what it heads."""
    mapping = options.mapping()
    for at, (_, cells) in enumerate(grid.rows[:SAMPLE_ROWS]):
        kind = kind_of(cells, expected, mapping)
        if kind and _heads(grid, at, kind):
            return at, kind
    return None


def body_start(grid: Grid) -> int:
    """Return the first row after any titles."""
    starts = (at for at, (_, cells) in enumerate(grid.rows) if sum(cell != "" for cell in cells) > 1)
    return next(starts, len(grid.rows))


def looks_like_titles(grid: Grid, at: int) -> bool:
    """Return whether a row has words over a column of numbers."""
    if at + 1 >= len(grid.rows):
        return False
    pairs = zip(grid.rows[at][1][2:], grid.rows[at + 1][1][2:], strict=False)
    return any(
        str(title).lower() not in BLANKS and not starts_as_number(title) and starts_as_number(below)
        for title, below in pairs
    )


def under_titles(grid: Grid, at: int) -> Grid:
    """Take the row at this position as the titles, and a row of units below it as part of them."""
    body = from_row(grid, at)
    (number, titles), *rows = body.rows
    if _has_untitled_index(titles, replace(body, rows=rows)):
        titles = ["", *titles]
    if rows and (units := _units_in(rows[0][1], titles)):
        titles = [
            f"{cell_text(title)} ({units[at]})" if at in units else title for at, title in enumerate(titles)
        ]
        rows = rows[1:]
    return replace(body, rows=rows, titles=(number, titles))


def from_row(grid: Grid, at: int) -> Grid:
    """Pass over the rows before this position, with a note. They count as remarks."""
    above = grid.rows[:at]
    if not above:
        return grid
    note = grid.about_rows("Passed over what stands above the table", (number for number, _ in above))
    if sum(len(cells) > 1 and all(map(starts_as_number, cells[1:])) for _, cells in above) > 1:
        note = warning(f"{note} If that is data, give it titles of its own.")
    remarks = tuple(sorted([*grid.remarks, *above], key=lambda row: row[0]))
    return replace(grid, rows=grid.rows[at:], remarks=remarks, notes=(*grid.notes, note))


def _heads(grid: Grid, at: int, kind: Kind) -> bool:
    """Tell a header from prose, and from a link between nodes that are called "u" and "v"."""
    cells = grid.rows[at][1]
    columns = find_columns([heading_of(cell) for cell in cells], kind, {})
    ends = [columns[end] for end in ("source", "target") if end in columns]
    below = [other for _, other in grid.rows[at + 1 : at + SAMPLE_ROWS] if other != cells]
    if grid.delimiter in (SPACES, MIXED) and below and max(ends, default=0) >= max(map(len, below)):
        return False
    others = below + [other for _, other in grid.rows[:at] if len(other) == len(cells)]
    names = {other[end] for other in others for end in ends if end < len(other)}
    recurring = sum(cells[end] in names for end in ends)
    if any(map(starts_as_number, cells)):
        return not recurring
    return recurring < 2 or len(columns) > 2


def _has_untitled_index(titles: list[Cell], body: Grid) -> bool:
    """Tell whether the rows are numbered in a column before the titles, as pandas and R print them."""
    is_wider = all(len(cells) == len(titles) + 1 for _, cells in body.rows)
    return is_wider and len(body.rows) > 1 and is_counting(body.column(0))


def _units_in(cells: list[Cell], titles: list[Cell]) -> dict[int, str]:
    """Return the units of a row that has nothing else, by their columns."""
    texts = {at: cell_text(cell).strip("()[] ") for at, cell in enumerate(cells[: len(titles)])}
    words = {at: text for at, text in texts.items() if text.lower() not in BLANKS and text != titles[at]}
    headings = [heading_of(title) for title in titles]
    named = find_columns(headings, "requests", {})
    keys = {named[field] for field in ("id", "source", "target", "chain") if field in named} or {0, 1}
    units = {at: text for at, text in words.items() if at not in keys}
    if any(map(starts_as_number, cells)) or len(cells) > len(titles):
        return {}
    is_keyless = words.keys() == units.keys() and "chain" not in named
    # Nodes may be called "s" or "h", so one letter alone is no proof.
    return units if is_keyless or any(is_unit(text) and len(text) > 1 for text in units.values()) else {}


def _titles_in_remark(body: Grid, cells: list[Cell], expected: Kind | None) -> list[list[Cell]]:
    """List the ways in which a remark could hold a title for each column."""
    width = body.width
    text = body.text_of(cells).lstrip("#%/ \t")
    ways: list[list[Cell]] = []
    if body.delimiter not in (SPACES, MIXED) and len(cells) >= max(width, 2):
        ways.append([cell_text(cells[0]).lstrip("#%/ ").rpartition(": ")[2], *cells[1:]])
    after_lead = re.sub(r"^[^:=]*[:=]|^\w+ \((?=.*[\s,].*\)$)", "", text)
    words: list[Cell] = list(_TITLE.findall(after_lead))
    if len(words) == width - 1 and _is_numbered(body):
        ways.append(["", *words])
    for way in (words[-width:], words):
        if _reads_as_titles(way, width, expected or "links"):
            ways.append(way)
    return ways


def _reads_as_titles(words: list[Cell], width: int, kind: Kind) -> bool:
    """Tell titles from a sentence that happens to have "from" and "to" in it."""
    columns = find_columns([heading_of(word) for word in words], kind, {})
    if kind == "nodes":
        return columns.get("id") == 0
    source = columns.get("source", width)
    is_paired = abs(columns.get("target", source) - source) == 1
    first = min(source, columns.get("target", source))
    return is_paired and first + 1 < width and (first == 0 or len(words) == width)


def _is_numbered(body: Grid) -> bool:
    """Tell whether "# src dst" has its "#" over a column of row numbers, and not just in front."""
    first, second, third = (body.column(at) for at in range(3))
    has_loops = any(map(str.__eq__, first, second))
    return is_counting(first) and (has_loops or len(set(second) & set(third)) > len(set(second) & set(first)))
