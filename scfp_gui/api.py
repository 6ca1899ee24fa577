"""The short calls that scripts use. Each loads its part of the program when it is first called."""

from typing import Any

from scfp_gui.model import Run, Scenario
from scfp_gui.model.files import FilePath
from scfp_gui.model.run import parse_objective


def import_file(path: FilePath) -> Scenario:
    """Read another tool's network file. `scfp_gui.formats.read_import` also returns the importer's notes."""
    from scfp_gui.formats import read_import

    return read_import(path).scenario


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
    """The LP bound on the optimum, or None where even the LP is infeasible. Cut short, it is looser."""
    from scfp_gui.algorithms.lp import relax
    from scfp_gui.engine.control import Control, check_time_limit

    check_time_limit(time_limit)
    control = Control()
    control.limit_time(time_limit)
    return relax(scenario, parse_objective(objective), control).bound


def export_model(scenario: Scenario, objective: str, path: FilePath) -> None:
    """Write the integer program that `exact` solves, as `.lp` or `.mps` by the path's suffix."""
    from scfp_gui.algorithms.mip.export import write_model

    write_model(scenario, parse_objective(objective), path)
