import random
from itertools import combinations
from statistics import mean

import pytest

from scfp_gui import InputError, solve
from scfp_gui.algorithms.offline.lp_mcf import algorithm as lp_mcf
from scfp_gui.analysis.check import check_run
from scfp_gui.model import Link, Network, Request, Scenario, replace
from tests.support.placement import least_cost, placement_instance
from tests.support.random_cases import crowded_scenario, line, server

SCHEMES = ("lp-mcf", "kariz", "longest-first")


def varied_instance(seed):
    """Like the paper's figure 11: servers of two units, thin links, and chains of several lengths."""
    rng = random.Random(seed)
    network = Network(
        [
            server(str(node), "*", capacity=rng.choice([1, 2, 2.5, 3]), cost=rng.randint(0, 200))
            for node in range(8)
        ],
        [
            Link(f"{a}-{b}", *map(str, rng.sample([a, b], 2)), rng.choice([0, 1, 2]), rng.uniform(0, 1000))
            for a, b in combinations(range(8), 2)
        ],
        directed=seed % 4 == 0,
    )
    rules = [
        {"max_flow_hops": rng.choice([1, 1, 2, None]), "separate": rng.choice(["adjacent", "adjacent", None])}
        for _ in range(2)
    ]
    lengths = [2, 3, 3, 4, 1] + [3] * (seed % 3)
    return Scenario(
        network, [Request(f"r{i}", chain=["f"] * n, **rng.choice(rules)) for i, n in enumerate(lengths)]
    )


@pytest.mark.parametrize("name", SCHEMES)
def test_runs_keep_every_capacity_and_rule(name):
    runs = [(scenario, solve(scenario, name)) for scenario in map(varied_instance, range(24))]
    assert [check_run(scenario, run) for scenario, run in runs] == [[]] * 24
    assert all(run.summary.accepted for _, run in runs)


@pytest.mark.parametrize("name", SCHEMES)
def test_with_room_and_full_connection_every_chain_is_served(name):
    for scenario in map(varied_instance, range(12)):
        nodes = [replace(node, capacity=3) for node in scenario.network.nodes]
        links = [replace(link, capacity=None) for link in scenario.network.links]
        run = solve(Scenario(Network(nodes, links), scenario.requests), name)
        assert run.summary.accepted == len(scenario.requests)


def test_in_the_papers_setting_lp_mcf_is_near_the_optimum_and_the_baselines_are_not():
    ratios = {name: [] for name in SCHEMES}
    for seed in range(10):
        scenario = placement_instance(seed, servers=14, chains=4)
        for name in SCHEMES:
            summary = solve(scenario, name).summary
            assert summary.accepted == 4
            ratios[name].append(summary.cost / least_cost(scenario))
    assert min(map(min, ratios.values())) >= 1 - 1e-9
    assert mean(ratios["lp-mcf"]) <= 1.08 < min(mean(ratios["kariz"]), mean(ratios["longest-first"]))


def test_the_flow_step_never_hurts_and_sometimes_helps(monkeypatch):
    scenarios = [varied_instance(seed) for seed in range(24)]
    with_flow = [solve(scenario, "lp-mcf").summary.cost for scenario in scenarios]
    monkeypatch.setattr(lp_mcf, "rejoin", lambda servers, walks, random: walks)
    savings = [
        solve(scenario, "lp-mcf").summary.cost - cost
        for scenario, cost in zip(scenarios, with_flow, strict=True)
    ]
    assert min(savings) >= -1e-9
    assert max(savings) > 1


def row_of_servers(*costs):
    network = line(*(server(name, "*", capacity=1) for name in "abcdef"[: len(costs) + 1]))
    return replace(
        network, links=[replace(link, cost=cost) for link, cost in zip(network.links, costs, strict=True)]
    )


def test_kariz_matches_a_layer_as_a_whole_where_the_greedy_scheme_takes_the_cheapest_pair():
    scenario = Scenario(row_of_servers(2, 1, 2), [Request(name, chain=["f", "g"]) for name in "xy"])
    assert [solve(scenario, name).summary.cost for name in SCHEMES] == [4, 4, 1 + 5]


def test_longest_first_gives_the_longer_chain_first_pick():
    scenario = Scenario(
        row_of_servers(1, 2, 9, 7),
        [Request("short", chain=["f", "g"]), Request("long", chain=["f", "g", "h"])],
    )
    short, long = solve(scenario, "longest-first").decisions
    assert (set(long.hosts.values()), set(short.hosts.values())) == (set("abc"), set("de"))


@pytest.mark.parametrize("name", SCHEMES[:2])
@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"source": "a"}, "has a source"),
        ({"load": 2}, "other than 1"),
        ({"duration": 1}, "departs"),
        ({"max_hops": 4}, "whole route"),
        ({"separate": "all"}, "separates all"),
    ],
)
def test_chains_that_are_not_interchangeable_are_refused_with_the_cause(name, fields, cause):
    with pytest.raises(InputError, match=f'request "r" .*{cause}'):
        solve(Scenario(row_of_servers(1, 1), [Request("r", chain=["f"] * 3, **fields)]), name)


def test_longest_first_takes_any_scenario():
    scenario = crowded_scenario(lifetime=10)
    run = solve(scenario, "longest-first")
    assert run.summary.accepted > 30
    assert check_run(scenario, run) == []
