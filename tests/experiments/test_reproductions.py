"""One result of each paper, from its bundled spec at one point. The limits are the papers' own."""

from statistics import fmean

import pytest

from scfp_gui import solve
from scfp_gui.algorithms import Settings
from scfp_gui.analysis.configurations import configuration_figures
from scfp_gui.analysis.guarantees import guarantee
from scfp_gui.experiments import reproduction_spec
from scfp_gui.experiments.design import Design
from scfp_gui.experiments.results import records_of
from scfp_gui.experiments.trial import perform
from scfp_gui.generators import Adversary, ServerRoom
from scfp_gui.model import Link, Network, Request, Scenario, replace
from tests.support.placement import least_cost, placement_instance
from tests.support.random_cases import server


def reproduce(name, only=None, **changes):
    """Return a function from an algorithm and a column to that column's values."""
    spec = replace(reproduction_spec(name), **changes)
    if only:
        spec = replace(spec, algorithm=tuple(each for each in spec.algorithm if each.title in only))
    design = Design(spec)
    records = records_of(design, {trial.key: perform(trial) for trial in design.trials()})
    assert not any(record["error"] for record in records)
    return lambda algorithm, column: [each[column] for each in records if each["algorithm"] == algorithm]


def test_gao_and_rouskas_figures_4_and_5():
    values = reproduce("congestion-waxman", sweep=({"generator.count": (100,), "generator.links": (65,)},))

    def mean(algorithm, column):
        return fmean(values(algorithm, column))

    assert 1.094 <= mean("ol-compcl", "ratio") <= 1.233
    assert mean("ol-compcl", "congestion") == pytest.approx(mean("ol-comp", "congestion"), rel=0.025)
    assert mean("ol-compcl", "congestion") < mean("ol-sptp", "congestion")
    for hops in ("mean_hops", "max_hops"):
        assert mean("fewest-hop", hops) < mean("ol-compcl", hops) < mean("ol-comp", hops)


def test_lukovszki_and_schmid_theorems_1_and_2():
    values = reproduce("ace-adversary", sweep=({"generator.chain_length": (4, 8, 16)},))
    assert values("ace", "worst_ratio") == [3.2, 4, 4]
    assert values("greedy", "worst_ratio") == [4, 8, 16]
    assert max(values("ace", "worst_ratio")) < min(values("ace", "proven_ratio"))


def test_zhang_wu_and_lui_figures_6_to_9():
    values = reproduce("placement-cost", ("lp-mcf", "longest-first", "kariz"), repeats=8)
    assert fmean(values("lp-mcf", "ratio")) < 1.1 < 1.3 < fmean(values("longest-first", "ratio"))
    assert fmean(values("longest-first", "ratio")) < fmean(values("kariz", "ratio"))
    configurations = values("lp-mcf", "lp_configurations")
    assert min(configurations) == 8 < max(configurations) <= 2 * 3 * 8
    assert 0.5 < configurations.count(8) / 8 < 1


def at_capacity(*ratios):
    return ({"provisioning.link_capacity & provisioning.node_capacity": ratios},)


def test_rost_and_schmid_earn_a_third_of_the_lp_and_a_given_tolerance_binds():
    strict = "rounding, β = γ = 1.5"
    values = reproduce("rounding-capacity", ("rounding, paper", strict), repeats=3, sweep=at_capacity(2))
    assert min(values("rounding, paper", "share")) >= 1 / 3
    assert max(values(strict, "congestion")) <= 1.5 < max(values("rounding, paper", "congestion"))


def test_even_rost_and_schmid_overload_less_as_capacity_grows():
    values = reproduce("rounding-capacity", ("pcfp, paper",), repeats=3, sweep=at_capacity(2, 16))
    congestion = values("pcfp, paper", "congestion")
    assert max(congestion[3:]) < min(congestion[:3])
    assert min(values("pcfp, paper", "share")[3:]) >= (1 - 0.1) / (1 + 0.1)


def two_triangles():
    """Three pairs fit two triangles by halves alone, and a whole plan needs the expensive link between."""
    pairs = ("ab", "bc", "ca", "de", "ef", "fd")
    links = [*(Link(pair, *pair) for pair in pairs), Link("cd", "c", "d", cost=9)]
    requests = [Request(f"r{n}", chain=["f", "g"], max_flow_hops=1, separate="adjacent") for n in range(3)]
    return Scenario(Network([server(name, "*", capacity=1) for name in "abcdef"], links), requests)


def test_the_lps_measures_on_a_case_worked_by_hand():
    figures = configuration_figures(two_triangles())
    assert figures == {"lp_configurations": 6, "lp_least_weight": pytest.approx(0.5), "lp_disjoint": 2}


def test_the_lp_is_whole_just_where_set_packing_says_so():
    for seed in range(12):
        scenario = placement_instance(seed, servers=10, chains=3)
        is_whole = least_cost(scenario, whole=False) == pytest.approx(least_cost(scenario))
        assert (configuration_figures(scenario)["lp_configurations"] == 3) == is_whole


def test_plain_rounding_may_draw_an_expensive_embedding():
    nodes = [server("cheap", "*", capacity=1.75, cost=1), server("costly", "*", capacity=9, cost=100)]
    scenario = Scenario(Network(nodes, []), [Request(f"r{n}", chain=["f"]) for n in range(2)])

    def costs(**parameters):
        runs = (solve(scenario, "rounding", "cost", seed, mode="paper", **parameters) for seed in range(20))
        return {run.summary.cost for run in runs}

    assert costs() == {2}
    assert max(costs(keep_expensive=True)) > 100


@pytest.mark.parametrize(
    ("scenario", "algorithm", "objective", "usual", "own"),
    [
        (Adversary(chain_length=4).build(), "ace", "profit", {"mu": 10}, {"mu": 3}),
        (ServerRoom(servers=4, chains=1, length=1).build(), "rounding", "cost", {}, {"keep_expensive": True}),
    ],
)
def test_a_parameter_that_departs_from_the_paper_is_an_unmet_assumption(
    scenario, algorithm, objective, usual, own
):
    def unmet(parameters):
        promise = guarantee(scenario, Settings(algorithm, objective, parameters=parameters))
        return sum(each.holds is False for each in promise.assumptions)

    assert unmet(own) == unmet(usual) + 1


def test_a_larger_base_makes_ace_decline_sooner():
    scenario = Adversary(chain_length=4, phases=1).build()
    # Four nodes at μ^(n ÷ 8) − 1 each cost at most 4 while μ^(n ÷ 8) ≤ 2.
    accepted = [solve(scenario, "ace", mu=mu).summary.accepted for mu in (1.9, 10, 1000)]
    assert accepted == [8, 3, 1]
