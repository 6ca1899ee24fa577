"""Blocks that are told apart by a line of counts, or by their shape alone."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from scfp_gui.formats.layouts.outline import Outline
from scfp_gui.formats.naming import whole_id
from scfp_gui.formats.tables.delimited import words_of
from scfp_gui.formats.tables.grid import Grid, Row, cell_text, is_counting, starts_as_number, whole_number
from scfp_gui.formats.tables.header import from_row

_MOST_COUNTS = 4
_EXACT = 2.5  # the support of counts that are just those of the nodes and the links
_EXACT_WITH_GAPS = 0.75  # and if the nodes' numbers go beyond their count
_COUNTED_THING = re.compile(r"(?:num_?)?(?:nodes|vertices|links|edges|arcs|demands|requests)", re.IGNORECASE)


def counted_outline(grid: Grid, announced: list[int]) -> Outline | None:
    """Return the likeliest blocks under the first lines' counts, and any that captions have `announced`."""
    start = next((at for at, (_, cells) in enumerate(grid.rows) if re.search(r"\d", grid.text_of(cells))), 0)
    if start > 2 or announced:
        start = 0
    grid = from_row(grid, start)
    outlines = []
    for taken in range(0 if announced else 1, _MOST_COUNTS):
        lines = [_counts_in(grid, row) for row in grid.rows[:taken]]
        if not all(lines) or len(grid.rows) <= taken or (taken > 1 and max(map(len, lines)) > 1):
            break
        counts = [*announced, *(count for line in lines for count in line)]
        body = replace(grid, rows=grid.rows[taken:], notes=())
        found = list(_outlines(body, counts, grid.rows[:taken], bool(announced)))
        for outline in found if taken else ():
            outline.notes += [
                *grid.notes,
                grid.about_rows("Took as counts", (row[0] for row in grid.rows[:taken])),
            ]
        outlines += found
    outlines += [] if announced else _under_settings(grid)
    return max(outlines, key=lambda outline: outline.support, default=None)


def shaped_outline(grid: Grid) -> Outline | None:
    """Return nodes and then links, if the rows change their width or leave a gap just where that fits."""
    rows = grid.rows
    changes = (
        at
        for at, (above, row) in enumerate(pairwise(rows), 1)
        if at > 1 and (len(row[1]) != len(above[1]) or row[0] > above[0] + 1)
    )
    split = next(changes, None)
    if split is None:
        return None
    nodes = replace(grid, rows=rows[:split], notes=())
    links = replace(grid, rows=rows[split:], notes=())
    ids = [whole_id(name) for name in nodes.column(0)]
    if len(set(ids)) < len(ids) or not _ends(links.rows) <= set(ids):
        return None
    seconds = {whole_id(name) for name in nodes.column(1)}
    could_be_links = seconds <= set(ids) or any(len(cells) < 2 for _, cells in links.rows)
    if nodes.width != links.width and not could_be_links:
        support = 2.0
    elif len(ids) > 2 and is_counting(ids) and not could_be_links and all(map(starts_as_number, seconds)):
        support = 2.0 if seconds.isdisjoint(ids) else 0.5
    elif seconds.isdisjoint(ids) and not could_be_links and not any(map(starts_as_number, seconds)):
        support = 2.0 if is_counting(ids) else 0.5  # They are labels, as in the Trivial Graph Format.
    else:
        support = -4.0
    return Outline(support, [links], nodes, notes=list(grid.notes))


def _under_settings(grid: Grid) -> list[Outline]:
    """List the blocks under a line that goes on after its two counts, as ViNE's does, if they fit exactly."""
    if len(grid.rows) < 3 or any(len(cells) >= len(grid.rows[0][1]) for _, cells in grid.rows[1:]):
        return []
    number, cells = grid.rows[0]
    nodes, links = [*map(whole_number, cells[:2]), None][:2]
    if nodes is None or links is None or _counts_in(grid, grid.rows[0]):
        return []
    body = replace(grid, rows=grid.rows[1:], notes=())
    exact = [outline for outline in _fitted(body, nodes, links, None) if outline.support >= _EXACT]
    for outline in exact:
        note = grid.about_rows("Took the first two numbers as counts, and did not use the others", [number])
        outline.notes += [*grid.notes, note]
    return exact


def _counts_in(grid: Grid, row: Row) -> list[int]:
    if len(row[1]) > 2 * _MOST_COUNTS:
        return []
    text = re.sub(r"\b[A-Za-z] ?=|=", " ", grid.text_of(row[1]))
    numbers = [whole_number(word) for word in words_of(text) if not _COUNTED_THING.fullmatch(word)]
    counts = [number for number in numbers if number is not None]
    return counts if len(counts) == len(numbers) <= _MOST_COUNTS else []


def _outlines(body: Grid, counts: list[int], lines: list[Row], is_captioned: bool) -> Iterator[Outline]:
    width = max((len(cells) for _, cells in lines), default=0)
    is_worded = is_captioned or any(re.search(r"[^\W\de]", body.text_of(cells)) for _, cells in lines)
    # Could the line of counts be a link like the others?
    stands_out = is_worded or width == 1 or all(len(cells) > width for _, cells in body.rows[-2:])
    has_own_width = all(len(cells) != width for _, cells in body.rows)
    if len(counts) == 3 and counts[0] == counts[1] and counts[2] == len(body.rows):
        counts = counts[1:]  # Matrix Market gives the rows, the columns and the entries.
    # Nodes are usually counted first, and a single count may be of either.
    swapped = [counts[1] if len(counts) > 1 else None, counts[0], *counts[2:]]
    orders: list[Sequence[int | None]] = [counts, swapped] if stands_out else [counts]
    for order in orders:
        nodes, links, requests = [*order, None, None][:3]
        if nodes is not None and nodes < 2:
            continue
        for outline in _fitted(body, nodes, links, requests):
            if stands_out:
                outline.support += 1.0 if order is counts else 0.75
            else:
                has_no_spare_count = has_own_width or len(counts) == 2 + len(outline.requests)
                is_all_explained = outline.support >= _EXACT_WITH_GAPS and has_no_spare_count
                is_between_nodes = {str(count) for count in counts[:2]} <= _ends(body.rows)
                outline.support -= 2.0 * is_between_nodes + 5.0 * (not is_all_explained)
            if outline.miscount and lines:
                outline.miscount = f"{body.place(lines[0][0])}: {outline.miscount}"
            yield outline


def _fitted(body: Grid, nodes: int | None, links: int | None, requests: int | None) -> Iterator[Outline]:
    """Yield the rows as links alone, and as nodes and then links, wherever the counts allow it."""
    rows = body.rows
    splits: list[tuple[list[Row], list[Row]]] = [([], rows)]
    if nodes and nodes < len(rows) and len({len(cells) for _, cells in rows[:nodes]}) == 1:
        splits.append((rows[:nodes], rows[nodes:]))
    if nodes and nodes > 2 and len(rows[0][1]) == nodes and len(rows) > 1:  # all capacities on one line
        splits.append(([(rows[0][0], [cell]) for cell in rows[0][1]], rows[1:]))
    for node_rows, rest in splits:
        outline = _with_links(body, rest, nodes, links, requests)
        if outline and node_rows:
            outline.nodes = replace(body, rows=node_rows)
            first_link = outline.links[0].rows[0]
            last_width = len(rows[len(rows) - len(rest) - 1][1])
            is_set_apart = last_width != len(first_link[1]) or first_link is not rest[0]
            if is_set_apart or (links is not None and not outline.miscount):
                outline.support += 0.5
            else:
                outline.support -= 4.0
        if outline:
            yield outline


def _with_links(
    body: Grid, rows: list[Row], nodes: int | None, links: int | None, requests: int | None
) -> Outline | None:
    """Take rows as links and any requests after them, each perhaps under a count of its own."""
    if links is None and len(rows) > 1 and (own := _lone_count(rows[0])) is not None:
        links = own
        rows = rows[1:]
    request_rows = rows[links:] if links else []
    if request_rows and _lone_count(request_rows[0]) == len(request_rows) - 1:
        rows, request_rows = rows[:links], request_rows[1:]
    elif request_rows and requests == len(request_rows):
        rows = rows[:links]
    else:
        request_rows = []
    outline = Outline(0.0, [replace(body, rows=rows)], node_count=nodes)
    outline.requests = [replace(body, rows=request_rows)] if request_rows else []
    if (
        nodes
        and nodes > 2
        and len(rows) == nodes
        and all(len(cells) == nodes for _, cells in rows)
        and links != nodes
    ):
        outline.support = _EXACT  # a matrix
        return outline
    ends = _ends(rows)
    numbers = [number for end in ends if (number := whole_number(end)) is not None]
    is_in_range = nodes is None or len(ends) <= nodes
    if any(len(cells) < 2 for _, cells in rows) or not is_in_range:
        # They may be each node with its neighbours, or links that start with their own number.
        are_neighbours = len(rows) == nodes == len({cell for _, cells in rows for cell in cells})
        later_ends = {cell for _, cells in rows for cell in cells[1:3]}
        are_numbered = len(rows) == links and len(later_ends) == nodes and len(rows[0][1]) > 2
        return replace(outline, support=_EXACT) if are_neighbours or are_numbered else None
    has_all_nodes = nodes is not None and nodes in (
        len(ends),
        max(numbers, default=0),
        max(numbers, default=0) + 1,
    )
    if links is None:
        return replace(outline, support=1.0 if has_all_nodes else -0.5)
    if len(rows) in (links, 2 * links if _is_mirrored(rows) else None):
        if nodes is None or (has_all_nodes and max(numbers, default=0) <= nodes):
            return replace(outline, support=_EXACT)
        return replace(outline, support=_EXACT_WITH_GAPS if has_all_nodes else 0.5)
    miscount = f"{links:,} links are announced, but {len(rows):,} follow"
    return replace(outline, support=0.25 if has_all_nodes else -1.0, miscount=miscount)


def _lone_count(row: Row) -> int | None:
    return whole_number(row[1][0]) if len(row[1]) == 1 else None


def _ends(rows: list[Row]) -> set[str]:
    return {whole_id(cell_text(cell)) for _, cells in rows for cell in cells[:2]}


def _is_mirrored(rows: list[Row]) -> bool:
    arcs = {(cells[0], cells[1]) for _, cells in rows}
    return all((target, source) in arcs for source, target in arcs)
