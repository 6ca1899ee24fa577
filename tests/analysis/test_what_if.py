"""Weak points, the gains of real steps, requests that never fit, and explanations under failures."""

import pytest

from scfp_gui import import_file, load, solve
from scfp_gui.algorithms import Settings
from scfp_gui.algorithms.lp import relax
from scfp_gui.analysis.explain import explain
from scfp_gui.analysis.misfits import find_misfits
from scfp_gui.analysis.price_probe import PriceProbe
from scfp_gui.analysis.step_gains import step_gains
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.analysis.weak_points import find_weak_points
from scfp_gui.engine.control import Control
from scfp_gui.examples import EXAMPLES
from scfp_gui.generators import Provisioning, Workload
from scfp_gui.model import Failure, Link, Network, Node, Request, Scenario, UpgradeStep, replace
from tests.support import brute_force
from tests.support.deployments import deployed_scenario
from tests.support.random_cases import line, random_scenario

(CUT,) = (load(example.path) for example in EXAMPLES if example.name == "fibre-cut")


@pytest.mark.parametrize(
    ("scenario", "name", "time"),
    [
        (CUT, "greedy", 40),
        (CUT, "greedy", 50),
        (CUT, "ol-sptp", 30),
        (deployed_scenario(2, 6, ("chain",)), "greedy", 9),
    ],
)
def test_each_weak_point_is_what_a_run_with_that_failure_does(scenario, name, time):
    timeline = Timeline.of_run(scenario, solve(scenario, name, "profit"))
    points = find_weak_points(timeline, Settings(name, "profit"), timeline.cursor_at(time))
    network = scenario.network
    assert len(points) == len(network.links) + len(network.nodes) + len(network.risk_groups)
    assert [len(point.lost) for point in points] == sorted(
        (len(point.lost) for point in points), reverse=True
    )
    assert points[0].lost
    for point in points:
        failure = replace(point.suspect.failure(network), id="tried", start=time)
        run = solve(replace(scenario, failures=[*scenario.failures, failure]), name, "profit")
        fates = {
            at: c.dropped for at, each in enumerate(run.decisions) for c in each.changes if c.time == time
        }
        assert fates == dict.fromkeys(point.restored, False) | dict.fromkeys(point.lost, True)


def test_a_rejection_names_what_was_down_and_an_acceptance_its_history():
    requests = [Request(f"r{n}", source="a", target="b", arrival=2 * n) for n in range(2)]
    scenario = Scenario(line(Node("a"), Node("b")), requests, failures=[Failure("f", 1, links=["ab"])])
    timeline = Timeline.of_run(scenario, solve(scenario, "greedy"))
    first, second = (explain(timeline, Settings("greedy"), request) for request in range(2))
    assert first.sentence.endswith("At time 1, link a – b failed and it was dropped.")
    assert (second.reason, second.embedding.routes[0].links) == ("failure", ("ab",))
    assert second.sentence.endswith("In its way: link a – b.")


@pytest.mark.parametrize("name", ["greedy", "ol-compcl", "learned-prices"])
def test_the_probe_repeats_a_run_with_failures(name):
    run = solve(CUT, name, "profit")
    probe = PriceProbe(Timeline.of_run(CUT, run), Settings(name, "profit"))
    for request in (request for request in range(25, 80, 7) if run.decisions[request].accepted):
        assert probe.appraise(request).embedding.decision().routes == run.decisions[request].routes


def final_gains(scenario):
    *_, gains = step_gains(scenario, "profit", relax(scenario, "profit"))
    return gains


def star(**upgrades):
    """The thin link carries nothing, and the busy one has a shadow price."""
    links = [
        Link(name, "hub", name, capacity, upgrade=upgrades.get(name))
        for name, capacity in (("thin", 1), ("busy", 4))
    ]
    wanted = [("thin", 9)] * 2 + [("busy", 1)] * 5
    requests = [
        Request(f"r{n}", source="hub", target=end, bandwidth=2, profit=p) for n, (end, p) in enumerate(wanted)
    ]
    return Scenario(Network([Node("hub"), Node("thin"), Node("busy")], links), requests)


def test_a_link_too_thin_for_any_request_ranks_by_what_a_step_gains():
    assert [(each.resource, each.step, round(each.gain, 6)) for each in final_gains(star())] == [
        (0, 4, 18),
        (1, 4, 2),
    ]


def test_what_is_for_sale_ranks_by_gain_for_the_money():
    gains = final_gains(star(thin=UpgradeStep(1, 90), busy=UpgradeStep(20, 6)))
    assert [(each.resource, round(each.gain_for_money, 6)) for each in gains] == [(1, 0.5), (0, 0.1)]


def test_geants_thin_links_come_first(shared):
    network = Provisioning().apply(import_file(next(shared.glob("**/Geant2012.gml"))).network)
    gains = final_gains(Scenario(network, Workload().generate(network)))
    ranked = [(network.link_name(each.resource), round(each.gain, 1)) for each in gains[:3]]
    assert sorted(ranked[:2]) == [("BG – MK", 14.2), ("ME – HR", 14.2)]
    assert ranked[2] == ("PL – UA", 5.4)


@pytest.mark.parametrize("seed", range(20))
def test_the_misfits_are_just_the_requests_with_no_embedding_in_the_empty_network(seed):
    scenario = random_scenario(seed)
    room = brute_force.capacities(scenario.network)
    fits = [
        any(each.fits(room) for each in brute_force.embeddings(scenario.network, r))
        for r in scenario.requests
    ]
    listed = {request for problem in find_misfits(scenario, Control()) for request in problem.requests}
    assert listed == {request for request, does in enumerate(fits) if not does}


def test_misfits_with_one_cause_are_one_problem():
    (problem,) = find_misfits(star(), Control())
    assert (problem.links, problem.requests) == (("thin",), (0, 1))
    assert "link hub – thin lacks 1" in problem.message
