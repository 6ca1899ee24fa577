"""Explanations, upgrades and results where there are instances, further resources and services."""

from collections import Counter

import pytest

from scfp_gui import solve
from scfp_gui.algorithms import Settings
from scfp_gui.analysis.explain import explain
from scfp_gui.analysis.results import sum_up
from scfp_gui.analysis.servers import gauges_of, instance_changes
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.model import FunctionType, Network, Request, Scenario, Units, replace
from tests.support import deployments
from tests.support.random_cases import line, server

UNITS = Units(load="cores", resources={"ram": "GB"})


def frankfurt(*requests):
    node = server("fra", "dpi", label="Frankfurt", capacity=8, cost=2, fixed_cost=100, resources={"ram": 8})
    network = line(server("a"), node, delay=1, cost=3)
    return Scenario(replace(network, functions={"dpi": FunctionType(0.5, 4, 30)}), requests, units=UNITS)


def dpi(name, **fields):
    return Request(name, source="a", chain=["dpi"], **fields)


def last_explained(scenario):
    timeline = Timeline.of_run(scenario, solve(scenario, "greedy"))
    return explain(timeline, Settings("greedy"), len(scenario.requests) - 1)


def test_the_resource_that_is_short_is_named_with_its_unit():
    scenario = frankfurt(dpi("r1", needs={"ram": 6}), dpi("r2", needs={"ram": 6}))
    assert "Frankfurt lacks 4 GB of ram" in last_explained(scenario).sentence


def test_a_node_has_none_of_a_resource_that_it_does_not_list():
    scenario = frankfurt(dpi("r", needs={"gpu": 1}))
    assert "Frankfurt lacks 1 of gpu" in last_explained(scenario).sentence


def test_the_least_delay_counts_processing():
    scenario = frankfurt(dpi("r", max_delay=1.2))
    found = last_explained(scenario)
    assert (found.reason, found.best_delay) == ("limit", 1.5)


@pytest.mark.parametrize("seed", range(0, 40, 2))
def test_the_upgrade_is_the_least_in_whole_instances(seed):
    scenario = deployments.deployed_scenario(seed, 6, ("chain",))
    network = scenario.network
    run = solve(scenario, "greedy")
    timeline = Timeline.of_run(scenario, run)
    held = Counter()
    for request, (uses, _) in zip(scenario.requests, deployments.outcome(scenario, run), strict=True):
        if uses is not None:
            held += uses
            continue
        least = min(
            sum(
                max(load - room, 0)
                for load, room in deployments.loads_and_capacities(network, held + option).values()
            )
            for option, _ in deployments.options(network, request)
        )
        assert sum(
            each.add
            for each in explain(timeline, Settings("greedy"), scenario.requests.index(request)).blockers
        ) == pytest.approx(least)


def test_the_cost_is_divided_and_services_are_counted_apart():
    scenario = frankfurt(
        dpi("r1", load=3, service="web"), dpi("r2", load=3, service="video"), dpi("r3", load=3, service="web")
    )
    results = sum_up(Timeline.of_run(scenario, solve(scenario, "greedy")), "profit")
    assert results.cost_parts._asdict() == {"bandwidth": 6, "load": 12, "instances": 60, "sites": 100}
    assert {name: each.acceptance for name, each in results.by_service.items()} == {"video": 1, "web": 0.5}
    assert results.by_service["web"].mean_delay == results.delay.highest == 1.5


def test_a_plain_scenario_has_neither():
    scenario = Scenario(Network([server("a", "dpi")]), [dpi("r")])
    results = sum_up(Timeline.of_run(scenario, solve(scenario, "greedy")), "profit")
    assert (results.cost_parts, results.by_service) == (None, {})


def test_instances_start_and_stop_and_the_gauges_follow():
    scenario = frankfurt(*(dpi(f"r{i}", load=2, needs={"ram": 1}, duration=10) for i in range(3)))
    timeline = Timeline.of_run(scenario, solve(scenario, "greedy"))
    changes = [instance_changes(timeline, cursor).get(1, {}).get("dpi", 0) for cursor in range(7)]
    assert changes == [0, 1, 0, 1, -1, 0, -1]
    gauges = gauges_of(timeline.resources, timeline.loads_at(3), 1, UNITS)
    assert [gauge[:2] for gauge in gauges] == [
        ("ram", "3 GB of 8 GB (37%)"),
        ("dpi", "2 instances, 75% busy"),
    ]
