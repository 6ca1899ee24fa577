"""Failures and what they did, in words."""

from collections.abc import Iterable
from math import inf

import numpy as np

from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.outage import Outage
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.schedule import EventKind
from scfp_gui.model import Decision, Failure, Network
from scfp_gui.model.wording import counted, some_of


def what_fails(network: Network, failures: Iterable[Failure]) -> str:
    """Name the nodes and links of some failures, as the canvas does."""
    names = []
    for failure in failures:
        names += [f"node {network.node(node).name}" for node in failure.nodes]
        names += [f"link {network.link_name(network.link_index[link])}" for link in failure.links]
    return some_of(dict.fromkeys(names), 3)


def failures_hitting(resources: Resources, failures: Iterable[Failure], held: Decision) -> list[Failure]:
    """Return those of some failures that take down anything that an embedding uses."""
    return [failure for failure in failures if Outage(resources, [failure]).hits(held)]


def history_of(timeline: Timeline, request: int) -> list[tuple[int, str]]:
    """Tell what failures did to a request, each with the cursor that shows it, as far as that is ready."""
    scenario = timeline.scenario
    schedule = timeline.schedule
    decision = timeline.decisions[request]
    held = decision and decision.at(-inf)
    lines = []
    for change in decision.changes if decision else ():
        event = int(np.argmax((schedule.time == change.time) & (schedule.kind == EventKind.FAILURE)))
        if decision is None or held is None or event >= timeline.ready:
            break
        starting = [scenario.failures[each] for each in schedule.together_with(event)]
        cause = what_fails(scenario.network, failures_hitting(timeline.resources, starting, held))
        hops = sum(len(route.links) for route in change.routes or ())
        fate = "was dropped" if change.dropped else f"moved to {counted(hops, 'hop')}"
        lines.append(
            (event + 1, f"At time {scenario.units.text('time', change.time)}, {cause} failed and it {fate}.")
        )
        held = decision.at(change.time)
    return lines


def incident_at(timeline: Timeline, cursor: int, network: Network | None = None) -> tuple[str, str] | None:
    """Return a title and a detail for the last event, if it is a failure or a repair.

    Names come from `network`, if nodes have been relabelled since the run.
    """
    schedule = timeline.schedule
    kind = schedule.kind_of(cursor - 1) if cursor else None
    if kind not in (EventKind.FAILURE, EventKind.REPAIR):
        return None
    network = network or timeline.scenario.network
    failures = timeline.scenario.failures
    if kind is EventKind.REPAIR:
        repaired = what_fails(network, [failures[schedule.subject[cursor - 1]]])
        return f"Repaired: {repaired}", "No request moves back."
    first = cursor - 1
    while timeline.is_idle[first + 1]:
        first -= 1
    failed = what_fails(network, (failures[each] for each in schedule.together_with(first)))
    moved, dropped = (int(counts[first + 1] - counts[first]) for counts in (timeline.moved, timeline.dropped))
    if not moved + dropped:
        return f"Failed: {failed}", "No request was on it."
    return (
        f"Failed: {failed}",
        f"{counted(moved + dropped, 'request')} hit: {moved:,} moved, {dropped:,} dropped",
    )
