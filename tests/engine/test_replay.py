"""The kinds of event, and the one replay of them."""

import pytest

from scfp_gui import solve
from scfp_gui.engine.replay import RecordedReplay
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.schedule import EventKind, Schedule
from scfp_gui.model import Node, Request, Scenario
from tests.support.random_cases import line


@pytest.fixture
def scenario():
    """Events: r0 arrives, r1 is rejected, r1 would leave, and r0 leaves just as r2 arrives to stay."""
    lifetimes = [(0, 5), (1, 1), (5, None)]
    requests = [
        Request(f"r{index}", source="a", target="b", arrival=arrival, duration=duration, profit=3)
        for index, (arrival, duration) in enumerate(lifetimes)
    ]
    return Scenario(line(Node("a"), Node("b"), capacity=1), requests)


def replay_of(scenario, decisions, bookings):
    def book(request, footprint, sign):
        bookings.append((request, sign))

    return RecordedReplay(scenario, Schedule(scenario), book, Resources(scenario.network), decisions)


def test_events_at_one_instant_go_in_the_order_of_their_kinds(scenario):
    schedule = Schedule(scenario)
    kinds = [schedule.kind_of(event) for event in range(len(schedule))]
    assert [kind.word for kind in kinds] == ["arrival", "arrival", "departure", "departure", "arrival"]
    assert schedule.subject.tolist() == schedule.request.tolist() == [0, 1, 1, 0, 2]
    assert schedule.time[3] == schedule.time[4]
    assert kinds[3] is EventKind.DEPARTURE
    assert kinds[3] < kinds[4]


def test_a_replay_books_each_change_and_keeps_the_totals(scenario):
    run = solve(scenario, "greedy")
    bookings = []
    replay = replay_of(scenario, run.decisions, bookings)
    assert [replay.step() for _ in range(5)] == [True, True, False, True, True]
    assert not replay.can_step()
    assert bookings == [(0, 1), (0, -1), (2, 1)]
    assert (replay.active, replay.accepted, replay.profit, replay.cost, replay.hops) == (1, 2, 6, 2, 2)


def test_a_replay_waits_at_an_arrival_until_its_decision_is_filled_in(scenario):
    made = solve(scenario, "greedy").decisions
    decisions = [made[0], made[1], None]
    replay = replay_of(scenario, decisions, [])
    while replay.can_step():
        replay.step()
    assert replay.cursor == 4
    decisions[2] = made[2]
    assert replay.can_step()
