"""What each algorithm's paper promises, with a scenario's own numbers, and whether the promise applies."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from scfp_gui.algorithms import Settings, find_algorithm
from scfp_gui.algorithms.batch import Batch
from scfp_gui.analysis.guarantees.admission import of_ace
from scfp_gui.analysis.guarantees.assumptions import (
    Assumption,
    Guarantee,
)
from scfp_gui.analysis.guarantees.congestion import of_ol_comp
from scfp_gui.analysis.guarantees.rounding import of_pcfp, of_rounding
from scfp_gui.engine.control import Control
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.model import Scenario
from scfp_gui.model.run import parse_objective

__all__ = ["Assumption", "Guarantee", "guarantee"]

_GUARANTEES: dict[str, Callable[[Batch, Any], Guarantee]] = {
    "ace": of_ace,
    "ol-comp": of_ol_comp,
    "ol-compcl": of_ol_comp,
    "rounding": of_rounding,
    "pcfp": of_pcfp,
}


def guarantee(scenario: Scenario, settings: Settings, control: Control | None = None) -> Guarantee:
    """Work out what an algorithm's paper promises for a scenario.

    It reads every request. For OL-Comp, and for rounding under `cost`, it solves the LP for a few seconds.

    Args:
        scenario: The network and its requests.
        settings: The algorithm and its options.
        control: It can cancel the work.

    Returns:
        The promise, with each of its assumptions and whether that holds.

    Raises:
        InputError: If the settings are wrong.
        Stopped: If it was cancelled.
    """
    algorithm = find_algorithm(settings.algorithm)
    control = control or Control()
    if scenario.failures:
        return Guarantee(
            "No guarantee and no bound holds under failures, which no algorithm knows beforehand."
        )
    if algorithm.name == "exact":
        return Guarantee(
            "If it ends as optimal, no plan is better. If it is stopped, its gap says how far off it may be."
        )
    if algorithm.name not in _GUARANTEES:
        return Guarantee(f"{algorithm.title} has no proven guarantee. Set its run against the bound instead.")
    objective = parse_objective(settings.objective or algorithm.objectives[0])
    batch = Batch(scenario, objective, Search(Resources.of(scenario), control), control)
    found = _GUARANTEES[algorithm.name](batch, algorithm.Parameters.parse(settings.parameters))
    if settings.time_limit is not None and not algorithm.online:
        whole_lp = Assumption("Needs the LP solved to the end; the time limit may cut it short.", None)
        return replace(found, assumptions=(*found.assumptions, whole_lp))
    return found
