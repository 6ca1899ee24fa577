"""Requests and capacities that are sized to a target, judged by a run of their own."""

import pytest

from scfp_gui import solve
from scfp_gui.analysis.calibration import CalibratedWorkload, make_lively
from scfp_gui.generators import FatTree, Provisioning, Waxman, Workload
from scfp_gui.model import Scenario, replace
from tests.support.large_cases import from_the_library


def provisioned(network):
    return Scenario(Provisioning().apply(network))


def accepted(scenario):
    return solve(scenario, "greedy").summary.accepted / len(scenario.requests)


@pytest.mark.parametrize("target", [60, 90])
@pytest.mark.parametrize("name", ["topozoo/Abilene", "topozoo/Geant2012", "fat-tree"])
def test_greedy_accepts_about_the_share_that_was_asked_for(name, target):
    network = FatTree(k=4).build() if name == "fat-tree" else from_the_library(name)
    made = CalibratedWorkload(count=300, acceptance=target).apply(provisioned(network))
    assert accepted(made.scenario) == pytest.approx(target / 100, abs=0.025)
    assert "Greedy finds room for" in made.remark


def test_without_a_target_it_is_the_plain_workload():
    scenario = provisioned(Waxman().build())
    made = CalibratedWorkload(count=40, seed=3).apply(scenario).scenario
    assert made.requests == Workload(count=40, seed=3).generate(scenario.network)


def test_a_demand_that_is_given_is_not_scaled():
    workload = CalibratedWorkload(count=200, acceptance=70, bandwidth=2, spread=0, bandwidth_change=0)
    made = workload.apply(provisioned(Waxman().build())).scenario
    assert {request.bandwidth for request in made.requests} == {2}
    assert accepted(made) == pytest.approx(0.7, abs=0.03)


def test_appended_requests_are_new_and_follow_the_old():
    before = CalibratedWorkload(count=30).apply(provisioned(Waxman().build())).scenario
    before = replace(before, requests=before.requests[5:])
    after = CalibratedWorkload(count=30, append=True).apply(before).scenario
    old = after.requests[:25]
    new = after.requests[25:]
    assert old == before.requests
    assert len(new) == 30
    assert min(request.arrival for request in new) >= max(request.arrival for request in old)
    assert [request.chain for request in new[5:]] != [request.chain for request in old]


def test_demands_on_a_bare_network_stay_and_get_capacities_to_suit():
    network = Waxman().build()
    demands = Workload(count=150, min_length=0, max_length=0, bandwidth=7e6, lifetime=None).generate(network)
    made = make_lively(Scenario(network, demands)).scenario
    assert made.requests == demands
    assert accepted(made) == pytest.approx(0.85, abs=0.03)
