"""What a real step of capacity would gain, found by solving the LP again with it.

A shadow price is only a rate. It overstates a large step, and is 0 for a link too thin for any request.
"""

from collections.abc import Iterator
from itertools import chain, zip_longest
from math import inf
from statistics import median
from typing import NamedTuple

import numpy as np

from scfp_gui.algorithms.lp import Relaxation, relax
from scfp_gui.algorithms.precision import Demands, needs_of
from scfp_gui.analysis.investment import ranked_resources
from scfp_gui.editing.upgrades import add_capacity
from scfp_gui.engine.control import Control
from scfp_gui.engine.resources import Resources
from scfp_gui.model import Objective, Scenario, UpgradeStep
from scfp_gui.model.decimals import to_digits
from scfp_gui.model.units import FurtherResource, Measured

_NOISE = 1e-7  # of a bound: the LP is solved no more finely


class StepGain(NamedTuple):
    """By how much a `step` more of a resource improves the bound, and its `price` if it is for sale.

    Until it `is_tried`, the gain is only what the shadow price promises.
    """

    resource: int
    step: float
    price: float | None
    gain: float
    is_tried: bool = False

    @property
    def gain_for_money(self) -> float | None:
        """Gain ÷ price, if it is for sale."""
        if self.price is None:
            return None
        return self.gain / self.price if self.price else inf


def step_gains(
    scenario: Scenario, objective: Objective, relaxation: Relaxation, control: Control | None = None
) -> Iterator[list[StepGain]]:
    """Try a step on each resource that could gain by one. Yield the ranking at first, and after each trial.

    The step is the resource's upgrade, or else one for all of its kind: a tenth of their median capacity, but
    at least twice the median demand. What is for sale comes first, by gain for the money, and then the rest
    by gain. What turns out to gain nothing is left out.

    Args:
        scenario: The network and its requests.
        objective: "profit", "cost" or "congestion".
        relaxation: The scenario's own LP.
        control: Once it says to stop, no more are tried.
    """
    control = control or Control()
    if (before := relaxation.bound) is None:
        return
    gains = {each.resource: each for each in _candidates(scenario, relaxation)}
    yield _ranked(list(gains.values()))
    for resource, step, price, *_ in list(gains.values()) if relaxation.converged else ():
        after = relax(add_capacity(scenario, {resource: step}), objective, control)
        if control.stopped or after.bound is None:
            return
        gain = (after.bound - before) * (1 if objective == "profit" else -1)
        if gain > before * max(_NOISE, relaxation.gap or 0.0, after.gap or 0.0):
            gains[resource] = StepGain(resource, step, price, gain, is_tried=True)
        else:
            del gains[resource]
        yield _ranked(list(gains.values()))


def _ranked(gains: list[StepGain]) -> list[StepGain]:
    return sorted(
        gains, key=lambda each: (each.price is None, -(each.gain_for_money or each.gain), each.resource)
    )


def _candidates(scenario: Scenario, relaxation: Relaxation) -> list[StepGain]:
    """List, by turns, those that a step opens to the most demands and those with the highest promise."""
    resources = Resources.of(scenario)
    demands = _demands_by_dimension(scenario)
    limited = [
        each for each in np.flatnonzero(resources.capacity < inf).tolist() if _can_carry(resources, each)
    ]
    capacities: dict[Measured, list[float]] = {}
    for resource in limited:
        capacities.setdefault(resources.dimension(resource), []).append(resources.capacity.item(resource))
    usual = {kind: _usual_step(own, demands.get(kind, np.zeros(0))) for kind, own in capacities.items()}
    rates = dict(ranked_resources(relaxation))
    opened = {}
    candidates = {}
    for resource in limited:
        kind = resources.dimension(resource)
        upgrade = _upgrade_of(resources, resource)
        step = upgrade.capacity if upgrade else usual[kind]
        capacity = resources.capacity.item(resource)
        fitting = np.searchsorted(demands.get(kind, np.zeros(0)), [capacity, capacity + step], side="right")
        opened[resource] = int(fitting[1] - fitting[0])
        price = upgrade.cost if upgrade else None
        candidates[resource] = StepGain(resource, step, price, step * rates.get(resource, 0.0))
    thin = sorted(filter(opened.__getitem__, limited), key=lambda each: -opened[each])
    promising = [each.resource for each in _ranked(list(candidates.values())) if each.gain]
    by_turns = dict.fromkeys(chain.from_iterable(zip_longest(thin, promising)))
    return [candidates[resource] for resource in by_turns if resource is not None]


def _demands_by_dimension(scenario: Scenario) -> dict[Measured, np.ndarray]:
    demands = Demands.of(scenario)
    listed: dict[Measured, list[float]] = {"bandwidth": demands.bandwidths, "load": demands.loads}
    listed |= {FurtherResource(name): amounts for name, amounts in needs_of(scenario).items()}
    return {kind: np.sort(amounts) for kind, amounts in listed.items()}


def _usual_step(capacities: list[float], demands: np.ndarray) -> float:
    twice_a_demand = 2 * float(np.median(demands)) if len(demands) else 0.0
    return to_digits(max(median(capacities) / 10, twice_a_demand), 1) or 1.0


def _can_carry(resources: Resources, resource: int) -> bool:
    return resource < resources.links.stop or bool(
        resources.network.nodes[resources.owners[resource]].functions
    )


def _upgrade_of(resources: Resources, resource: int) -> UpgradeStep | None:
    network = resources.network
    if resource >= resources.nodes.stop:
        return None
    is_link = resource < resources.links.stop
    upgrade = (
        network.links[resource] if is_link else network.nodes[resource - resources.nodes.start]
    ).upgrade
    return upgrade if upgrade and upgrade.max != 0 else None
