import pytest

from scfp_gui import solve
from scfp_gui.model import Node, Request, Scenario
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
