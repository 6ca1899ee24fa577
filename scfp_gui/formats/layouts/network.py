"""All the readings of a grid as a network."""

from collections.abc import Iterator
from dataclasses import replace

from scfp_gui.formats.field_names import Kind
from scfp_gui.formats.layouts.adjacency import matrix_readings, neighbour_readings
from scfp_gui.formats.layouts.blocks import block_outlines
from scfp_gui.formats.layouts.doubts import link_doubt
from scfp_gui.formats.layouts.lists import list_readings, table_reading
from scfp_gui.formats.layouts.node_rows import numbered_nodes, settle_node_rows
from scfp_gui.formats.layouts.outline import Outline
from scfp_gui.formats.layouts.reading import CLOSE, KNOWN_TITLES, Reading
from scfp_gui.formats.notes import warning
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.tables.grid import Grid, is_counting
from scfp_gui.formats.tables.header import BY_POSITION, known_header, with_header
from scfp_gui.model import InputError

_IN_BLOCKS = (*BY_POSITION["links"], "delay")  # as ViNE and the tools after it write links


def network_readings(
    grid: Grid, expected: Kind | None, options: ImportOptions, of_neighbours: bool
) -> Iterator[Reading]:
    """Offer a grid as one table and as blocks, each in every shape that fits.

    It is `of_neighbours` if its file's name or punctuation says that it is an adjacency list.
    """
    wanted = options.words_of("layout")
    is_headed = wanted.get("header") != "no-header" and wanted.get("shape", "list") == "list"
    headed = known_header(grid, "links" if wanted.get("shape") else expected, options) if is_headed else None
    if headed:
        body, kind = headed
        layout = {"blocks": "one-table", "shape": "list", "header": "header"}
        is_in_remark = body.titles is not None and body.titles[0] not in dict(grid.rows[:200])
        yield table_reading(layout, 2.0 if is_in_remark else KNOWN_TITLES, kind, body, lambda _: 0.0, options)
    elif expected in ("nodes", "requests"):
        yield Reading({}, 0.0, [(expected, with_header(grid, expected, options)[0])])
        return
    else:
        for reading in _link_readings(grid, BY_POSITION["links"], options, of_neighbours):
            reading.layout["blocks"] = "one-table"
            yield reading
    is_counted = headed is None or is_in_remark
    for outline in block_outlines(grid, options, has_header=not is_counted):
        for reading in _block_readings(outline, options, of_neighbours):
            reading.layout |= {"blocks": "blocks", **outline.layout}
            reading.notes += [*grid.notes, *outline.notes]
            yield reading


def _link_readings(
    grid: Grid,
    fields: tuple[str, ...],
    options: ImportOptions,
    of_neighbours: bool,
    names: list[str] | None = None,
) -> Iterator[Reading]:
    yield from list_readings(grid, "links", fields, link_doubt, options)
    if "source" not in options.mapping():
        yield from matrix_readings(grid, options, names)
        yield from neighbour_readings(grid, options, of_neighbours)


def _block_readings(outline: Outline, options: ImportOptions, of_neighbours: bool) -> Iterator[Reading]:
    requests = [_settled(block, "requests", options) for block in outline.requests]
    if not outline.links:
        nodes = [_settled(outline.nodes, "nodes", options)] if outline.nodes else []
        yield Reading({}, outline.support, [*nodes, *requests])
        return
    first, *others = outline.links
    found = (first, "links") if first.titles else known_header(first, "links", options)
    if found:
        readings = [table_reading({"shape": "list"}, CLOSE, "links", found[0], lambda _: 0.0, options)]
    else:
        readings = list(_link_readings(first, _IN_BLOCKS, options, of_neighbours, _listed_ids(outline.nodes)))
    for reading in readings:
        reading.support += outline.support
        reading.tables += [*(_settled(block, "links", options) for block in others), *requests]
        if others:
            fault = "There are several tables of links, with different titles, and all were read as links."
            reading.notes.append(
                warning(f'{fault} If one holds demands, put the caption "Demands" above it.')
            )
        if outline.miscount and reading.layout["shape"] != "list":
            reading.support -= 3.0  # The counts were matched against rows of links.
        if outline.miscount and options.words_of("layout").get("blocks"):
            reading.notes.append(warning(f"On {outline.miscount}."))
        elif outline.miscount:
            advice = "if the file is whole, read it all the same (--layout blocks)"
            reading.refusal = InputError(f"{outline.miscount}; {advice}")
        if reading.tables:
            _add_nodes(reading, outline, options)
        yield reading


def _settled(block: Grid, kind: Kind, options: ImportOptions) -> tuple[Kind, Grid]:
    return kind, block if block.titles else with_header(block, kind, options)[0]


def _listed_ids(nodes: Grid | None) -> list[str] | None:
    """Return the first column of a block of nodes, if it is plainly their ids."""
    names = nodes.column(0) if nodes else []
    are_words = not any(name[:1].isdigit() for name in names) and len(set(names)) == len(names)
    return names if is_counting(names) or are_words else None


def _add_nodes(reading: Reading, outline: Outline, options: ImportOptions) -> None:
    """Put the block of nodes first among a reading's tables, and doubt it if the links do not fit it."""
    if outline.nodes is None and (outline.node_count is None or reading.nodes):
        return
    ends = {end for pair in reading.ends for end in pair} | set(reading.nodes)
    if outline.nodes is None:
        count = outline.node_count or 0
        if count < len(ends):
            reading.support -= 2.0
        elif count <= 2 * len(ends):
            reading.nodes = numbered_nodes(count, ends)
        if len(reading.nodes or ends) != count:
            reading.notes.append(warning(f"{count:,} nodes are announced, but the links have {len(ends):,}."))
        return
    found = (
        (outline.nodes, "nodes") if outline.nodes.titles else known_header(outline.nodes, "nodes", options)
    )
    settled = (found[0], []) if found else settle_node_rows(outline.nodes, ends)
    if settled is None:
        reading.support -= 5.0
        settled = replace(outline.nodes, fields=BY_POSITION["nodes"]), []
    elif not found:
        reading.support -= 4.0 * (1 - len(ends) / len(outline.nodes.rows))  # for nodes with no link
    reading.tables.insert(0, ("nodes", settled[0]))
    reading.nodes = settled[1]
