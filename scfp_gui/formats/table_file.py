"""Tables as a format: of links with or without nodes and requests, or of demands for a given network."""

import re
from collections.abc import Callable, Iterable, Iterator

from scfp_gui.engine.control import Progress
from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.demands import build_requests
from scfp_gui.formats.field_names import Kind
from scfp_gui.formats.format import Demands, Format, OnlyDemandsError
from scfp_gui.formats.layout_words import SEPARATORS
from scfp_gui.formats.layouts.blocks import block_outlines
from scfp_gui.formats.layouts.doubts import is_code
from scfp_gui.formats.layouts.network import network_readings
from scfp_gui.formats.layouts.reading import KNOWN_TITLES, Reading, choose
from scfp_gui.formats.layouts.traffic import TrafficReadings
from scfp_gui.formats.naming import NodeFinder
from scfp_gui.formats.notes import warning
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.questions import AmbiguousFileError
from scfp_gui.formats.source import Source
from scfp_gui.formats.table_contents import demands_of, graph_of
from scfp_gui.formats.tables.captions import caption_of
from scfp_gui.formats.tables.delimited import find_delimiter
from scfp_gui.formats.tables.grid import SAMPLE_ROWS, Grid, cell_text
from scfp_gui.formats.tables.grids import header_test, possible_grids, read_grids
from scfp_gui.formats.tables.header import header_of, with_header
from scfp_gui.model import InputError, Network, Scenario

_SHEET_NAMES: dict[str, Kind] = {
    "links": "links",
    "edges": "links",
    "nodes": "nodes",
    "requests": "requests",
    "demands": "requests",
}
_PRINTED_LIST = re.compile(r"\[\s*(?:[\[(]\s*)?(?:[-0-9'\"]|np\.|\w+,)")
_NODE_AND_COLON = re.compile(r"[\w.-]+ ?:(?:\s|$)")
_ONLY_NUMBERS = re.compile(r"[-+0-9.,;eE\s]+")
_UNKNOWN = "not a table with titles, nor a format to import"
_LATER_SEPARATOR = 0.75  # the support that a reading loses if an earlier separator also splits the rows


def _recognises(source: Source) -> bool:
    if source.is_archive:
        return True
    head = source.head.strip()
    is_list = bool(_PRINTED_LIST.match(head))
    if head.startswith(("<", "[")) and not is_list and not caption_of(head.partition("\n")[0]):
        return False
    # A line of prose splits somewhere too.
    is_more_than_prose = "\n" in head or is_list or _ONLY_NUMBERS.fullmatch(head) is not None
    return is_more_than_prose and find_delimiter(source, header_test(None, ImportOptions())) is not None


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    grids = possible_grids(source, options, None)
    source.control.report(Progress("Finding the layout"))
    of_neighbours = _lists_neighbours(source)
    if source.is_archive and len(grids) != 1:
        reading = _of_sheets(grids, options)
    else:
        readings = _over(
            grids, lambda grid: network_readings(grid, _kind_by_name(grid), options, of_neighbours)
        )
        reading = _taken(choose(readings, options, "layout"))
    if {kind for kind, _ in reading.tables} == {"requests"}:
        raise OnlyDemandsError(
            "this is a table of requests: give it as the demands of a network; "
            "if its rows are links, say so (--layout list)"
        )
    is_guess = reading.support < KNOWN_TITLES and not options.layout and not options.columns
    if is_guess and not source.is_archive and is_code(grids[0]):
        raise InputError(f"{_UNKNOWN}; if it does list links, say so (--layout list)")
    try:
        return assemble(graph_of(reading, source, options), options, source.control)
    except InputError as error:
        if not is_guess or reading.weight > -3 or isinstance(error, AmbiguousFileError):
            raise
        raise InputError(f"{_UNKNOWN}; as a list of links, {error}") from None


def _read_demands(source: Source, network: Network, options: ImportOptions) -> Demands:
    grids = possible_grids(source, options, "requests", NodeFinder(network).knows)
    notes = []
    if source.is_archive:
        if not grids:
            raise InputError("the workbook is empty")
        # Of several sheets, prefer one that is plainly of requests: a sheet of links has ends too.
        best = min(grids, key=lambda grid: _kind_of_sheet(grid, options) != "requests")
        notes = [_not_read(grid, False) for grid in grids if grid is not best]
        grids = [best]
    traffic = TrafficReadings(network, options)
    readings = _over(grids, lambda grid: traffic.of(_block_of_requests(grid, options)))
    reading = _taken(choose(readings, options, "demand_layout"))
    listed, titles, table_notes = demands_of(reading, source, options)
    requests, more = build_requests(listed, network, options, titles, source.control)
    return requests, [*reading.notes, *table_notes, *notes, *more]


def column_titles(source: Source, options: ImportOptions) -> list[str]:
    """List what a mapping may name: the titles in every sheet, or numbers where there are none."""
    titles: list[str] = []
    for grid in read_grids(source, options, None):
        body, _ = with_header(grid, None, options)
        widest = max((len(cells) for _, cells in body.rows[:1] + body.rows[-1:]), default=0)
        titles += map(cell_text, body.titles[1]) if body.titles else map(str, range(1, widest + 1))
    return list(dict.fromkeys(filter(None, titles)))


def _lists_neighbours(source: Source) -> bool:
    lines = [line for line in source.head.split("\n")[:SAMPLE_ROWS] if line[:1].isalnum()]
    has_colons = len(lines) > 1 and all(
        _NODE_AND_COLON.match(line) and not caption_of(line) for line in lines
    )
    return has_colons or source.path.suffix.lower() in (".adjlist", ".adj")


def _over(grids: list[Grid], readings_of: Callable[[Grid], Iterable[Reading]]) -> Iterator[Reading]:
    """Yield the readings of each way to split a text."""
    words = {delimiter: word for word, delimiter in SEPARATORS.items()}
    for at, grid in enumerate(grids):
        for reading in readings_of(grid):
            reading.support -= _LATER_SEPARATOR * bool(at)
            if grid.delimiter is not None:
                reading.layout["separator"] = words[grid.delimiter]
            yield reading


def _taken(reading: Reading) -> Reading:
    if reading.refusal:
        raise reading.refusal
    return reading


def _block_of_requests(grid: Grid, options: ImportOptions) -> Grid:
    """Return the block of demands of a file that has its network too, or else the whole."""
    for outline in block_outlines(grid, options, has_header=True):
        if len(outline.requests) == 1:
            block = outline.requests[0]
            rows = [block.titles, *block.rows] if block.titles else block.rows
            note = "Only the block of demands was read."
            return Grid(rows, grid.sheet, grid.delimiter, block.remarks, (*grid.notes, note))
    return grid


def _of_sheets(grids: list[Grid], options: ImportOptions) -> Reading:
    tables: dict[Kind, Grid] = {}
    notes = []
    for grid in grids:
        kind = _kind_of_sheet(grid, options)
        if kind and kind not in tables:
            tables[kind] = with_header(grid, kind, options)[0]
        else:
            notes += [*grid.notes, _not_read(grid, kind is not None)]
    if not tables:
        raise InputError("no sheet lists links, under titles such as source and target; choose the sheet")
    order: tuple[Kind, ...] = ("links", "nodes", "requests")
    return Reading({}, 0.0, [(kind, tables[kind]) for kind in order if kind in tables], notes=notes)


def _not_read(grid: Grid, has_data: bool) -> str:
    note = f'Sheet "{grid.sheet}" was not read; choose it as the sheet if it is wanted.'
    return warning(note) if has_data else note


def _kind_by_name(grid: Grid) -> Kind | None:
    return _SHEET_NAMES.get((grid.sheet or "").strip().lower())


def _kind_of_sheet(grid: Grid, options: ImportOptions) -> Kind | None:
    header = header_of(grid, None, options)
    return _kind_by_name(grid) or (header[1] if header else None)


TABLE = Format(
    "Table",
    (".csv", ".tsv", ".txt", ".xlsx", ".adjlist", ".edges", ".mtx"),
    _recognises,
    _read,
    _read_demands,
)
