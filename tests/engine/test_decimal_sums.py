"""Times and loads add up as they would on paper."""

import random
from fractions import Fraction

import numpy as np
import pytest

from scfp_gui import bound, solve
from scfp_gui.analysis.check import check_run
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.resources import Resources
from scfp_gui.model import Node, Request, Scenario
from tests.support.random_cases import line

NETWORK = line(Node("a"), Node("b"), capacity=1)


def back_to_back(seed, count, tick):
    """Each request fills the link, and arrives just as the one before leaves."""
    rng = random.Random(seed)
    now = tick * rng.randint(0, 1000)
    requests = []
    for index in range(count):
        stay = tick * rng.randint(1, 99)
        times = {"arrival": float(now), "duration": float(stay)}
        requests.append(Request(f"r{index}", source="a", target="b", bandwidth=1, profit=1, **times))
        now += stay
    return Scenario(NETWORK, requests)


@pytest.mark.parametrize("tick", ["0.1", "0.001", "1e-9", "3600.7"])
def test_a_request_that_leaves_as_another_arrives_is_not_in_its_way(tick):
    scenario = back_to_back(1, 25, Fraction(tick))
    assert any(
        r.arrival + r.duration > n.arrival
        for r, n in zip(scenario.requests, scenario.requests[1:], strict=False)
    )
    assert bound(scenario, "profit") == pytest.approx(25)
    for name in ("greedy", "dive", "exact"):
        run = solve(scenario, name, "profit")
        assert (run.summary.accepted, check_run(scenario, run)) == (25, [])
        assert Timeline.of_run(scenario, run).congestion.max() == 1


def test_an_overlap_in_the_last_digit_is_an_overlap():
    times = [(0.1, 0.2), (0.29999999999999, 1)]
    requests = [
        Request(f"r{arrival}", source="a", target="b", bandwidth=1, arrival=arrival, duration=duration)
        for arrival, duration in times
    ]
    assert solve(Scenario(NETWORK, requests), "greedy").summary.accepted == 1


def test_loads_that_come_and_go_leave_nothing_behind():
    def on_the_link(amount):
        return Footprint(np.array([0]), np.array([amount]), 0.0, 1)

    ledger = Ledger(Resources(NETWORK), "congestion")
    ledger.add(on_the_link(0.1))
    rng = random.Random(0)
    for _ in range(500):
        passing = on_the_link(rng.uniform(0, 1e9))
        ledger.add(passing)
        ledger.remove(passing)
    assert ledger.load[0] == 0.1
