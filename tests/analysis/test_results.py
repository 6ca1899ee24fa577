"""Peaks, load over time and the summed-up results, against sums made event by event."""

from collections import Counter

import numpy as np
import pytest

from scfp_gui import solve
from scfp_gui.algorithms import Settings
from scfp_gui.analysis.explain import explain
from scfp_gui.analysis.results import sum_up
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.generators import Waxman
from scfp_gui.model import Link, Network, Node, Request, Scenario
from tests.support.large_cases import crowded


@pytest.fixture(scope="module")
def timeline():
    scenario = crowded(200, network=Waxman(nodes=14, links=22).build(), lifetime=40)
    return Timeline.of_run(scenario, solve(scenario, "greedy"))


@pytest.fixture(scope="module")
def loads(timeline):
    return np.array([timeline.loads_at(cursor) for cursor in range(len(timeline) + 1)])


def test_peaks_are_the_highest_loads_so_far(timeline, loads):
    for cursor in (0, 1, 127, 128, 129, 300, len(timeline)):
        assert timeline.peaks_at(cursor) == pytest.approx(loads[: cursor + 1].max(axis=0))


def test_one_resource_is_followed_through_every_change(timeline, loads):
    for resource in range(len(timeline.resources)):
        cursors, values = timeline.load_of(resource)
        changes = np.flatnonzero(np.abs(np.diff(loads[:, resource])) > 1e-9) + 1
        assert cursors.tolist() == changes.tolist()
        assert values == pytest.approx(loads[changes, resource])


def test_mean_loads_are_weighted_by_time_until_the_last_arrival(timeline, loads):
    last = timeline.schedule.arrival_event.max()
    gaps = np.diff(timeline.schedule.time[: last + 1])
    assert timeline.mean_loads() == pytest.approx(np.average(loads[1 : last + 1], axis=0, weights=gaps))


def test_results_agree_with_the_decisions(timeline, loads):
    results = sum_up(timeline, "profit")
    reasons = Counter(decision.reason for decision in timeline.decisions if not decision.accepted)
    assert {reason: len(requests) for reason, requests in results.by_reason.items()} == reasons
    resources = timeline.resources
    peaks = loads.max(axis=0)[resources.links] / resources.capacity[resources.links]
    assert [busy.peak for busy in results.busiest] == pytest.approx(sorted(peaks, reverse=True)[:10])
    assert all(
        loads[busy.cursor, busy.link] == pytest.approx(loads[:, busy.link].max()) for busy in results.busiest
    )
    accepted = {index: decision for index, decision in enumerate(timeline.decisions) if decision.accepted}
    hops = {index: sum(len(route.links) for route in decision.routes) for index, decision in accepted.items()}
    assert results.hops.highest == max(hops.values())
    for spread in (results.hops, results.delay):
        assert sorted(request for each in spread.bins for request in each.requests) == list(accepted)
    for each in results.hops.bins:
        ends = [int(end) for end in each.title.split("–")]
        assert all(ends[0] <= hops[request] <= ends[-1] for request in each.requests)


def test_a_bottleneck_lacked_room_for_each_of_its_requests(timeline, loads):
    blocked = sum_up(timeline, "profit").by_bottleneck
    without_room = {
        index for index, decision in enumerate(timeline.decisions) if decision.reason == "capacity"
    }
    assert {request for requests in blocked.values() for request in requests} == without_room
    for resource, requests in blocked.items():
        for request in requests:
            stages, flows = timeline.scenario.requests[request].parts()
            is_link = resource < timeline.resources.links.stop
            most = sum(flow.bandwidth for flow in flows) if is_link else sum(stage.load for stage in stages)
            free = (
                timeline.resources.capacity[resource]
                - loads[timeline.schedule.arrival_event[request], resource]
            )
            assert free < most


def test_the_narrow_link_is_the_bottleneck_that_the_explanation_names():
    network = Network([Node(n) for n in "abc"], [Link("ab", "a", "b", 9, delay=2), Link("bc", "b", "c", 2)])
    scenario = Scenario(network, [Request(f"r{n}", source="a", target="c") for n in range(5)])
    timeline = Timeline.of_run(scenario, solve(scenario, "greedy"))
    results = sum_up(timeline, "profit")
    assert results.by_bottleneck == {1: [2, 3, 4]}
    assert [blocker.resource for blocker in explain(timeline, Settings("greedy"), 2).blockers] == [1]
    assert [(each.title, each.requests) for each in results.delay.bins] == [("2", [0, 1])]


def test_summing_up_can_be_cancelled(timeline):
    control = Control()
    control.cancel()
    with pytest.raises(Stopped):
        sum_up(timeline, "profit", control)
