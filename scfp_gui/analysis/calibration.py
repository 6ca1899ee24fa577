"""Sizing demands or capacities so that a network is as heavily loaded as the user asks.

The load is measured by running Greedy, and counting the requests that find room.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import sqrt
from typing import Annotated

from msgspec import Meta
from msgspec.structs import fields

from scfp_gui.algorithms import Settings, run_algorithm
from scfp_gui.editing.requests import append_requests
from scfp_gui.engine.control import Control
from scfp_gui.generators import Provisioning, Workload
from scfp_gui.generators.draws import tidy
from scfp_gui.generators.services import services_for
from scfp_gui.model import Scenario, replace
from scfp_gui.model.wording import counted, percent

LIVELY_ACCEPTANCE = 85  # per cent: most requests get in, and there are rejections to look at

_NEAR_ENOUGH = 0.005
_MOST_RUNS = 16
_STRIDE = 4.0
_FARTHEST = _STRIDE**6  # beyond this, the target is out of the factor's reach
_FEWEST_MEASURED = 3000
_LIFETIMES_MEASURED = 20  # after so many, the load has long been steady

Acceptance = Annotated[
    Annotated[float, Meta(ge=1, le=100)] | None,
    Meta(
        title="Share that fits (%)",
        description="How heavily to load the network: demands are sized until Greedy finds room for this "
        "share of the requests. If not set, not calibrated.",
    ),
]


@dataclass(frozen=True)
class Generated:
    """A scenario that a generator has changed, and a sentence on the result."""

    scenario: Scenario
    remark: str = ""


class CalibratedWorkload(Workload, frozen=True, kw_only=True):
    """A workload that can size its demands to a target, and follow a scenario's own requests."""

    acceptance: Acceptance = None
    append: Annotated[
        bool, Meta(title="Append", description="Keep the requests that there are, and add these after them.")
    ] = False

    @property
    def can_calibrate(self) -> bool:
        """Whether there is a target, and a demand that is not given and so can be sized to it."""
        if self.services is not None:
            return self.acceptance is not None and self.service_scale is None
        has_free_load = self.load is None and self.max_length > 0
        return self.acceptance is not None and (self.bandwidth is None or has_free_load)

    def apply(self, scenario: Scenario, control: Control | None = None) -> Generated:
        """Give a scenario the requests.

        Args:
            scenario: It must offer functions, unless the chains are empty.
            control: It can cancel the calibration, which then raises Stopped.

        Raises:
            InputError: If the network cannot have such requests.
        """
        self.check_file_size(scenario.network, services_for(scenario))
        kept = scenario if self.append else replace(scenario, requests=())
        if self.services is not None:
            kept = replace(kept, services=services_for(scenario))
        if self.acceptance is None or not self.count:
            return Generated(self._added_to(kept, 1.0, self.count))
        measured = self._measured_count()

        def share_at(factor: float) -> float:
            return share_that_fits(self._added_to(kept, factor, measured), len(kept.requests), control)

        factor, share = calibrate(share_at, self.acceptance / 100) if self.can_calibrate else (1, share_at(1))
        of_them = "them" if measured == self.count else f"the first {measured:,}"
        remark = (
            f"Made {counted(self.count, 'request')}. Greedy finds room for {percent(share)} of {of_them}."
        )
        return Generated(self._added_to(kept, factor, self.count), remark)

    def _measured_count(self) -> int:
        if self.lifetime is None:
            return self.count
        overlap = self.arrival_rate * self.lifetime
        return min(self.count, max(_FEWEST_MEASURED, round(_LIFETIMES_MEASURED * overlap)))

    def _added_to(self, kept: Scenario, factor: float, count: int) -> Scenario:
        """Add `count` requests, whose demands are `factor` times the usual unless they are given."""
        bandwidth, load = self.mean_demands(kept.network)
        values = {field.name: getattr(self, field.name) for field in fields(Workload)}
        values["count"] = count
        values["seed"] += len(kept.requests)  # or they would repeat those that are there
        usual = {"service_scale": 1.0} if self.services else {"bandwidth": bandwidth, "load": load}
        values |= {name: tidy(factor * amount) for name, amount in usual.items() if values[name] is None}
        return append_requests(kept, Workload(**values).generate(kept.network, kept.services))


def share_that_fits(scenario: Scenario, first: int = 0, control: Control | None = None) -> float:
    """Return the share of the requests, from the `first` on, that Greedy does not reject for lack of room."""
    run = run_algorithm(scenario, Settings("greedy"), control)
    if control:
        control.check()
    decisions = run.decisions[first:]
    return 1 - sum(decision.reason == "capacity" for decision in decisions) / max(len(decisions), 1)


def calibrate(share_at: Callable[[float], float], target: float) -> tuple[float, float]:
    """Find the factor whose share is nearest the target, by bisection. Return it and its share.

    The share must tend to fall as the factor grows. Of factors that do equally well, the first tried stays.
    """
    shares: dict[float, float] = {}
    lighter = None
    heavier = None
    factor = 1.0
    for _ in range(_MOST_RUNS):
        shares[factor] = share_at(factor)
        if abs(shares[factor] - target) <= _NEAR_ENOUGH:
            break
        if shares[factor] > target:
            lighter = factor
        else:
            heavier = factor
        if lighter is None:
            factor /= _STRIDE
        elif heavier is None:
            factor *= _STRIDE
        else:
            factor = sqrt(lighter * heavier)
        if not 1 / _FARTHEST <= factor <= _FARTHEST:
            break
    best = min(shares, key=lambda each: abs(shares[each] - target))
    return best, shares[best]


def make_lively(scenario: Scenario, control: Control | None = None) -> Generated:
    """Fill in all that a network lacks for a run worth watching, and keep all that it has.

    Args:
        scenario: One with no requests gets calibrated ones. Otherwise any missing capacities are calibrated.
        control: It can cancel the work, which then raises Stopped.
    """
    provisioning = Provisioning()
    provisioning.check_file_size(scenario.network, scenario.requests)
    if not scenario.requests:
        filled = replace(scenario, network=provisioning.apply(scenario.network))
        return CalibratedWorkload(acceptance=LIVELY_ACCEPTANCE).apply(filled, control)

    parts = [request.parts() for request in scenario.requests]
    bandwidth = sum(flow.bandwidth for _, flows in parts for flow in flows)
    load = sum(stage.load for stages, _ in parts for stage in stages if stage.function)
    network = scenario.network

    def provisioned(factor: float) -> Scenario:
        sized = Provisioning(
            link_capacity=_capacity(bandwidth / max(len(network.links), 1) / factor),
            node_capacity=_capacity(4 * load / len(network.nodes) / factor),
        )
        return replace(scenario, network=sized.apply(network, scenario.requests))

    def share_at(factor: float) -> float:
        return share_that_fits(provisioned(factor), control=control)

    factor, share = calibrate(share_at, LIVELY_ACCEPTANCE / 100)
    remark = f"Filled in what the network lacked. Greedy finds room for {percent(share)} of the requests."
    return Generated(provisioned(factor), remark)


def _capacity(amount: float) -> float | None:
    return min(tidy(amount), 1e15) or None
