"""Running an algorithm: the one path that the window, the command line and Python share."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

from scfp_gui.algorithms.algorithm import Algorithm, Job
from scfp_gui.algorithms.registry import find_algorithm
from scfp_gui.engine.control import Control, check_time_limit
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.model import InputError, Objective, Run, Scenario, replace
from scfp_gui.model.errors import located
from scfp_gui.model.fingerprint import fingerprint


@dataclass(frozen=True)
class Settings:
    """What to run. Without an `objective`, the algorithm's first. Parameter values may be typed text."""

    algorithm: str
    objective: str | None = None
    seed: int = 0
    time_limit: float | None = None
    parameters: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not isinstance(self.seed, Integral) or not 0 <= self.seed < 2**63:
            raise InputError(
                f"the seed must be a whole number, zero or more and below 2^63, not {self.seed!r}"
            )
        check_time_limit(self.time_limit)


def run_algorithm(scenario: Scenario, settings: Settings, control: Control | None = None) -> Run:
    """Run an algorithm, as `solve` does, for a caller who wants to watch or cancel it.

    Args:
        scenario: The network and its requests.
        settings: The algorithm and its options.
        control: It receives the decisions and progress, and can stop the run.

    Returns:
        The run. If it was stopped, `status` says so.

    Raises:
        InputError: Before any work, if the settings are wrong or do not suit the scenario.
    """
    algorithm = find_algorithm(settings.algorithm)
    objective = _choose_objective(algorithm, settings.objective)
    with located(algorithm.name):
        parameters = algorithm.Parameters.parse(settings.parameters)
    if obstacle := algorithm.obstacle(scenario, objective):
        raise InputError(f"{algorithm.name} cannot take this scenario: {obstacle}")

    control = control or Control()
    seed = int(settings.seed)
    control.limit_time(settings.time_limit)
    started = control.work_clock()
    resources = Resources.of(scenario)
    outcome = algorithm.solve(
        Job(scenario, objective, seed, parameters, control, resources, Search(resources, control))
    )
    seconds = control.work_clock() - started
    summary = replace(outcome.played.summary, bound=outcome.bound, seconds=seconds)
    return Run(
        algorithm.name,
        objective,
        seed,
        parameters.as_dict(),
        outcome.status,
        summary,
        outcome.played.decisions,
        outcome.notes,
        fingerprint(scenario),
    )


def _choose_objective(algorithm: type[Algorithm], wanted: str | None) -> Objective:
    for objective in algorithm.objectives:
        if wanted in (None, objective):
            return objective
    raise InputError(
        f'{algorithm.name} takes the objective {" or ".join(algorithm.objectives)}, not "{wanted}"'
    )
