import random

import pytest

from scfp_gui import solve
from scfp_gui.analysis.check import check_run
from scfp_gui.engine.decision_rules import DecisionRules
from scfp_gui.model import Decision, Node, Request, Route, Scenario, replace
from tests.support import brute_force
from tests.support.random_cases import SHAPES, line, random_network, random_request, server

SCENARIO = Scenario(
    line(Node("a"), server("b", "f"), Node("c"), capacity=1),
    [Request(name, source="a", target="c", chain=["f"]) for name in ("r0", "r1")],
)


def mutations(rng, network, entry):
    nodes = [node.id for node in network.nodes] + ["nowhere"]
    links = [link.id for link in network.links] + ["none"]
    yield entry.hosts, entry.routes
    for stage in entry.hosts:
        yield entry.hosts | {stage: rng.choice(nodes)}, entry.routes
        yield {other: node for other, node in entry.hosts.items() if other != stage}, entry.routes
    for flow, path in entry.routes.items():
        yield entry.hosts, entry.routes | {flow: tuple(rng.choices(links, k=rng.randint(0, 2)))}
        yield entry.hosts, entry.routes | {flow: (*path, *path[::-1], *path)}
        yield entry.hosts, entry.routes | {flow[::-1]: path[::-1]}
        yield entry.hosts, {other: route for other, route in entry.routes.items() if other != flow}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_decision_passes_exactly_when_brute_force_lists_it(shape):
    verdicts = set()
    for seed in range(60):
        rng = random.Random(seed)
        network = random_network(rng)
        request = random_request(rng, network, shape)
        limits = dict.fromkeys(["max_hops", "max_delay", "max_stretch", "max_flow_hops", "separate"])
        unlimited = list(brute_force.embeddings(network, replace(request, **limits)))
        valid = [(entry.hosts, entry.routes) for entry in brute_force.embeddings(network, request)]
        for entry in rng.sample(unlimited, min(5, len(unlimited))):
            for hosts, routes in mutations(rng, network, entry):
                decision = Decision("r", True, hosts, [Route(*ends, links) for ends, links in routes.items()])
                passes = DecisionRules(network).first_fault(request, decision) is None
                assert passes == ((hosts, routes) in valid), (seed, decision)
                verdicts.add(passes)
    assert verdicts == {True, False}


def test_an_overload_is_a_fault_unless_it_is_allowed():
    run = solve(SCENARIO, "fewest-hop")
    assert check_run(SCENARIO, run) == []
    assert (
        check_run(SCENARIO, replace(run, objective="profit"))[0]
        == 'link "ab" carries 2, over its capacity of 1'
    )
    assert check_run(SCENARIO, replace(run, objective="profit"), allow_overload=True) == []


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda run: {"decisions": run.decisions[:1]}, 'request "r1" has no decision'),
        (lambda run: {"summary": replace(run.summary, hops=3)}, "hops is 3, but the decisions give 2"),
        (lambda run: {"summary": replace(run.summary, bound=0.5)}, "better than its stated bound"),
        (lambda run: {"status": "infeasible"}, "yet requests are served"),
        (lambda run: {"status": "optimal", "objective": "cost"}, "yet not every request is served"),
    ],
)
def test_false_claims_are_faults(change, fault):
    run = solve(SCENARIO, "greedy")
    (found,) = check_run(SCENARIO, replace(run, **change(run)))
    assert fault in found
