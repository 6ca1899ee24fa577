"""When a plan is near enough to a bound to be called optimal.

A share of the value will not do: beside a profit of 10^9, a millionth is a thousand ordinary requests.
So the margin follows the scenario's own numbers.
"""

from dataclasses import dataclass
from math import ceil, floor, inf, log2
from typing import NamedTuple

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.tolerance import CAPACITY_TOLERANCE
from scfp_gui.model import Objective, Scenario
from scfp_gui.model.decimals import common_step

NOISE = 1e-12  # the share of a sum that the rounding of its terms, and of a solver's, may change
BEYOND_THE_ARITHMETIC = (
    "No proof is claimed: the scenario's numbers lie so far apart that the smallest are lost in the "
    "rounding of the largest. Bring them within eleven orders of magnitude of each other."
)

_SHARE_OF_A_STEP = 1e-4  # a bound this near to a whole number of steps is taken to reach it
_SHARE_OF_LEAST_TERM = 1e-6
_GIANT = 1e3  # times the median
_LEAST_SOLVER_COST = 1e-4  # a hundred times the solvers' tolerances
_MOST_SOLVER_COST = 1e9


class Demands(NamedTuple):
    """The distinct bandwidths and loads above zero that a scenario's requests ask for.

    Instances put their sizes on nodes, so those count as loads.
    """

    bandwidths: list[float]
    loads: list[float]

    @staticmethod
    def of(scenario: Scenario) -> "Demands":
        """Collect the demands of a scenario's requests."""
        bandwidths: set[float] = set()
        loads = {kind.instance_size or 0.0 for kind in scenario.network.functions.values()}
        for request in scenario.requests:
            stages, flows = request.parts()
            bandwidths.update(flow.bandwidth for flow in flows)
            loads.update(stage.load for stage in stages if stage.function)
        return Demands(sorted(bandwidths - {0}), sorted(loads - {0}))


def needs_of(scenario: Scenario) -> dict[str, list[float]]:
    """Return the distinct amounts above zero that requests need of each further resource."""
    needs: dict[str, set[float]] = {name: set() for name in scenario.needed_resources}
    for request in scenario.requests if needs else ():
        for stage in request.parts()[0]:
            for name, amount in (stage.needs or {}).items():
                needs[name].add(amount)
    return {name: sorted(amounts - {0}) for name, amounts in needs.items()}


@dataclass(frozen=True)
class Precision:
    """Says how finely the values of a scenario's plans can differ.

    Every value is a whole multiple of `step`, and a sum of terms that are 0 or at least `least_term`. Where
    the step is too fine to be of use, values within `share` of each other count as equal.
    """

    step: float = 0.0
    least_term: float = inf
    share: float = 1e-10

    @staticmethod
    def of(scenario: Scenario, objective: Objective, resources: Resources | None = None) -> "Precision":
        """Work out the precision from a scenario's own numbers, or with the costs of these `resources`."""
        if objective == "congestion":
            return Precision(share=2 * CAPACITY_TOLERANCE)
        if objective == "profit":
            profits = {request.profit for request in scenario.requests} - {0}
            return Precision(float(common_step(profits)), min(profits, default=inf))
        resources = resources or Resources.of(scenario)
        step_costs = set(resources.steps.cost.tolist()) - {0}
        steps = [common_step(step_costs)]
        least_term = min(step_costs, default=inf)
        for demands, kind in zip(Demands.of(scenario), (resources.links, resources.pools), strict=True):
            costs = set(resources.cost[kind].tolist()) - {0}
            if demands and costs:
                steps.append(common_step(demands) * common_step(costs))
                least_term = min(least_term, min(demands) * min(costs))
        return Precision(float(common_step(steps)), least_term)

    def margin(self, size: float) -> float:
        """Return the widest gap to a bound that leaves no room for a better plan, among values of a size."""
        if self._has_steps(size):
            return self.step - self._allowance(size)
        return max(NOISE * size, min(self.share * size, _SHARE_OF_LEAST_TERM * self.least_term))

    def can_prove(self, size: float) -> bool:
        """Tell whether the least term still shows in a sum of this size."""
        return 2 * NOISE * size < self.least_term

    def closes(self, gap: float, size: float) -> bool:
        """Tell whether a plan that falls short of a bound by `gap` is proved optimal."""
        return self.can_prove(size) and gap <= self.margin(size)

    def attainable(self, bound: float, objective: Objective) -> float:
        """Round a bound to a value that a plan could have: down for profit, and up for cost."""
        if not self._has_steps(bound):
            return bound
        if objective == "profit":
            return floor((bound + self._allowance(bound)) / self.step) * self.step
        return ceil((bound - self._allowance(bound)) / self.step) * self.step

    def _has_steps(self, size: float) -> bool:
        return self.step > 2 * NOISE * size

    def _allowance(self, size: float) -> float:
        return max(NOISE * size, _SHARE_OF_A_STEP * self.step)


def usual_size(values: Floats) -> float:
    """Return the mean of values that are zero or more, leaving out any giants among them."""
    positive = np.sort(values[values > 0])
    if not len(positive):
        return 0.0
    middle = positive[(len(positive) - 1) // 2]
    return float(values[values <= _GIANT * middle].mean())


def solver_unit(costs: Floats, usual: float, resolution: float = inf) -> float:
    """Return the unit in which to give costs to a solver, whose tolerances are absolute.

    It is `usual` unless the least cost, or a difference of `resolution`, would be lost in them.
    """
    sizes = np.abs(costs[costs != 0])
    resolution = min(resolution, sizes.min(initial=inf))
    unit = min(usual, resolution / _LEAST_SOLVER_COST)
    return float(max(unit, sizes.max(initial=0.0) / _MOST_SOLVER_COST) or usual)


def power_of_two(value: float) -> float:
    """Return the nearest power of two, by which numbers can be scaled with no rounding."""
    return float(2.0 ** round(log2(value)))
