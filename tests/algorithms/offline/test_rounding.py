from collections import Counter
from math import log, sqrt

import numpy as np
import pytest

from scfp_gui import bound, solve
from scfp_gui.algorithms import Settings, run_algorithm
from scfp_gui.algorithms.lp import relax
from scfp_gui.algorithms.offline.common.draws import draw
from scfp_gui.analysis.check import check_run
from scfp_gui.engine.control import Control
from scfp_gui.model import Flow, Link, Network, Node, Request, Scenario, Stage
from tests.support.random_cases import SHAPES, crowded_scenario, embeddable_scenario, line, server

MODES = ("repair", "knapsack", "paper")


def crossing(name, **fields):
    return Request(name, source="a", target="b", **fields)


def parallel(*links):
    return Network([Node("a"), Node("b")], [Link(name, "a", "b", *values) for name, *values in links])


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(
    ("name", "objective"), [("rounding", "profit"), ("rounding", "cost"), ("pcfp", "profit")]
)
def test_every_run_is_sound_and_repeatable(name, objective, mode):
    served = 0
    for seed in range(16):
        scenario = embeddable_scenario(seed, 6 if objective == "profit" else 3, SHAPES)
        run = solve(scenario, name, objective, seed, mode=mode, rounds=5)
        assert check_run(scenario, run, allow_overload=mode == "paper") == [], seed
        assert run.decisions == solve(scenario, name, objective, seed, mode=mode, rounds=5).decisions
        assert any("overloads" in note for note in run.notes) == (run.summary.congestion > 1 + 1e-6)
        served += run.summary.accepted
    assert served > 12


def test_draws_follow_the_weights():
    mixes = relax(crowded_scenario(), "profit").mixes
    random = np.random.default_rng(0)
    rounds = 4000
    counts = Counter(id(embedding) for _ in range(rounds) for embedding in draw(mixes, random).values())
    entries = [entry for mix in mixes.values() for entry in mix]
    assert sum(0.1 < weight < 0.9 for _, weight in entries) > 10
    for embedding, weight in entries:
        assert counts[id(embedding)] / rounds == pytest.approx(
            weight, abs=4 * sqrt(abs(weight * (1 - weight)) / rounds) + 1e-9
        )


@pytest.mark.parametrize(
    ("name", "options", "weight"), [("rounding", {}, 1 / 4), ("pcfp", {"epsilon": 0.125}, 1 / 9)]
)
@pytest.mark.thorough
def test_over_many_seeds_a_request_is_accepted_as_often_as_the_lp_says(name, options, weight):
    # The LP takes all of the richer request, and of the other what fits in 5, or in 5 ÷ (1 + ε).
    scenario = Scenario(
        parallel(("ab", 5)), [crossing("rich", bandwidth=4, profit=9), crossing("poor", bandwidth=4)]
    )
    runs = [solve(scenario, name, seed=seed, mode="paper", **options) for seed in range(300)]
    assert all(run.decisions[0].accepted for run in runs)
    assert np.mean([run.decisions[1].accepted for run in runs]) == pytest.approx(
        weight, abs=3 * sqrt(weight * (1 - weight) / 300)
    )


def test_in_the_papers_mode_cost_never_passes_twice_the_lps():
    # The LP sends a tenth of a request over the costly link; drawing that would cost nine times its value.
    trap = Scenario(
        parallel(("cheap", 19, 1), ("costly", 10, 1000)), [crossing(name, bandwidth=10) for name in "xy"]
    )
    for scenario in (
        trap,
        crowded_scenario(1, 30, capacity=35),
        crowded_scenario(2, 30, capacity=35, lifetime=20),
    ):
        limit = 2 * bound(scenario, "cost")
        for seed in range(40 if scenario is trap else 8):
            summary = solve(scenario, "rounding", "cost", seed, mode="paper").summary
            assert summary.accepted == len(scenario.requests)
            assert summary.cost <= limit


def test_the_tolerances_follow_from_hoeffdings_inequality():
    network = line(Node("a"), server("m", "f", "g", capacity=10), Node("b"), capacity=20)
    scenario = Scenario(
        network, [crossing(name, chain=["f", "g"], load=[2, 1], bandwidth=5) for name in "xy"]
    )
    beta = 1 + 0.25 * sqrt(2 * 2 * 1.5**2 * log(3 * 2))
    gamma = 1 + 0.25 * sqrt(2 * 2 * 3**2 * log(3))
    (note,) = solve(scenario, "rounding", mode="paper").notes
    assert f"β = {beta:.3g} " in note
    assert f"γ = {gamma:.3g} " in note


def test_when_no_draw_passes_nothing_is_selected_and_the_run_says_why():
    # The LP serves the prize in part, so a draw that misses it earns less than a third of the LP.
    scenario = Scenario(
        parallel(("ab", 10)),
        [crossing("small", bandwidth=1, profit=1.1), crossing("prize", bandwidth=10, profit=10)],
    )
    runs = [solve(scenario, "rounding", seed=seed, mode="paper", rounds=1) for seed in range(60)]
    failed = [run for run in runs if not run.summary.accepted]
    assert failed
    for run in failed:
        assert {decision.reason for decision in run.decisions} == {"not-selected"}
        assert run.notes[0].startswith("None of 1 draws passed")


def test_repair_comes_close_to_the_bound_and_knapsack_no_further_from_it():
    scenario = crowded_scenario(count=150, capacity=60)
    repaired, picked = (solve(scenario, "rounding", mode=mode, rounds=10).summary for mode in MODES[:2])
    assert 0.93 * repaired.bound <= repaired.profit <= picked.profit <= picked.bound


def test_knapsack_finds_the_combination_that_repair_misses():
    items = [(6, 8), (5, 6), (5, 5)]
    scenario = Scenario(
        parallel(("ab", 10)), [crossing(f"r{i}", bandwidth=w, profit=p) for i, (w, p) in enumerate(items)]
    )
    assert [solve(scenario, "rounding", mode=mode).summary.profit for mode in MODES[:2]] == [8, 11]


def test_cancelled_while_rounding_it_keeps_its_best_round():
    control = Control(on_progress=lambda progress: progress.best and control.cancel())
    run = run_algorithm(crowded_scenario(), Settings("rounding"), control)
    assert run.status == "cancelled"
    assert run.summary.accepted > 0
    assert check_run(crowded_scenario(), run) == []


def firewall_choices(capacity, count):
    network = line(
        Node("a"), server("m", "asic", capacity=capacity), server("b", "soft", capacity=4 * capacity)
    )
    stages = [
        Stage("in", hosts=["a"]),
        Stage("hw", "asic"),
        Stage("sw", "soft", 2),
        Stage("out", hosts=["b"]),
    ]
    flows = [Flow("in", "hw"), Flow("hw", "out"), Flow("in", "sw"), Flow("sw", "out")]
    return Scenario(network, [Request(f"r{i}", "choice", stages=stages, flows=flows) for i in range(count)])


def test_pcfp_repairs_up_to_the_true_capacities_by_both_choices():
    run = solve(firewall_choices(4, 20), "pcfp", epsilon=0.5)
    assert Counter("hw" in decision.hosts for decision in run.decisions if decision.accepted) == {
        True: 4,
        False: 8,
    }
    assert run.summary.bound == pytest.approx(12)


@pytest.mark.parametrize(("capacity", "verdict"), [(78, "does not hold"), (79, "holds")])
def test_pcfp_reports_its_premise(capacity, verdict):
    # (4.2 + 0.5) × 1.5 × ln 2 ÷ 0.25 = 19.55, against capacity ÷ (2 flows × a load of 2).
    assert f"premise {verdict}:" in solve(firewall_choices(capacity, 1), "pcfp", epsilon=0.5).notes[0]
