import random
from collections import Counter

import pytest

from scfp_gui import solve
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.model import Decision, Node, Request, Scenario, replace
from tests.support import brute_force
from tests.support.random_cases import line, random_scenario


def test_any_moment_equals_a_replay_from_the_start():
    rng = random.Random(0)
    plain = random_scenario(3, 300, shapes=["chain"])
    requests = [
        replace(r, arrival=rng.uniform(0, 99), duration=rng.uniform(1, 9), bandwidth=rng.random())
        for r in plain.requests
    ]
    scenario = Scenario(plain.network, requests)
    run = solve(scenario, "greedy")
    timeline = Timeline(scenario)
    for decision in rng.sample(run.decisions, len(requests)):
        timeline.extend([decision])
    assert timeline.ready == len(timeline) == 600

    capacity = brute_force.capacities(scenario.network)
    held = {}
    for cursor in range(1, len(timeline) + 1):
        event = timeline.event(cursor - 1)
        if event.departs:
            held.pop(event.index, None)
        elif event.decision.accepted:
            listing = brute_force.embeddings(scenario.network, event.request)
            held[event.index] = brute_force.listed_as(event.decision, listing).loads
        loads = sum(held.values(), Counter())
        assert timeline.loads_at(cursor).tolist() == pytest.approx([loads[resource] for resource in capacity])
        assert timeline.congestion[cursor] == pytest.approx(
            max((loads[r] / capacity[r] for r in loads), default=0)
        )
        assert timeline.holders_at(cursor) == sorted(held)
        assert timeline.active[cursor] == len(held)
        for index, resource in enumerate(capacity):
            shares = {request: its[resource] for request, its in held.items() if its[resource]}
            assert timeline.shares_at(cursor, index) == pytest.approx(shares)
    assert not timeline.loads_at(len(timeline)).any()
    totals = (timeline.accepted, timeline.profit, timeline.cost, timeline.hops, timeline.peak_congestion)
    summary = run.summary
    assert summary.accepted > 50
    assert [series[-1] for series in totals] == pytest.approx(
        [summary.accepted, summary.profit, summary.cost, summary.hops, summary.congestion]
    )


@pytest.fixture
def one_rejected():
    """Events: r0 arrives, r1 is rejected, r1 would leave, r0 leaves, r2 arrives."""
    lifetimes = [(0, 5), (1, 1), (6, None)]
    requests = [
        Request(f"r{i}", source="a", target="b", arrival=a, duration=d) for i, (a, d) in enumerate(lifetimes)
    ]
    return Scenario(line(Node("a"), Node("b"), capacity=1), requests)


def test_steps_skip_the_departure_of_a_rejected_request(one_rejected):
    timeline = Timeline(one_rejected)
    timeline.extend(solve(one_rejected, "greedy").decisions)
    assert [timeline.step_from(cursor, 1) for cursor in range(6)] == [1, 2, 4, 4, 5, 5]
    assert [timeline.step_from(cursor, -1) for cursor in range(6)] == [0, 0, 1, 2, 2, 4]
    assert [timeline.rejections(cursor).tolist() for cursor in (0, 1, 2, 5)] == [[], [], [1], [1]]


def test_events_are_ready_up_to_the_first_undecided_arrival(one_rejected):
    timeline = Timeline(one_rejected)
    timeline.extend([*solve(one_rejected, "greedy").decisions[:2], Decision("r2", False, reason="undecided")])
    assert timeline.ready == 4
    with pytest.raises(IndexError):
        timeline.loads_at(5)
