"""What each algorithm's paper promises, with a scenario's own numbers, and whether the promise applies."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf, log, log2
from typing import Any, NamedTuple

import numpy as np

from scfp_gui.algorithms import Settings, find_algorithm
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.generation import solve_lp
from scfp_gui.algorithms.offline.modes import relaxing_breaks_a_rule
from scfp_gui.algorithms.offline.pcfp import premise
from scfp_gui.algorithms.offline.tolerances import overload_tolerances
from scfp_gui.algorithms.online.ace import most_functions
from scfp_gui.engine.control import Control
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.engine.task import Task
from scfp_gui.formats.wording import counted
from scfp_gui.model import Scenario
from scfp_gui.model.run import parse_objective

_SECONDS_FOR_THE_LP = 5.0


class Assumption(NamedTuple):
    """`holds` is None where that could not be settled."""

    text: str
    holds: bool | None


@dataclass(frozen=True)
class Guarantee:
    statement: str
    assumptions: tuple[Assumption, ...] = ()
    ratio: float | None = None  # to the optimum, where the paper's constants are all known

    @property
    def applies(self) -> bool:
        return all(assumption.holds for assumption in self.assumptions)


def guarantee(scenario: Scenario, settings: Settings, control: Control | None = None) -> Guarantee:
    """It reads every request, and for OL-Comp solves the LP for a few seconds. Raises Stopped."""
    algorithm, control = find_algorithm(settings.algorithm), control or Control()
    if algorithm.name == "exact":
        return Guarantee(
            "If it ends as optimal, no plan is better. If it is stopped, its gap says how far off it may be."
        )
    if algorithm.name not in _GUARANTEES:
        return Guarantee(f"{algorithm.title} has no proven guarantee. Set its run against the bound instead.")
    objective = parse_objective(settings.objective or algorithm.objectives[0])
    batch = Batch(scenario, objective, Search(Resources(scenario.network), control), control)
    return _GUARANTEES[algorithm.name](batch, algorithm.Parameters.parse(settings.parameters))


def _none(batch: Batch, needs: str, breaks: Callable[[Task], object], fault: str) -> Assumption:
    culprits = [task.request.id for task in batch.tasks if breaks(task)]
    if not culprits:
        return Assumption(f"Needs {needs}.", True)
    return Assumption(
        f"Needs {needs}; here there {'is' if len(culprits) == 1 else 'are'} "
        f"{counted(len(culprits), 'request')} {fault}, such as {culprits[0]}.",
        False,
    )


def _permanent(batch: Batch) -> Assumption:
    return _none(batch, "requests that stay for ever", lambda task: task.request.duration, "with a duration")


def _chains(batch: Batch) -> Assumption:
    return _none(batch, "chains", lambda task: task.request.kind != "chain", "of another shape")


def _ace(batch: Batch, parameters: Any) -> Guarantee:
    resources, lengths = batch.resources, {most_functions(task) for task in batch.tasks}
    length = parameters.chain_length or max(lengths, default=1)
    needed = log2(2 * length + 2)
    hosts = [resources.nodes.start + node for node, _ in resources.pool_keys]
    usable = resources.capacity[hosts][resources.capacity[hosts] > 0]
    smallest = usable.min(initial=inf)
    limited = int(
        np.isfinite(resources.capacity[resources.links]).sum()
        + np.isfinite(resources.capacity[resources.pools]).sum()
    )
    # Shorter chains keep the guarantee of a given ℓ, since the proof only needs at most ℓ functions.
    one_length = max(lengths, default=0) <= length if parameters.chain_length else len(lengths) <= 1
    return Guarantee(
        f"With ℓ = {length} and μ = {2 * length + 2}, the optimum accepts at most "
        f"1 + 2 log₂ μ = {1 + 2 * needed:.3g} times as many requests.",
        (
            Assumption(
                f"Needs node capacity ≥ log₂ μ = {needed:.3g}; the smallest is "
                f"{f'{smallest:g}' if smallest < inf else 'unlimited'}.",
                bool(smallest >= needed),
            ),
            Assumption(
                f"Needs one ℓ that covers every request; they have {min(lengths, default=0)} "
                f"to {max(lengths, default=0)} functions.",
                one_length,
            ),
            Assumption(f"Needs unlimited links and pools; {limited:,} have a capacity.", not limited),
            _none(
                batch,
                "loads and profits of 1",
                lambda t: t.request.profit != 1 or any(s.function and s.load != 1 for s in t.stages),
                "with others",
            ),
            _none(
                batch, "one function of a request a node", _can_double_up, "that could put two on one node"
            ),
            _permanent(batch),
            _chains(batch),
        ),
        1 + 2 * needed,
    )


def _can_double_up(task: Task) -> bool:
    if task.separate == "all":
        return False
    hosts = [sites[:, 0] for stage, sites in zip(task.stages, task.sites, strict=True) if stage.function]
    if len(hosts) == 2 and task.separate:
        return False
    return bool(hosts) and len(np.unique(np.concatenate(hosts))) < sum(map(len, hosts))


def _ol_comp(batch: Batch, parameters: Any) -> Guarantee:
    count, sigma = max(1, len(batch.resources.limited)), 1 / (1 - parameters.excess())
    factor = log(sigma * count) / log(parameters.gamma)
    statement = (
        f"With m = {count:,} limited resources and σ = {sigma:.3g}, "
        f"congestion is at most log_γ(σm) = {factor:.3g} times "
        "the estimate λ. The paper shows that this is within a constant factor of the best possible."
    )
    if batch.objective != "congestion":
        return Guarantee(
            statement, (Assumption(f"Needs the objective congestion, not {batch.objective}.", False),)
        )
    alone = max((_most_congestion_alone(task) for task in batch.tasks), default=0.0)
    bound = solve_lp(batch, range(len(batch.tasks)), seconds=_SECONDS_FOR_THE_LP).bound
    batch.control.check()
    if bound is None:
        small = Assumption("Needs every request to have an embedding; some has none.", False)
    else:
        text = (
            "Needs no request to be able to cause the best congestion alone; one could "
            f"reach {alone:.3g}, and the best is at least {bound:.3g}."
        )
        small = Assumption(text, True if alone <= bound else None)
    return Guarantee(statement, (small, _permanent(batch), _chains(batch)))


def _most_congestion_alone(task: Task) -> float:
    resources = task.resources
    loads = np.zeros(len(resources))
    loads[resources.links] = sum(flow.bandwidth for flow in task.flows)
    for stage, sites in zip(task.stages, task.sites, strict=True):
        if stage.function:
            loads[resources.nodes.start + sites[:, 0]] += stage.load
            loads[sites[:, 1]] += stage.load
    return float(resources.utilisation(loads).max(initial=0.0))


def _paper_mode(parameters: Any) -> Assumption:
    if parameters.mode == "paper":
        return Assumption("Needs the mode paper.", True)
    return Assumption(
        f"Needs the mode paper; {parameters.mode} never overloads, but promises no quality.", False
    )


def _exactly_priced(batch: Batch) -> Assumption:
    return _none(
        batch,
        "chains, choices or cacti that need not separate all their functions",
        relaxing_breaks_a_rule,
        "beyond that",
    )


def _rounding(batch: Batch, parameters: Any) -> Guarantee:
    beta, gamma = overload_tolerances(batch, list(range(len(batch.tasks))))
    quality = (
        "at most twice the least cost" if batch.objective == "cost" else "at least a third of the best profit"
    )
    nodes = len(batch.resources.network.nodes)
    return Guarantee(
        f"With a constant chance a draw, the plan has {quality}, and loads within β = {beta:.3g} times the "
        f"capacity of nodes and γ = {gamma:.3g} times that of links.",
        (
            _paper_mode(parameters),
            Assumption(f"Needs 3 nodes or more; there are {nodes:,}.", nodes >= 3),
            _exactly_priced(batch),
            _permanent(batch),
        ),
    )


def _pcfp(batch: Batch, parameters: Any) -> Guarantee:
    epsilon, links = parameters.epsilon, max(1, batch.resources.links.stop)
    ratio, needed = premise(batch, epsilon)
    return Guarantee(
        "A draw keeps the capacities with a chance of at least 1 − "
        f"1 ÷ {links:,}, and if the optimum is large, most "
        f"likely earns (1 − ε) ÷ (1 + ε) = {(1 - epsilon) / (1 + epsilon):.0%} of it.",
        (
            Assumption(
                f"Needs c_min ÷ (Δ_max × d_max) ≥ {needed:.4g}; it is {ratio:.4g}.", bool(ratio >= needed)
            ),
            _paper_mode(parameters),
            _exactly_priced(batch),
            _permanent(batch),
        ),
    )


_GUARANTEES: dict[str, Callable[[Batch, Any], Guarantee]] = {
    "ace": _ace,
    "ol-comp": _ol_comp,
    "ol-compcl": _ol_comp,
    "rounding": _rounding,
    "pcfp": _pcfp,
}
