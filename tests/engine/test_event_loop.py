import random

from scfp_gui import solve
from scfp_gui.algorithms import Settings, run_algorithm
from scfp_gui.engine.control import Control
from scfp_gui.engine.event_loop import play
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.schedule import Schedule
from scfp_gui.engine.search import Search
from scfp_gui.model import Node, Request, Scenario
from tests.support.random_cases import line, server

PIPE = line(Node("a"), Node("b"), capacity=1)


def crossing(name, **fields):
    return Request(name, source="a", target="b", **fields)


def test_departures_come_first_then_arrivals_in_file_order():
    requests = [crossing("late", arrival=2), crossing("early", arrival=0, duration=2), crossing("by index")]
    schedule = Schedule(Scenario(PIPE, requests))
    events = [
        (requests[index].id, departs)
        for index, departs in zip(schedule.request, schedule.departs, strict=True)
    ]
    assert events == [("early", False), ("early", True), ("late", False), ("by index", False)]
    assert [d.accepted for d in solve(Scenario(PIPE, requests), "greedy").decisions] == [True, True, False]


def test_fractions_that_fill_a_capacity_on_paper_fit():
    run = solve(
        Scenario(
            line(Node("a"), Node("b"), capacity=0.3), [crossing(f"r{i}", bandwidth=0.1) for i in range(4)]
        ),
        "greedy",
    )
    assert [decision.reason for decision in run.decisions] == [None, None, None, "capacity"]


def test_loads_return_exactly_to_zero():
    rng = random.Random(0)
    network = line(Node("a"), server("m", "f", capacity=40), Node("b"), capacity=50)
    requests = [
        crossing(
            f"r{i}", chain=["f"], load=rng.random(), bandwidth=rng.random(), duration=rng.uniform(1, 200)
        )
        for i in range(500)
    ]
    resources = Resources(network)
    ledger = Ledger(resources, "profit")
    search = Search(resources)

    def decide(index):
        return search.cheapest(search.prepare(requests[index]), Prices(), ledger.room) or "capacity"

    played = play(Scenario(network, requests), resources, ledger, Control(), decide)
    assert 300 < played.summary.accepted < 500
    assert not ledger.load.any()
    assert (ledger.room == Ledger(resources, "profit").room).all()


def test_a_cancelled_run_keeps_what_was_decided_and_delivers_only_that():
    delivered = []

    def cancel_on_first(batch):
        delivered.extend(batch)
        control.cancel()

    control = Control(on_decisions=cancel_on_first)
    run = run_algorithm(Scenario(PIPE, [crossing(f"r{i}") for i in range(3)]), Settings("ace"), control)
    assert run.status == "cancelled"
    assert [decision.reason for decision in run.decisions] == [None, "undecided", "undecided"]
    assert delivered == [run.decisions[0]]


def test_a_run_out_of_time_says_so():
    run = solve(Scenario(PIPE, [crossing("r")]), "ace", time_limit=1e-9)
    assert (run.status, run.decisions[0].reason) == ("time-limit", "undecided")
