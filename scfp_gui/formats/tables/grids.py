"""A file's grids: its sheets, or its text split at each separator that could be meant."""

from collections.abc import Callable

from scfp_gui.formats.field_names import Kind
from scfp_gui.formats.layout_words import SEPARATORS
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.source import Source
from scfp_gui.formats.tables.delimited import IsHeader, require_delimiters, split_at
from scfp_gui.formats.tables.grid import Grid
from scfp_gui.formats.tables.headings import kind_of
from scfp_gui.formats.tables.remarks import without_remarks
from scfp_gui.formats.tables.workbook import read_sheets


def read_grids(source: Source, options: ImportOptions, expected: Kind | None) -> list[Grid]:
    """Read the cells of a workbook's sheets, or of a text file split at its likeliest separator."""
    grids = possible_grids(source, options, expected)
    return grids if source.is_archive else grids[:1]


def possible_grids(
    source: Source,
    options: ImportOptions,
    expected: Kind | None,
    is_node: Callable[[str], bool] = lambda _: False,
) -> list[Grid]:
    """Read a workbook's sheets, or each way to split a text, with the remarks set apart."""
    is_header = header_test(expected, options)
    if source.is_archive:
        grids = read_sheets(source, options.sheet)
    else:
        option = "demand_layout" if expected == "requests" else "layout"
        chosen = None if expected == "nodes" else options.words_of(option).get("separator")
        delimiters = [SEPARATORS[chosen]] if chosen else require_delimiters(source, is_header)
        grids = [split_at(source, delimiter) for delimiter in delimiters]
    return [without_remarks(grid, is_header, is_node) for grid in grids]


def header_test(expected: Kind | None, options: ImportOptions) -> IsHeader:
    """Make a test of whether cells are titles that are understood."""
    mapping = options.mapping()
    return lambda cells: kind_of(cells, expected, mapping) is not None
