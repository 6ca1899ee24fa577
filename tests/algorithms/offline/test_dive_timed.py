"""`dive` where it only anneals: many requests that come and go."""

from types import SimpleNamespace

import numpy as np
import pytest

from scfp_gui import solve
from scfp_gui.algorithms.offline.dive import cooling
from scfp_gui.analysis.check import check_run
from scfp_gui.model import Link, Network, Node, Request, Scenario
from tests.support.large_cases import crowded


def best_disjoint_profit(requests):
    """Weighted interval scheduling, by dynamic programming."""
    best = [(0, 0)]  # (the time from which the link is free, the profit by then)
    for request in sorted(requests, key=lambda request: request.arrival + request.duration):
        before = max(profit for free, profit in best if free <= request.arrival)
        best.append((request.arrival + request.duration, before + request.profit))
    return max(profit for _, profit in best)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.thorough
def test_on_a_link_with_room_for_one_it_finds_the_best_schedule(seed):
    random = np.random.default_rng(seed)
    requests = []
    for time in range(200):
        duration, profit = random.integers(1, 12, 2).tolist()
        # Two do not fit together, but the LP may serve one and a half.
        ends = {"source": "a", "target": "b", "bandwidth": 2}
        requests.append(Request(f"r{time}", arrival=time, duration=duration, profit=profit, **ends))
    scenario = Scenario(Network([Node("a"), Node("b")], [Link("ab", "a", "b", capacity=3)]), requests)
    run = solve(scenario, "dive", rounds=3)
    assert check_run(scenario, run) == []
    assert 0.98 * best_disjoint_profit(requests) <= run.summary.profit <= best_disjoint_profit(requests)


@pytest.mark.thorough
def test_annealing_gains_on_the_rounded_lp():
    scenario = crowded(200, capacity=10, lifetime=60)
    annealed = solve(scenario, "dive", rounds=1)
    assert check_run(scenario, annealed) == []
    assert annealed.summary.profit > 1.03 * solve(scenario, "rounding").summary.profit


@pytest.mark.thorough
def test_under_congestion_it_serves_the_few_that_make_the_peak():
    # Five requests meet, and bear the whole price of the congestion. A thousand others come one by one.
    links = [Link(name, "a", "b", capacity=10) for name in ("upper", "lower")]
    sizes = [3, 3, 2, 2, 2] + [1] * 1000
    requests = [
        Request(f"r{index}", source="a", target="b", bandwidth=size, arrival=max(0, index - 4), duration=1)
        for index, size in enumerate(sizes)
    ]
    run = solve(Scenario(Network([Node("a"), Node("b")], links), requests), "dive", "congestion", rounds=3)
    assert run.summary.accepted == len(requests)
    assert run.summary.congestion == pytest.approx(0.6)


@pytest.mark.parametrize(("seconds", "expected_stages"), [(100, 8), (4, 3), (0, 2)])
def test_a_round_short_of_time_takes_all_its_steps_in_fewer_stages(monkeypatch, seconds, expected_stages):
    control = SimpleNamespace(seconds_left=seconds)
    monkeypatch.setattr(cooling, "monotonic", lambda: -control.seconds_left)
    stages = []
    for steps in cooling.steps_by_stage(8, control):
        stages.append(steps)
        control.seconds_left -= 1
    assert len(stages) == expected_stages
    assert np.concatenate(stages).tolist() == np.linspace(0, 1, 80).tolist()
