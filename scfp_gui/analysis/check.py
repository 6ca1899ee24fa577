"""Checking a run against its scenario."""

from collections.abc import Iterator
from itertools import chain
from math import isclose

import numpy as np

from scfp_gui.analysis.histories import HistoryRules
from scfp_gui.analysis.peaks import replay_to_the_end
from scfp_gui.engine.decision_rules import TOLERANCE, DecisionRules
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.tolerance import is_overload, most_load
from scfp_gui.model import InputError, Run, Scenario
from scfp_gui.model.amounts import amount_text
from scfp_gui.model.fingerprint import fingerprint


def check_run(scenario: Scenario, run: Run, allow_overload: bool = False) -> list[str]:
    """Check a run against every rule of its scenario. The reasons for rejections are not judged.

    Args:
        scenario: The scenario that was run.
        run: The run.
        allow_overload: Whether loads may pass capacities.

    Returns:
        A sentence for each broken rule; none if the run is sound.
    """
    return (
        list(_coverage_faults(scenario, run))
        or list(_decision_faults(scenario, run, DecisionRules(scenario.network)))
        or [*_replay_faults(scenario, run, allow_overload), *_claim_faults(scenario, run)]
    )


def require_match(scenario: Scenario, run: Run) -> None:
    """Raise InputError unless the run's decisions can be laid over the scenario."""
    if run.fingerprint and run.fingerprint != fingerprint(scenario):
        raise InputError(
            "the run does not belong to this scenario: its network "
            "or requests differ from those it was made on"
        )
    # Earlier releases let a delay pass its limit by this much, and their runs must still open.
    rules = DecisionRules(scenario.network, extra_delay=TOLERANCE)
    if fault := next(chain(_coverage_faults(scenario, run), _decision_faults(scenario, run, rules)), None):
        raise InputError(f"the run does not belong to this scenario: {fault}")


def _coverage_faults(scenario: Scenario, run: Run) -> Iterator[str]:
    asked = {request.id for request in scenario.requests}
    decided = {decision.request for decision in run.decisions}
    yield from (f'request "{r.id}" has no decision' for r in scenario.requests if r.id not in decided)
    yield from (
        f'request "{d.request}" is not in the scenario' for d in run.decisions if d.request not in asked
    )


def _decision_faults(scenario: Scenario, run: Run, rules: DecisionRules) -> Iterator[str]:
    positions = {request.id: index for index, request in enumerate(scenario.requests)}
    histories = HistoryRules(scenario, rules)
    for decision in (each for each in run.decisions if each.accepted):
        index = positions[decision.request]
        fault = rules.first_fault(scenario.requests[index], decision) or histories.first_fault(
            index, decision
        )
        if fault:
            yield f'request "{decision.request}": {fault}'


def _replay_faults(scenario: Scenario, run: Run, allow_overload: bool) -> Iterator[str]:
    resources = Resources.of(scenario)
    replay, peak = replay_to_the_end(scenario, run, resources)
    figures = {
        "accepted": replay.accepted,
        "profit": replay.profit,
        "cost": replay.cost,
        "hops": replay.hops,
        "moved": replay.moved,
        "dropped": replay.dropped,
        "congestion": resources.utilisation(peak).max(initial=0.0),
    }

    overloaded = peak > most_load(resources.capacity)
    if allow_overload or run.objective == "congestion":
        overloaded &= resources.capacity == 0
    for resource in np.flatnonzero(overloaded).tolist():
        load = amount_text(peak[resource], 13)
        capacity = amount_text(resources.capacity[resource], 13)
        yield f"{resources.describe(resource)} carries {load}, over its capacity of {capacity}"
    for name, value in figures.items():
        if not isclose(
            stated := getattr(run.summary, name) or 0, value, rel_tol=TOLERANCE, abs_tol=TOLERANCE
        ):
            said = f"the summary says {name} is {amount_text(stated, 10)}"
            yield f"{said}, but the decisions give {amount_text(value, 10)}"


def _claim_faults(scenario: Scenario, run: Run) -> Iterator[str]:
    summary = run.summary
    if scenario.failures and (summary.bound is not None or run.status == "optimal"):
        yield "it claims a bound or an optimum, but none holds under failures"
    is_solution = run.objective == "profit" or summary.accepted == len(run.decisions)
    if run.status == "infeasible" and summary.accepted:
        yield "the status is infeasible, yet requests are served"
    if run.status == "optimal" and not is_solution:
        yield "the status is optimal, yet not every request is served"
    keeps_capacities = run.objective == "congestion" or not is_overload(summary.congestion)
    if summary.bound is not None and is_solution and keeps_capacities:
        lead = (getattr(summary, run.objective) - summary.bound) * (1 if run.objective == "profit" else -1)
        if lead > TOLERANCE * abs(summary.bound):
            yield f"the {run.objective} is better than its stated bound of {amount_text(summary.bound)}"
