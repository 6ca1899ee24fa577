"""Every algorithm against brute force, with instances, sites, further resources and processing delays."""

import json
from collections import Counter
from functools import cache

import pytest

from scfp_gui import bound, load, solve
from scfp_gui.algorithms import Settings, find_algorithm
from scfp_gui.analysis.check import check_run
from scfp_gui.analysis.guarantees import guarantee
from scfp_gui.analysis.servers import instances_by_node
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.examples import EXAMPLES
from scfp_gui.model import FunctionType, InputError, Network, Offer, Request, Scenario, replace
from tests.support import deployments
from tests.support.deployments import deployed_scenario, fits, step_cost, uses_at_each_moment
from tests.support.judge import judge
from tests.support.random_cases import line, server

ALGORITHMS = [
    "greedy",
    "fewest-hop",
    "ace",
    "ol-comp",
    "ol-compcl",
    "ol-sptp",
    "learned-prices",
    "grc-rank",
    "nrm-rank",
    "rounding",
    "pcfp",
    "dive",
    "exact",
]
SEEDS = range(24)
case = cache(deployed_scenario)


@pytest.mark.parametrize("seed", SEEDS)
def test_exact_finds_each_optimum_and_the_bound_is_on_its_side(seed):
    scenario = case(seed)
    for objective, best in deployments.optima(scenario).items():
        run = solve(scenario, "exact", objective)
        if best is None:
            assert run.status == "infeasible"
            continue
        assert (run.status, getattr(run.summary, objective)) == ("optimal", pytest.approx(best))
        sign = 1 if objective == "profit" else -1
        assert sign * (bound(scenario, objective) - best) >= -1e-6


@pytest.mark.parametrize("name", ALGORITHMS)
def test_no_algorithm_ignores_a_rule_and_each_reports_the_true_cost(name):
    for seed in SEEDS[:12]:
        scenario = case(seed, 6, ("chain", "choice"))
        for objective in find_algorithm(name).objectives:
            run = solve(scenario, name, objective)
            taken = deployments.outcome(scenario, run)
            moments = uses_at_each_moment(scenario, [uses for uses, _ in taken])
            peak = max(deployments.congestion(scenario.network, uses) for uses in moments)
            assert run.summary.congestion == pytest.approx(peak)
            assert peak <= 1 or objective == "congestion"
            plain = sum(cost for _, cost in taken)
            assert run.summary.cost == pytest.approx(plain + step_cost(scenario.network, moments))


@pytest.mark.parametrize("seed", SEEDS)
def test_greedy_pays_the_least_for_each_request_counting_new_instances_and_sites(seed):
    scenario = case(2 * seed, 5, ("chain",))  # Even seeds have no departures.
    network = scenario.network
    held = Counter()
    taken = deployments.outcome(scenario, solve(scenario, "greedy", "cost"))
    for request, (uses, cost) in zip(scenario.requests, taken, strict=True):
        prices = [
            plain + step_cost(network, [held + option])
            for option, plain in deployments.options(network, request)
            if fits(network, held + option)
        ]
        assert (uses is None) == (not prices)
        if prices:
            held += uses
            assert cost + step_cost(network, [held]) == pytest.approx(min(prices))


@pytest.mark.parametrize("seed", SEEDS[1:12:2])
def test_loads_and_instances_return_to_zero(seed):
    scenario = case(seed, 6, ("chain", "choice"))
    thirds = [replace(r, duration=2.5, **({"load": 0.1} if r.chain else {})) for r in scenario.requests]
    scenario = replace(scenario, requests=thirds)
    timeline = Timeline.of_run(scenario, solve(scenario, "greedy"))
    assert timeline.peaks_at(len(timeline)).any()
    loads = timeline.loads_at(len(timeline))
    assert not loads.any()
    assert not instances_by_node(timeline.resources, loads).any()


def one_server(capacity, size, loads):
    network = Network([server("s", "f", capacity=capacity)], functions={"f": FunctionType(0, size, 7)})
    return Scenario(network, [Request(f"r{i}", chain=["f"], load=load) for i, load in enumerate(loads)])


@pytest.mark.parametrize("name", ["greedy", "exact", "dive"])
def test_rounding_in_a_sum_starts_no_instance(name):
    scenario = one_server(0.3, 0.3, [0.1, 0.1, 0.1])
    run = solve(scenario, name)
    assert run.summary.accepted == 3
    assert Timeline.of_run(scenario, run).cost_parts_at(3).instances == 7


def test_a_full_node_takes_a_load_that_fits_a_running_instance():
    run = solve(one_server(5, 4, [1, 3, 0.5]), "greedy")
    assert [decision.reason for decision in run.decisions] == [None, None, "capacity"]


def test_a_nodes_own_delay_replaces_the_catalogues():
    quick = replace(server("b", cost=9), functions={"f": Offer(delay=1)})
    network = replace(line(server("a", "f"), quick, delay=1), functions={"f": FunctionType(delay=5)})
    requests = [
        Request(str(limit), source="a", target="b", chain=["f"], max_delay=limit) for limit in (6, 2, 1)
    ]
    run = solve(Scenario(network, requests), "greedy")
    assert [(d.hosts or {}).get("1") or d.reason for d in run.decisions] == ["a", "b", "limit"]


@pytest.mark.parametrize("name", ["lp-mcf", "kariz", "longest-first"])
@pytest.mark.parametrize("kind", [FunctionType(0, 1, 5), FunctionType(0, 2), FunctionType(delay=1)])
@pytest.mark.parametrize("node_fields", [{}, {"fixed_cost": 9}, {"resources": {"ram": 1}}])
def test_the_placement_heuristics_keep_a_rule_or_refuse_before_they_start(name, kind, node_fields):
    (room,) = (load(example.path) for example in EXAMPLES if example.name == "server-room")
    nodes = [replace(node, **node_fields) for node in room.network.nodes]
    needs = {"ram": 2} if "resources" in node_fields else None
    requests = [replace(room.requests[0], needs=needs), *room.requests[1:]]
    scenario = Scenario(replace(room.network, nodes=nodes, functions={"dpi": kind}), requests)
    if find_algorithm(name).obstacle(scenario, "cost"):
        with pytest.raises(InputError, match="cannot take this scenario"):
            solve(scenario, name, "cost")
    else:
        assert check_run(scenario, solve(scenario, name, "cost")) == []


@pytest.mark.parametrize("name", ["ace", "ol-comp", "rounding", "pcfp"])
def test_a_guarantee_says_that_instances_void_it(name):
    stated = guarantee(one_server(8000, 4, [1]), Settings(name))
    assert not stated.applies
    assert "instance" in str(stated)


def test_the_reference_optima_and_every_algorithms_runs(shared, tmp_path):
    folder = shared / "suites" / "nfv"
    for file, optima in json.loads((folder / "expected.json").read_text()).items():
        scenario = load(folder / file)
        for objective, best in optima.items():
            names = [name for name in ALGORITHMS if objective in find_algorithm(name).objectives]
            runs = {name: solve(scenario, name, objective) for name in names}
            for run in runs.values():
                judge(shared, folder / file, run, tmp_path, allow_overload=objective == "congestion")
            if best is None:
                assert runs["exact"].status == "infeasible"
            else:
                assert getattr(runs["exact"].summary, objective) == pytest.approx(best, abs=1e-4)
                sign = 1 if objective == "profit" else -1
                assert sign * (bound(scenario, objective) - best) >= -1e-4
