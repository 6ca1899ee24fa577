"""The outlines that a file's own marks give it."""

from collections.abc import Iterator
from dataclasses import replace

from scfp_gui.formats.field_names import Kind
from scfp_gui.formats.layouts.counts import counted_outline, shaped_outline
from scfp_gui.formats.layouts.outline import Outline
from scfp_gui.formats.layouts.sections import Section, split_sections, tagged_sections
from scfp_gui.formats.notes import warning
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.tables.grid import Grid, starts_as_number, whole_number
from scfp_gui.formats.tables.header import header_of, known_header
from scfp_gui.formats.tables.matrix import matrices_in


def block_outlines(grid: Grid, options: ImportOptions, has_header: bool) -> Iterator[Outline]:
    """Yield each way in which a grid is several blocks. One that `has_header` has no line of counts."""
    plain = split_sections(grid, options, by_remarks=False)
    by_remarks = split_sections(grid, options, by_remarks=True) if grid.remarks else plain
    for sections in [plain] if len(by_remarks) == len(plain) else [by_remarks, plain]:
        if outline := _of_sections(grid, sections, options):
            yield outline
    if has_header:
        return
    if tagged := tagged_sections(grid):
        outline = _gathered(grid, tagged, options)
        outline.support = 3.0 if len(tagged) > 1 else 0.5 + (grid.width > 3)
        outline.layout = {"lead": "lead-column"}
        outline.notes.append("The first word of each row was taken as a tag that says what the row is.")
        yield outline
        if len(tagged) > 1:
            return
    filled = [section for section in plain if section.rows]
    if len(filled) == 1:
        announced = [section.announced for section in plain if section.announced is not None]
        body = replace(grid, rows=filled[0].rows, notes=())
        yield from filter(None, (counted_outline(body, announced), shaped_outline(body)))


def _of_sections(grid: Grid, sections: list[Section], options: ImportOptions) -> Outline | None:
    filled = [section for section in sections if section.rows]
    if len(filled) < 2:
        return None
    outline = _gathered(grid, filled, options)
    if outline.nodes is None and len(outline.links) + len(outline.requests) < 2:
        return None
    # A remark such as "# routers" may only group some links, so it counts for less.
    is_by_remarks = any(section.is_captioned_by_remark for section in filled)
    outline.support = 3.0 if is_by_remarks else 7.0
    if is_by_remarks and outline.nodes is not None and outline.nodes.titles:
        outline.support = 7.0
    return outline


def _gathered(grid: Grid, sections: list[Section], options: ImportOptions) -> Outline:
    """Sort sections into nodes, links and requests."""
    outline = Outline(0.0)
    found = [_settled(grid, section, outline, options) for section in sections]
    kinds = [kind for kind, _ in found]
    for at, (kind, block) in enumerate(found):
        if not block.rows:
            outline.node_count = sections[at].announced if kind == "nodes" else outline.node_count
            continue
        is_data = len(block.rows) > 1 and any(map(starts_as_number, block.rows[-1][1]))
        if kind is None and is_data:
            later = kinds[at + 1 :]
            kind = "nodes" if "links" in later and "nodes" not in kinds else None
            kind = kind or ("links" if "links" not in kinds and not outline.links else None)
        if kind == "nodes" and outline.nodes is None:
            outline.nodes = block
        elif kind in ("links", "requests"):
            _append(outline.links if kind == "links" else outline.requests, block)
        else:
            note = grid.about_rows("Passed over rows that belong to no block", (row[0] for row in block.rows))
            outline.notes.append(warning(f"{note} If they are data, give them titles.") if is_data else note)
    return outline


def _settled(
    grid: Grid, section: Section, outline: Outline, options: ImportOptions
) -> tuple[Kind | None, Grid]:
    """Return a section's kind and its rows, under their titles if they have any, and check their count."""
    block = section.as_grid(grid)
    kind = section.kind
    announced = section.announced
    if kind and block.rows and [whole_number(cell) for cell in block.rows[0][1]] == [len(block.rows) - 1]:
        block = replace(block, rows=block.rows[1:])
    by_titles = header_of(block, None, options)
    if by_titles and kind and not header_of(block, kind, options):
        kind = by_titles[1]
    if found := known_header(block, kind, options):
        block, kind = found
    is_matrix = kind != "nodes" and any(matrix.has_empty_diagonal for matrix in matrices_in(block))
    if kind and block.rows and announced not in (None, len(block.rows)) and not is_matrix:
        place = grid.place(section.caption_line or block.rows[0][0])
        outline.miscount = f"{place}: {announced:,} {kind} are announced, but {len(block.rows):,} follow"
    return kind, block


def _append(blocks: list[Grid], block: Grid) -> None:
    """Add a block, as more rows of the one before unless it has other titles."""
    last = blocks[-1] if blocks else None
    if last and (block.titles is None or (last.titles and last.titles[1] == block.titles[1])):
        blocks[-1] = replace(last, rows=last.rows + block.rows, notes=last.notes + block.notes)
    else:
        blocks.append(block)
