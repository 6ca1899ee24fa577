"""The exports, each in the format that its file's suffix names, and written atomically."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from scfp_gui.engine.arrays import Floats
from scfp_gui.formats.export.extras import graph_with_legend
from scfp_gui.formats.export.graphs import GRAPH_WRITERS
from scfp_gui.formats.export.sheets import Row, csv_bytes, decision_rows, load_rows
from scfp_gui.formats.export.workbook import xlsx_bytes
from scfp_gui.formats.output_names import check_suffix, promised_suffix
from scfp_gui.model import InputError, Run, Scenario
from scfp_gui.model.errors import located
from scfp_gui.model.files import FilePath, write_atomically

_TABLE_WRITERS: dict[str, Callable[[Iterable[Row]], bytes]] = {
    ".csv": csv_bytes,
    ".tsv": partial(csv_bytes, delimiter="\t"),
    ".xlsx": xlsx_bytes,
}

NETWORK_SUFFIXES = tuple(GRAPH_WRITERS)
TABLE_SUFFIXES = tuple(_TABLE_WRITERS)


def write_network(scenario: Scenario, path: FilePath, loads: Floats | None = None) -> None:
    """Write the network. `loads` is indexed like `Resources`."""
    write_atomically(path, network_bytes(scenario, path, loads))


def write_decisions(scenario: Scenario, run: Run, path: FilePath) -> None:
    """Write a table of a run's decisions."""
    write_atomically(path, table_bytes(decision_rows(scenario, run), path))


def write_loads(scenario: Scenario, loads: Floats, path: FilePath) -> None:
    """Write a table of loads, which are indexed like `Resources`."""
    write_atomically(path, table_bytes(load_rows(scenario, loads), path))


def check_network_name(path: FilePath) -> None:
    """Raise InputError unless the suffix names a format of networks, for there is no default."""
    suffix = promised_suffix(path)
    if suffix not in GRAPH_WRITERS:
        given = suffix or Path(path).suffix
        refused = f", and not as {given}" if given else ""
        raise InputError(f"{path}: a network is exported as {', '.join(NETWORK_SUFFIXES)}{refused}")


def network_bytes(scenario: Scenario, path: FilePath, loads: Floats | None = None) -> bytes:
    """Return what a file of this name is to hold of the network."""
    check_network_name(path)
    suffix = str(promised_suffix(path))
    return GRAPH_WRITERS[suffix](graph_with_legend(scenario, suffix, loads))


def table_bytes(rows: Iterable[Row], path: FilePath) -> bytes:
    """Return what a file of this name is to hold of the rows: CSV, unless the suffix says otherwise."""
    check_suffix(path, TABLE_SUFFIXES)
    writer = _TABLE_WRITERS[promised_suffix(path) or ".csv"]
    with located(path):
        return writer(rows)
