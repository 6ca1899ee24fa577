"""Blocks that a file marks itself: with captions, with titles of their own, or with a tag on each row."""

from dataclasses import dataclass, field, replace

from scfp_gui.formats.field_names import Kind
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.tables.captions import caption_of
from scfp_gui.formats.tables.grid import Grid, Row, cell_text, starts_as_number, whole_number
from scfp_gui.formats.tables.headings import kind_of

_TAGS: dict[Kind, tuple[str, ...]] = {
    "nodes": ("n", "v", "node", "vertex"),
    "links": ("e", "a", "l", "edge", "link", "arc"),
    "requests": ("d", "r", "demand", "request", "flow"),
}
_KINDS_BY_TAG = {tag: kind for kind, tags in _TAGS.items() for tag in tags}
_OTHER_TAGS = ("c", "p", "t")  # a remark, and a line of counts, as DIMACS and gSpan have them


@dataclass
class Section:
    """Rows that belong together, and their `kind` if the file says it. It may have `announced` how many."""

    kind: Kind | None = None
    announced: int | None = None
    caption_line: int | None = None
    is_captioned_by_remark: bool = False
    rows: list[Row] = field(default_factory=list)
    remarks: list[Row] = field(default_factory=list)

    def as_grid(self, whole: Grid) -> Grid:
        """Return the rows as a grid like the `whole` file's."""
        return replace(whole, rows=self.rows, remarks=tuple(self.remarks), notes=())


def split_sections(grid: Grid, options: ImportOptions, by_remarks: bool) -> list[Section]:
    """Split the rows at captions and at later headers. Remarks are captions only if it goes `by_remarks`."""
    mapping = options.mapping()
    remarks = {number for number, _ in grid.remarks}
    sections = [Section()]
    previous: Row = (0, [])
    for row in sorted([*grid.rows, *grid.remarks], key=lambda row: row[0]) if remarks else grid.rows:
        number, cells = row
        is_remark = number in remarks
        may_be_caption = by_remarks if is_remark else not all(map(starts_as_number, cells[:2]))
        caption = caption_of(grid.text_of(cells)) if may_be_caption else None
        if caption:
            announced = None if is_remark else caption.announced
            sections.append(Section(caption.kind, announced, number, is_remark))
        if is_remark or (caption and caption.rest):
            # A remark between blocks is about the one below, which only the next row can show.
            sections[-1].remarks.append(row)
        elif not caption:
            if sections[-1].rows and _stands_out(row, previous) and kind_of(cells, None, mapping):
                sections.append(Section())
            sections[-1].rows.append(row)
            previous = row
    return sections


def tagged_sections(grid: Grid) -> list[Section]:
    """Return the rows of each tag without it, if every row starts with a tag that is no node's name."""
    sections = {kind: Section(kind) for kind in _TAGS}
    for number, cells in grid.rows:
        tag = cell_text(cells[0]).lower().rstrip(":")
        if tag in _KINDS_BY_TAG and len(cells) > 1:
            sections[_KINDS_BY_TAG[tag]].rows.append((number, cells[1:]))
        elif tag == "p" or (number == grid.rows[0][0] and tag.isdigit()):  # such as "p edge 5 6"
            counts = [count for cell in cells if (count := whole_number(cell)) is not None]
            sections["links"].caption_line = number
            sections["nodes"].announced, sections["links"].announced = [*counts, None, None][:2]
        elif tag not in _OTHER_TAGS:
            return []
    links = sections["links"].rows
    tags = {cells[0] for _, cells in grid.rows if not starts_as_number(cells[0])}
    if not links or any(len(cells) < 2 or tags.intersection(cells[:2]) for _, cells in links):
        return []
    return [section for section in sections.values() if section.rows or section.announced]


def _stands_out(row: Row, previous: Row) -> bool:
    """Tell whether a row could be a header among data. It saves trying each row of a long table."""
    if any(map(starts_as_number, row[1])):
        return False
    is_after_a_gap = row[0] > previous[0] + 1
    return is_after_a_gap or len(row[1]) != len(previous[1]) or any(map(starts_as_number, previous[1]))
