"""The steps of Rost and Schmid's Algorithms 4 and 5, each on a case that is worked by hand."""

from math import log, sqrt

import pytest

from scfp_gui import InputError, solve
from scfp_gui.analysis.investment import fractions
from scfp_gui.model import Flow, Link, Network, Node, Request, Scenario, Stage, replace
from tests.support.gambles import RESOURCE_KINDS, contest_for, paper_runs, selections
from tests.support.random_cases import line, server

SURE = ("sure",)
BOTH = ("sure", "gamble")


@pytest.mark.parametrize("kind", RESOURCE_KINDS)
def test_beta_limits_nodes_and_pools_and_gamma_limits_links(kind):
    # One draw in four takes both requests, which is a load of 8 ÷ 5.
    scenario = contest_for(kind, capacity=5)
    own, other = ("gamma", "beta") if kind == "link" else ("beta", "gamma")
    assert selections(paper_runs(scenario, "rounding", **{own: 1.59, other: 9})) == {SURE}
    assert selections(paper_runs(scenario, "rounding", **{own: 1.6, other: 1})) == {SURE, BOTH}


def test_the_proven_beta_is_the_limit_when_none_is_given():
    # With one node and one type of function, ln(nT) = 0 and so β = 1.
    requests = [replace(request, source=None) for request in contest_for("node", 5).requests]
    scenario = Scenario(Network([server("b", "f", capacity=5)]), requests)
    assert selections(paper_runs(scenario, "rounding", rounds=1)) == {SURE, ()}


@pytest.mark.parametrize(
    ("profit", "alpha", "passes"), [(36, None, True), (34, None, False), (34, 0.32, True), (36, 0.35, False)]
)
def test_a_draw_must_earn_its_share_of_the_lp(profit, alpha, passes):
    # The LP earns profit + 70, and a draw that misses the gamble earns only profit: a third at 35.
    scenario = contest_for("link", 10, demands=(3, 10), profits=(profit, 100))
    runs = paper_runs(scenario, "rounding", rounds=1, alpha=alpha)
    assert selections(runs) == {BOTH, SURE if passes else ()}


def test_it_draws_anew_until_one_passes_and_at_most_rounds_times():
    # Nine draws in ten overload.
    scenario = contest_for("link", capacity=7.6)
    needed = [
        int(run.notes[0].split()[1]) for run in paper_runs(scenario, "rounding", seeds=6, gamma=1, rounds=200)
    ]
    seed = needed.index(max(needed))
    enough, too_few = (
        solve(scenario, "rounding", seed=seed, mode="paper", gamma=1, rounds=rounds)
        for rounds in (max(needed), max(needed) - 1)
    )
    assert (enough.summary.accepted, too_few.summary.accepted) == (1, 0)


def test_requests_are_drawn_independently():
    network = line(Node("a"), Node("b"), Node("c"), capacity=6)
    requests = [
        Request(f"{name}-{end}", source="b", target=end, bandwidth=4, profit=profit)
        for end in "ac"
        for name, profit in (("sure", 9), ("gamble", 1))
    ]
    assert len(selections(paper_runs(Scenario(network, requests), "rounding"))) == 4


def two_prices(expensive, cheap_capacity=17.5):
    """The LP sends a quarter of one request over the expensive link."""
    links = [Link("cheap", "a", "b", cheap_capacity, 1), Link("expensive", "a", "b", 10, expensive)]
    requests = [Request(name, source="a", target="b", bandwidth=10) for name in "xy"]
    return Scenario(Network([Node("a"), Node("b")], links), requests)


@pytest.mark.parametrize(("expensive", "costs"), [(2.9, {20, 39}), (3.1, {20})])
def test_an_embedding_is_dropped_from_twice_its_requests_mean_cost(expensive, costs):
    # 3 = 2 × (3/4 × 1 + 1/4 × 3). What is left is rescaled, so that both requests are always served.
    runs = paper_runs(two_prices(expensive), "rounding", "cost")
    assert {round(run.summary.cost) for run in runs} == costs


def test_under_cost_the_loads_are_tested_and_the_profit_is_not():
    runs = paper_runs(two_prices(2.9), "rounding", "cost", seeds=5, gamma=1, alpha=1)
    assert {round(run.summary.cost) for run in runs} == {39}


@pytest.mark.parametrize("mode", ["paper", "repair"])
def test_under_cost_it_gives_up_unless_all_can_be_served(mode):
    crowded = two_prices(2, cheap_capacity=0)
    lost = replace(crowded, requests=[crowded.requests[0], Request("lost", chain=["missing"])])
    for scenario in (crowded, lost):
        run = solve(scenario, "rounding", "cost", mode=mode)
        assert (run.status, run.summary.accepted) == ("infeasible", 0)


@pytest.mark.parametrize(("fit_alone", "peaks"), [(False, {1.2, 0}), (True, {0})])
def test_one_embedding_may_overload_unless_it_must_fit_alone(fit_alone, peaks):
    # To the cheaper host and back is 6 on a link of 5, so the LP gives that a weight of 5/6.
    nodes = [Node("a"), server("near", "f"), server("far", "f")]
    links = [Link("thin", "a", "near", 5, 1), Link("wide", "a", "far", None, 1.5)]
    request = Request("r", source="a", target="a", chain=["f"], bandwidth=3)
    runs = paper_runs(Scenario(Network(nodes, links), [request]), "rounding", "cost", fit_alone=fit_alone)
    assert {run.summary.congestion for run in runs} == peaks


@pytest.mark.parametrize(("objective", "mean"), [("profit", 1), ("cost", 2)])
def test_the_tolerances_count_only_what_a_request_can_load(objective, mean):
    row = line(
        Node("a"),
        server("m", "f", "g", capacity=10),
        server("k", "f", capacity=20),
        server("too-small", "f", capacity=1),
        server("unlimited", "h"),
        capacity=100,
    )
    links = [*row.links, Link("too-thin", "a", "m", 0.09), Link("not-listed", "a", "m", 6)]
    ends = [Stage("in", hosts=["a"]), Stage("out", hosts=["m"])]
    requests = [
        Request("x", source="a", chain=["f", "g"], load=[2, 1], bandwidth=0.1),
        Request("y", source="a", chain=["f"], load=1.5, bandwidth=0.1),
        Request("z", source="a", chain=["h"] * 3, bandwidth=0.1),
        Request("w", "graph", stages=ends, flows=[Flow("in", "out", 5, ["am"])]),
    ]
    if objective == "profit":
        requests.append(Request("hopeless", source="a", chain=["missing"] * 4))
    # Node m sets both ε and Δ_V. There are 5 nodes and 3 types of function.
    epsilon = 2 / 10
    beta = mean + epsilon * sqrt(2 * ((3 / 2) ** 2 + 1) * log(5 * 3))
    gamma = mean + epsilon * sqrt(2 * (2**2 + 1 + 3**2 + 1) * log(5))
    note = solve(Scenario(Network(row.nodes, links), requests), "rounding", objective, mode="paper").notes[0]
    assert f"β = {beta:.3g} " in note
    assert f"γ = {gamma:.3g} " in note


@pytest.mark.parametrize("parameters", [{"alpha": 1.1}, {"alpha": -0.1}, {"beta": 0.9}, {"gamma": 0}])
def test_a_test_that_makes_no_sense_is_refused(parameters):
    with pytest.raises(InputError, match="must be at"):
        solve(contest_for("link", 5), "rounding", **parameters)


def test_a_run_saved_without_alpha_beta_and_gamma_still_shows_its_fractions():
    scenario = contest_for("link", 5)
    run = replace(solve(scenario, "rounding", mode="paper"), parameters={"mode": "paper", "rounds": 50})
    assert [mix[0].weight for mix in fractions(scenario, run).values()] == pytest.approx([1, 1 / 4])
