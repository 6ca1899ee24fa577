"""The exports, each written atomically."""

from pathlib import Path

from scfp_gui.engine.arrays import Floats
from scfp_gui.formats.export.graphs import GRAPH_WRITERS
from scfp_gui.formats.export.sheets import csv_bytes, decision_rows, load_rows
from scfp_gui.formats.networkx_graphs import network_to_networkx
from scfp_gui.model import InputError, Run, Scenario
from scfp_gui.model.files import FilePath, write_atomically

NETWORK_SUFFIXES = tuple(GRAPH_WRITERS)


def write_network(scenario: Scenario, path: FilePath, loads: Floats | None = None) -> None:
    """The format follows the suffix. `loads` is indexed like `Resources`."""
    writer = GRAPH_WRITERS.get(Path(path).suffix.lower())
    if writer is None or Path(path).name.lower().endswith(".scfp.json"):
        raise InputError(
            f"{path}: a network is exported as {', '.join(NETWORK_SUFFIXES)}, and not as .scfp.json"
        )
    write_atomically(path, writer(network_to_networkx(scenario.network, loads, scenario.name)))


def write_decisions(scenario: Scenario, run: Run, path: FilePath) -> None:
    write_atomically(path, csv_bytes(decision_rows(scenario, run)))


def write_loads(scenario: Scenario, loads: Floats, path: FilePath) -> None:
    write_atomically(path, csv_bytes(load_rows(scenario, loads)))
