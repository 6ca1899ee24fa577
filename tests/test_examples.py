"""Each example does what its line says."""

from statistics import mean

import pytest

from scfp_gui import load, solve
from scfp_gui.algorithms import Settings
from scfp_gui.analysis.guarantees import guarantee
from scfp_gui.analysis.investment import fractions
from scfp_gui.analysis.planning import plan_capacity
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.bundled import resource_path
from scfp_gui.examples import EXAMPLES
from scfp_gui.generators import Adversary
from tests.support.placement import least_cost


def played(name):
    (example,) = [example for example in EXAMPLES if example.name == name]
    scenario = load(example.path)
    return scenario, *(solve(scenario, algorithm, example.objective) for algorithm in example.algorithms)


def test_every_bundled_file_is_listed():
    assert set(resource_path("examples").iterdir()) == {example.path for example in EXAMPLES}


def test_first_steps_has_both_kinds_of_rejection():
    _, greedy, ace = played("first-steps")
    assert (greedy.summary.accepted, ace.summary.accepted) == (73, 56)
    assert {decision.reason for decision in greedy.decisions} == {None, "capacity"}
    assert {decision.reason for decision in ace.decisions} == {None, "price", "capacity"}


def test_first_steps_has_a_rejection_among_its_first_dozen_events():
    scenario, greedy, *_ = played("first-steps")
    assert Timeline.of_run(scenario, greedy).rejections(12).size


def test_ace_beats_greedy_against_the_adversary():
    scenario, ace, greedy = played("adversary")
    assert [decision.accepted for decision in greedy.decisions] == [True] * 8 + [False] * 112
    assert ace.summary.accepted > 3 * 8
    assert guarantee(scenario, Settings("ace")).applies


@pytest.mark.parametrize("phases", [1, 2, 3])
def test_the_adversarys_optimum_is_its_last_phase(phases):
    assert solve(
        Adversary(chain_length=4, capacity=3, phases=phases).build(), "exact"
    ).summary.accepted == 3 * 2 ** (phases - 1)


def test_ol_compcl_keeps_within_capacity_for_under_a_hop_more():
    scenario, spread, shortest, _ = played("hot-links")
    assert spread.summary.congestion <= 1 < shortest.summary.congestion
    assert 0 < spread.summary.hops - shortest.summary.hops < len(scenario.requests)


def test_rounding_beats_greedy_on_cacti_and_has_fractions_to_show():
    scenario, rounding, greedy = played("mobile-core")
    assert all(len(request.flows) == len(request.stages) for request in scenario.requests)
    assert rounding.summary.profit > greedy.summary.profit
    assert any(len(mix) > 1 for mix in fractions(scenario, rounding).values())


def test_pcfp_gives_the_hardware_to_the_widest_flows():
    scenario, pcfp, greedy = played("firewall-choice")
    widths = {True: [], False: []}
    for request, decision in zip(scenario.requests, pcfp.decisions, strict=True):
        if decision.accepted:
            widths["hardware" in decision.hosts].append(request.flows[0].bandwidth)
    assert min(widths[True]) >= max(widths[False])
    assert mean(widths[True]) > 2 * mean(widths[False])
    assert pcfp.summary.profit > greedy.summary.profit


def test_lp_mcf_finds_the_optimum_that_the_baselines_miss():
    scenario, *runs = played("server-room")
    assert runs[0].summary.cost == pytest.approx(least_cost(scenario))
    assert runs[0].summary.cost < min(run.summary.cost for run in runs[1:])


@pytest.mark.thorough
def test_voice_stays_at_the_edge_and_packing_instances_saves_money():
    scenario, dive, greedy = played("edge-and-core")
    assert dive.summary.accepted == greedy.summary.accepted == len(scenario.requests)
    hosts = {name: [] for name in scenario.services}
    for request, decision in zip(scenario.requests, dive.decisions, strict=True):
        hosts[request.service] += [host for stage, host in decision.hosts.items() if stage.isdigit()]
    assert all(host.startswith("Edge") for host in hosts["voice"])
    assert mean(host.startswith("Core") for host in hosts["video"] + hosts["web"]) > 0.5
    packed, spread = (
        Timeline.of_run(scenario, run).cost_parts_at(2 * len(scenario.requests)) for run in (dive, greedy)
    )
    assert packed.instances < spread.instances
    assert dive.summary.cost < 0.8 * greedy.summary.cost


def test_the_failures_move_some_requests_and_drop_others():
    _, greedy, _ = played("fibre-cut")
    assert greedy.summary.moved > greedy.summary.dropped > 0


@pytest.mark.thorough
def test_growth_needs_upgrades_and_more_to_survive():
    scenario, _, dive = played("growth")
    assert dive.summary.accepted < len(scenario.requests)
    assert 0 < plan_capacity(scenario).price < plan_capacity(scenario, True, 10).price
