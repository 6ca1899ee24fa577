import numpy as np
import pytest

from scfp_gui import solve
from scfp_gui.generators import Waxman
from scfp_gui.model import Node, Request, Scenario
from tests.support.large_cases import by_default
from tests.support.random_cases import crowded_scenario, line


def test_it_learns_to_keep_a_scarce_link_for_the_richer_requests():
    requests = [Request(f"r{i}", source="a", target="b", profit=9 if i % 4 == 3 else 1) for i in range(200)]
    scenario = Scenario(line(Node("a"), Node("b"), capacity=50), requests)
    assert solve(scenario, "learned-prices", expected_requests=200).summary.profit >= 0.85 * 50 * 9


@pytest.mark.parametrize("options", [{"count": 600}, {"count": 250, "lifetime": 100}])
def test_with_no_horizon_it_beats_greedy_in_a_long_overload(options):
    scenario = crowded_scenario(**options)
    assert solve(scenario, "learned-prices").summary.profit > 1.1 * solve(scenario, "greedy").summary.profit


def test_a_horizon_that_is_passed_falls_back_to_guessing():
    scenario = crowded_scenario()
    assert solve(scenario, "learned-prices", expected_requests=1).summary.accepted > 10


def test_routes_are_short_where_nothing_is_scarce():
    scenario = crowded_scenario(count=20, nodes=30, capacity=200)
    ours, least = (solve(scenario, name, "profit").summary for name in ("learned-prices", "fewest-hop"))
    assert ours.accepted == 20
    assert ours.hops <= 1.1 * least.hops


def total(scenarios, name, objective, **parameters):
    summaries = [solve(scenario, name, objective, **parameters).summary for scenario in scenarios]
    return sum(getattr(summary, objective) for summary in summaries)


@pytest.mark.parametrize(("count", "lifetime"), [(30, 100), (60, 100), (120, 100), (30, None)])
def test_a_short_run_loses_next_to_nothing_to_greedy(count, lifetime):
    networks = [Waxman(nodes=12, links=17, seed=seed).build() for seed in range(3)]
    scenarios = [by_default(network, count, lifetime=lifetime) for network in networks]
    assert total(scenarios, "learned-prices", "profit") >= 0.97 * total(scenarios, "greedy", "profit")


def through_one_link(durations, capacity):
    requests = [
        Request(f"r{time}", source="a", target="b", arrival=time, duration=duration)
        for time, duration in enumerate(durations)
    ]
    return Scenario(line(Node("a"), Node("b"), capacity=capacity), requests)


def test_once_room_has_run_out_it_declines_those_that_would_stay_long():
    scenario = through_one_link([90, 10, 10] * 200, capacity=10)
    decisions = solve(scenario, "learned-prices").decisions
    reasons = [decision.reason for decision in decisions if not decision.accepted]
    assert reasons[:3] == ["capacity"] * 3
    # The short ones alone need 7 of the 10, so the best is all of them and one long one in ten.
    late = decisions[300:]
    assert sum(decision.accepted for decision in late[::3]) <= 15
    assert sum(decision.accepted for decision in late) >= 0.9 * 210


def test_told_the_horizon_it_does_not_charge_for_a_stay_beyond_it():
    scenario = through_one_link([10] * 100 + [1000] * 5, capacity=16)
    assert solve(scenario, "learned-prices", expected_requests=105).summary.accepted == 105


@pytest.mark.thorough
def test_with_departures_its_congestion_is_no_worse_than_ol_compcls():
    scenarios = [by_default(Waxman(nodes=30, links=45, seed=seed).build(), 200, seed) for seed in range(8)]
    assert total(scenarios, "learned-prices", "congestion") <= total(scenarios, "ol-compcl", "congestion")


@pytest.mark.parametrize("objective", ["profit", "congestion"])
@pytest.mark.parametrize("durations", [(1e-9, 1e12), (None, 5), (5, 5, None), (1e-300, 1e-300, 1e300)])
def test_any_mix_of_lifetimes_is_priced(objective, durations):
    requests = [
        Request(
            f"r{index}", source="a", target="b", arrival=0 if duration == 1e-300 else index, duration=duration
        )
        for index, duration in enumerate(durations * 10)
    ]
    scenario = Scenario(line(Node("a"), Node("b"), capacity=40), requests)
    with np.errstate(invalid="raise", divide="raise"):
        assert solve(scenario, "learned-prices", objective).summary.accepted == len(requests)
