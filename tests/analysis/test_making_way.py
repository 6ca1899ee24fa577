"""Weak points where requests that are not hit may move too."""

import pytest

from scfp_gui import solve
from scfp_gui.algorithms import Settings
from scfp_gui.analysis.check import check_run
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.analysis.weak_points import Drill, Suspect, suspects_of
from scfp_gui.engine.control import Control
from scfp_gui.model import Decision, Link, Network, Node, Request, Scenario, replace
from tests.support.deployments import deployed_scenario
from tests.support.random_cases import crowded_scenario, random_scenario


def drill_at_the_end(scenario):
    run = solve(scenario, "greedy")
    timeline = Timeline.of_run(scenario, run)
    return run, Drill(timeline, Settings("greedy"), len(timeline), Control(), scenario.network)


def test_a_bystander_takes_a_detour_so_that_the_victim_fits():
    pairs = {"ab": 1, "ac": 1, "cb": 1, "cd": 1, "db": 1}
    network = Network([Node(name) for name in "abcd"], [Link(pair, *pair, pairs[pair]) for pair in pairs])
    victim = Request("victim", source="a", target="b", max_hops=2)
    _, drill = drill_at_the_end(Scenario(network, [victim, Request("bystander", source="c", target="b")]))
    assert drill.fail(Suspect("link", "ab")).point.lost == [0]
    aftermath = drill.fail(Suspect("link", "ab"), others_move=True)
    assert (aftermath.point.restored, aftermath.point.lost) == ([0], [])
    assert aftermath.loads[:5].tolist() == [0, 1, 1, 1, 1]
    assert drill.fail(Suspect("link", "ab")).point.lost == [0]


def staying(scenario):
    return replace(
        scenario, requests=[replace(each, duration=None) for each in scenario.requests], failures=()
    )


def faults_of(scenario, run, aftermath):
    """Write the aftermath as a run of the network that is left, for the checker."""
    decisions = list(run.decisions)
    for request, embedding in aftermath.embeddings.items():
        decisions[request] = embedding.decision()
    for request in aftermath.point.lost:
        decisions[request] = Decision(decisions[request].request, False, reason="capacity")
    assert not any(aftermath.outage.hits(each) for each in decisions if each.accepted)
    faults = check_run(scenario, replace(run, decisions=decisions))
    return [fault for fault in faults if "summary" not in fault]


@pytest.mark.parametrize(
    "scenarios",
    [
        [crowded_scenario(seed, count=40, nodes=8) for seed in range(3)],
        [random_scenario(seed, 8) for seed in range(15)],
        [deployed_scenario(seed, 8) for seed in range(15)],
    ],
    ids=["chains", "every shape", "instances"],
)
def test_it_breaks_no_rule_and_never_loses_more(scenarios, request):
    saved = 0
    for scenario in map(staying, scenarios):
        run, drill = drill_at_the_end(scenario)
        for suspect in suspects_of(scenario.network):
            plain = drill.fail(suspect).point
            aftermath = drill.fail(suspect, others_move=True)
            point = aftermath.point
            assert sorted(point.restored + point.lost) == sorted(plain.restored + plain.lost)
            assert len(point.lost) <= len(plain.lost)
            assert faults_of(scenario, run, aftermath) == []
            saved += len(plain.lost) - len(point.lost)
    assert saved or request.node.callspec.id != "chains"
