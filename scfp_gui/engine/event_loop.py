"""Playing a scenario's events: each arrival is decided, and each departure gives its resources back."""

from collections.abc import Callable
from time import monotonic
from typing import NamedTuple

from scfp_gui.engine.arrays import Ints
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.schedule import Schedule
from scfp_gui.model import Decision, Reason, Scenario, Summary

Verdict = Embedding | Reason

_BATCH_SECONDS = 0.05  # often enough to look live, seldom enough not to flood a window


class Played(NamedTuple):
    """Decisions in the scenario's order. Unless `finished`, some are `undecided`."""

    decisions: tuple[Decision, ...]
    summary: Summary
    finished: bool


def play(
    scenario: Scenario,
    resources: Resources,
    ledger: Ledger,
    control: Control,
    decide: Callable[[int], Verdict],
    loads_changed: Callable[[Ints], None] = lambda resources: None,
) -> Played:
    """Call `decide` with each request's index as it arrives, until it raises Stopped or none is left."""
    schedule = Schedule(scenario)
    requests = scenario.requests
    decisions: list[Decision | None] = [None] * len(requests)
    held: dict[int, Footprint] = {}
    batch: list[Decision] = []
    accepted = 0
    profit = 0.0
    cost = 0.0
    hops = 0
    congestion = 0.0
    next_delivery = 0.0
    finished = True
    try:
        for index, departs in zip(schedule.request.tolist(), schedule.departs.tolist(), strict=True):
            if departs:
                if leaving := held.pop(index, None):
                    ledger.remove(leaving)
                    loads_changed(leaving.resources)
                continue
            request = requests[index]
            verdict = decide(index)
            if isinstance(verdict, Embedding):
                footprint = verdict.footprint
                decision = verdict.decision()
                congestion = max(congestion, ledger.add(footprint))
                loads_changed(footprint.resources)
                if request.duration is not None:
                    held[index] = footprint
                accepted = accepted + 1
                profit = profit + request.profit
                cost = cost + footprint.cost
                hops = hops + footprint.hops
            else:
                decision = Decision(request.id, False, reason=verdict)
            decisions[index] = decision
            batch.append(decision)
            if monotonic() >= next_delivery:
                control.deliver(batch)
                batch = []
                next_delivery = monotonic() + _BATCH_SECONDS
    except Stopped:
        finished = False
    control.deliver(batch)
    filled = tuple(
        decision or Decision(request.id, False, reason="undecided")
        for request, decision in zip(requests, decisions, strict=True)
    )
    return Played(filled, Summary(accepted, profit, cost, hops, float(congestion)), finished)
