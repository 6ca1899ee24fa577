import pytest

from scfp_gui import Scenario, solve
from scfp_gui.analysis.measures import recorded_figures
from scfp_gui.analysis.revenue import revenue_figures
from scfp_gui.model import Failure, Flow, Request, Stage, replace
from tests.support.random_cases import line, server

NETWORK = line(server("a", "f"), server("b", "g"), server("c", "h"), capacity=20)


def pair(name, function, bandwidth, arrival, duration):
    stages = [Stage("x", "f", 1), Stage("y", function, 2)]
    return Request(
        name, "graph", arrival=arrival, duration=duration, stages=stages, flows=[Flow("x", "y", bandwidth)]
    )


REQUESTS = [pair("near", "g", 4, 1, 10), pair("far", "h", 5, 2, 3), pair("wide", "h", 99, 4, 1)]


def figures(requests, failures=()):
    scenario = Scenario(NETWORK, requests, failures=failures)
    return list(revenue_figures(scenario, solve(scenario, "greedy")).values())


def test_the_ratio_and_the_rate_weigh_by_lifetime():
    assert figures(REQUESTS) == pytest.approx([7 + 8, (70 + 24) / (70 + 39), (70 + 24) / 4])


def test_with_a_request_that_stays_all_weigh_alike_and_there_is_no_rate():
    assert figures([replace(REQUESTS[0], duration=None), REQUESTS[1]]) == [15, 15 / 20, None]


def test_a_dropped_request_earns_nothing():
    assert figures(REQUESTS, [Failure("cut", 3, links=["bc"])]) == [7, 1, 70 / 4]
    assert figures([]) == [0, None, None]


def test_revenue_is_listed_for_graphs_and_for_chains_only_if_asked():
    chains = Scenario(NETWORK, [Request("r", source="a", target="c", chain=["g"], load=2, bandwidth=3)])
    run = solve(chains, "greedy")
    assert "revenue" not in recorded_figures(run, chains)
    assert recorded_figures(run, chains, with_revenue=True)["revenue"] == 8
    graphs = Scenario(NETWORK, REQUESTS)
    assert recorded_figures(solve(graphs, "greedy"), graphs)["revenue"] == 15
