from itertools import combinations
from math import inf
from statistics import mean

import pytest

from scfp_gui import Scenario, solve
from scfp_gui.analysis.check import check_run
from scfp_gui.experiments.virne import VirneBenchmark
from scfp_gui.generators import Breakdowns, Provisioning, Waxman, Workload
from scfp_gui.model import Flow, Request, Stage, replace
from tests.support.dense_cases import least_cost, tiny_dense_case
from tests.support.judge import judge
from tests.support.random_cases import line, server


def clique(count, bandwidth=1, **fields):
    names = [f"s{index}" for index in range(count)]
    flows = [Flow(*pair, bandwidth) for pair in combinations(names, 2)]
    return Request("r", "graph", stages=[Stage(name, "f", 1) for name in names], flows=flows, **fields)


def test_annealing_embeds_nearly_all_that_fits_at_nearly_the_least_cost():
    ratios = []
    feasible = 0
    for seed in range(30):
        network, request = tiny_dense_case(seed)
        scenario = Scenario(network, [request])
        run = solve(scenario, "greedy")
        best = least_cost(network, request)
        feasible += best < inf
        assert check_run(scenario, run) == []
        if run.summary.accepted:
            ratios.append(run.summary.cost / best)
        elif best < inf:
            assert run.decisions[0].reason == "not-found"
    assert len(ratios) >= 0.9 * feasible > 10
    assert min(ratios) >= 1
    assert mean(ratios) < 1.05


@pytest.mark.parametrize(
    ("request_", "reason"),
    [(clique(6, bandwidth=3, separate="all"), "capacity"), (clique(13, separate="all"), "limit")],
    ids=["no node has the bandwidth", "too few nodes"],
)
def test_a_hopeless_graph_has_a_proved_reason(request_, reason):
    network = line(*(server(f"n{index}", "f") for index in range(12)), capacity=5)
    assert solve(Scenario(network, [request_]), "greedy").decisions[0].reason == reason


def with_every_rule(seed):
    provisioning = Provisioning(
        link_capacity=40,
        node_capacity=24,
        spread=0.3,
        host_share=0.8,
        function_share=0.8,
        link_delay=2,
        node_resources="ram=16" if seed % 2 else None,
        instance_size=4 if seed % 2 else None,
        pool_capacity=None if seed % 2 else 9,
        seed=seed,
    )
    network = provisioning.apply(Waxman(nodes=16, links=34, seed=seed).build())
    workload = Workload(
        count=25,
        lifetime=15,
        shape="graph",
        flow_chance=0.8,
        min_length=4,
        max_length=6,
        bandwidth=3,
        load=2,
        needs="ram=2" if seed % 2 else None,
        separate=("all", "adjacent", "no")[seed % 3],
        max_flow_hops=3,
        max_flow_delay=7,
        seed=seed,
    )
    breakdowns = Breakdowns(of="links and nodes", time_between=150, time_to_repair=4, seed=seed)
    return breakdowns.apply(Scenario(network, workload.generate(network)))


@pytest.mark.parametrize("name", ["greedy", "learned-prices", "ace", "grc-rank"])
def test_dense_graphs_keep_every_rule(name):
    runs = [(scenario, solve(scenario, name, "profit")) for scenario in map(with_every_rule, range(4))]
    assert [check_run(*each) for each in runs] == [[]] * 4
    assert any(run.summary.accepted for _, run in runs)


@pytest.mark.parametrize("name", ["greedy", "learned-prices", "nrm-rank"])
def test_the_independent_checker_passes_dense_runs(name, shared, tmp_path):
    for scenario in (with_every_rule(5), VirneBenchmark("geant", count=60).build()):
        scenario.save(tmp_path / "s.json")
        run = solve(scenario, name, "profit")
        assert judge(shared, tmp_path / "s.json", run, tmp_path)["accepted"] == run.summary.accepted


def test_a_run_of_dense_graphs_can_be_repeated():
    scenario = VirneBenchmark("geant", count=30).build()
    assert solve(scenario, "learned-prices").decisions == solve(scenario, "learned-prices").decisions


def test_dive_serves_dense_graphs_that_fit_together():
    scenario = VirneBenchmark("wx100", count=4).build()
    scenario = replace(scenario, requests=[replace(each, duration=None) for each in scenario.requests])
    run = solve(scenario, "dive", "profit", rounds=1)
    assert (run.summary.accepted, check_run(scenario, run)) == (4, [])
