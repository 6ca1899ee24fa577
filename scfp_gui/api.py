"""The short calls that scripts use. Each loads its part of the program when it is first called."""

import os
import warnings
from typing import Any

from scfp_gui.model import Run, Scenario
from scfp_gui.model.files import FilePath
from scfp_gui.model.run import parse_objective


def import_file(path: FilePath, **options: Any) -> Scenario:
    """Read another tool's file, with any of `ImportOptions`. `formats.read_import` also gives the notes."""
    from scfp_gui.formats import ImportOptions, read_import

    texts = {
        name: os.fspath(value) if isinstance(value, os.PathLike) else value for name, value in options.items()
    }
    return read_import(path, ImportOptions.parse(texts)).scenario


def from_networkx(graph: Any, **options: Any) -> Scenario:
    """A scenario with the graph as its network. Attributes and options are those of importing a file."""
    from scfp_gui.formats import ImportOptions
    from scfp_gui.formats.networkx_graphs import scenario_from_networkx

    return scenario_from_networkx(graph, ImportOptions.parse(options))


def to_networkx(scenario: Scenario, run: Run | None = None) -> Any:
    """The network as a multigraph keyed by link id; with a run, each node and link has its peak `load`."""
    from scfp_gui.formats.networkx_graphs import network_to_networkx

    loads = _peak_loads(scenario, run) if run else None
    return network_to_networkx(scenario.network, loads, scenario.name)


def export_network(scenario: Scenario, path: FilePath, run: Run | None = None) -> None:
    """Write `.graphml`, `.gml` or node-link `.json`, with a run's peak loads if one is given."""
    from scfp_gui.formats.export.writing import write_network

    write_network(scenario, path, _peak_loads(scenario, run) if run else None)


def export_decisions(scenario: Scenario, run: Run, path: FilePath) -> None:
    """Write a row for each request, as CSV, or as `.tsv` or `.xlsx` by the path's suffix."""
    from scfp_gui.analysis.check import require_match
    from scfp_gui.formats.export.writing import write_decisions

    require_match(scenario, run)
    write_decisions(scenario, run, path)


def export_loads(scenario: Scenario, run: Run, path: FilePath) -> None:
    """Write the peak load of each link, node and pool, as CSV, or as `.tsv` or `.xlsx` by the suffix."""
    from scfp_gui.formats.export.writing import write_loads

    write_loads(scenario, _peak_loads(scenario, run), path)


def solve(
    scenario: Scenario,
    algorithm: str,
    objective: str | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    **parameters: Any,
) -> Run:
    """Run an algorithm by name. Raises InputError if an option is wrong or it cannot take the scenario."""
    from scfp_gui.algorithms import Settings, run_algorithm

    return run_algorithm(scenario, Settings(algorithm, objective, seed, time_limit, parameters))


def bound(scenario: Scenario, objective: str, time_limit: float | None = None) -> float | None:
    """The LP bound on the optimum, or None where even the LP is infeasible.

    If `time_limit` cuts it short, it still holds but may be loose, and a RuntimeWarning says so.
    """
    from scfp_gui.analysis.share import BOUND_CUT_SHORT, find_bound
    from scfp_gui.engine.control import Control, check_time_limit

    check_time_limit(time_limit)
    found = find_bound(scenario, parse_objective(objective), Control(), time_limit)
    if found.kind == "loose":
        warnings.warn(BOUND_CUT_SHORT, RuntimeWarning, stacklevel=2)
    return found.value


def export_model(scenario: Scenario, objective: str, path: FilePath) -> None:
    """Write the integer program that `exact` solves, as `.lp` or `.mps` by the path's suffix."""
    from scfp_gui.algorithms.mip.export import write_model

    write_model(scenario, parse_objective(objective), path)


def _peak_loads(scenario: Scenario, run: Run) -> Any:
    from scfp_gui.analysis.check import require_match
    from scfp_gui.analysis.peaks import peak_loads

    require_match(scenario, run)
    return peak_loads(scenario, run)
