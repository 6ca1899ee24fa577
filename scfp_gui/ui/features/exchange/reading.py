"""One attempt at an import, made in a worker: its outcome, and what the options may name."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from scfp_gui.engine.control import Control
from scfp_gui.formats import Imported, ImportOptions, read_demands, read_import, table_columns, table_sheets
from scfp_gui.formats.options import LINK_FIELDS, LINK_VALUES, NODE_FIELDS, NODE_VALUES, REQUEST_FIELDS
from scfp_gui.formats.questions import AmbiguousFileError, Choice
from scfp_gui.model import InputError, Link, Node, Scenario, replace
from scfp_gui.ui.widgets.import_notes import in_window_words


@dataclass
class Reading:
    """What came of reading a file.

    `columns` are by field. A file that gives an `error` may still have columns and sheets, and
    `choices` that would settle it.
    """

    imported: Imported | None = None
    error: str = ""
    choices: tuple[Choice, ...] = ()
    columns: dict[str, list[str]] = field(default_factory=dict)
    sheets: list[str] = field(default_factory=list)


def read(path: Path, onto: Scenario | None, options: ImportOptions, control: Control) -> Reading:
    """Read a network, or else demands `onto` a scenario."""
    reading = Reading()
    try:
        reading.imported = (
            read_import(path, options, control)
            if onto is None
            else read_demands(path, onto, options, control)
        )
    except AmbiguousFileError as error:
        reading.error = in_window_words(error.question).removeprefix(f"{path}: ")
        reading.choices = error.choices
    except InputError as error:
        reading.error = in_window_words(str(error)).removeprefix(f"{path}: ")

    def titles(file: Path | str | None) -> list[str]:
        with suppress(InputError):  # The import has said what is wrong.
            return table_columns(file, replace(options, columns=None), control) if file else []
        return []

    def offer(fields: Iterable[str], names: list[str]) -> None:
        for name in fields:
            reading.columns[name] = reading.columns.get(name, []) + names

    own = titles(path)
    for file in filter(None, (str(path), options.nodes, options.demands)):
        with suppress(InputError):
            reading.sheets += table_sheets(file)
    if onto is not None:
        offer(REQUEST_FIELDS, own)
        return reading
    in_other_sheets = own if len(reading.sheets) > 1 else []
    offer(LINK_FIELDS, own)
    offer(NODE_FIELDS, titles(options.nodes) or in_other_sheets)
    offer(REQUEST_FIELDS, titles(options.demands) or in_other_sheets)
    if reading.imported:
        network = reading.imported.scenario.network
        offer(LINK_VALUES, _unused_attributes(network.links))
        offer(NODE_VALUES, _unused_attributes(network.nodes))
    return reading


def _unused_attributes(items: Iterable[Node | Link]) -> list[str]:
    return sorted({name for item in items if isinstance(item.extra, dict) for name in item.extra})
