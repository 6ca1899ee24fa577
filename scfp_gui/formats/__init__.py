"""Other tools' files. Each importer is one module with a `Format`, listed in `opening.FORMATS`."""

from scfp_gui.formats.format import Format, Imported
from scfp_gui.formats.opening import (
    FORMATS,
    open_file,
    read_demands,
    read_import,
    table_columns,
    table_sheets,
)
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.questions import AmbiguousFileError

__all__ = [
    "FORMATS",
    "AmbiguousFileError",
    "Format",
    "ImportOptions",
    "Imported",
    "open_file",
    "read_demands",
    "read_import",
    "table_columns",
    "table_sheets",
]
