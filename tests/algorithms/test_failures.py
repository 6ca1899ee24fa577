"""Every algorithm under overlapping failures of links and nodes."""

import random
from functools import cache

import numpy as np
import pytest

from scfp_gui import load_run, solve
from scfp_gui.algorithms import Settings, algorithm_classes, find_algorithm, run_algorithm
from scfp_gui.analysis.check import check_run
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.control import Control
from scfp_gui.engine.footprint import footprint_of
from scfp_gui.generators import Breakdowns, ServerRoom
from scfp_gui.model import Change, Failure, Link, Network, Node, Request, Scenario, replace
from tests.support import brute_force
from tests.support.deployments import deployed_scenario
from tests.support.judge import judge
from tests.support.random_cases import crowded_scenario, line, random_scenario, server

PLACERS = ("lp-mcf", "kariz")
NAMES = [kind.name for kind in algorithm_classes()]
SQUARE = Network(
    [Node(name) for name in "abcd"],
    [
        Link("ab", "a", "b", 2),
        Link("bd", "b", "d", 2),
        Link("ac", "a", "c", 1, 5),
        Link("cd", "c", "d", 1, 5),
    ],
)


def with_failures(scenario, seed, count=4):
    """Whole times, so that failures coincide with each other and with the requests' events."""
    rng = random.Random(seed)
    links, nodes = list(scenario.network.link_index), list(scenario.network.node_index)
    failures = [
        Failure(
            f"f{n}",
            rng.randint(0, 7),
            rng.choice([None, 1, 2, 3]),
            rng.sample(links, n % 3),
            rng.sample(nodes, n % 3 == 0),
        )
        for n in range(count)
    ]
    return replace(scenario, failures=failures)


@cache
def cases(name):
    if name in PLACERS:
        return [
            with_failures(ServerRoom(servers=12, chains=3, seed=seed).build(), seed, 9) for seed in range(3)
        ]
    small = [random_scenario(seed, 6, link_count=7) for seed in range(6)]
    small += [deployed_scenario(seed, 5, ("chain", "choice")) for seed in range(3)]
    crowded = crowded_scenario(1, 12 if name == "exact" else 40, nodes=8, lifetime=15)
    breakdowns = Breakdowns(of="links and nodes", time_between=40, time_to_repair=4)
    return [*(with_failures(each, seed) for seed, each in enumerate(small)), breakdowns.apply(crowded)]


@cache
def runs(name):
    quick = {"rounds": 1} if name == "dive" else {}
    objectives = find_algorithm(name).objectives
    return [(case, solve(case, name, objective, **quick)) for case in cases(name) for objective in objectives]


def across(name, **fields):
    return Request(name, source="a", target="d", **{"arrival": 0} | fields)


@pytest.mark.parametrize("name", NAMES)
def test_nothing_ever_uses_what_is_down(name):
    for scenario, run in runs(name):
        assert check_run(scenario, run) == []
        assert run.summary.bound is None
        timeline = Timeline.of_run(scenario, run)
        assert timeline.ready == len(timeline)
        for time in np.unique(timeline.schedule.time).tolist():
            down = [each for each in scenario.failures if each.start <= time < each.end]
            for request in timeline.holders_at(timeline.cursor_at(time)):
                held = run.decisions[request].at(time)
                links = [scenario.network.link(link) for route in held.routes for link in route.links]
                nodes = {*held.hosts.values(), *(end for link in links for end in (link.source, link.target))}
                assert not any(link.id in each.links for each in down for link in links)
                assert not any(nodes.intersection(each.nodes) for each in down)
    assert sum(run.summary.moved for _, run in runs(name)) > 0


@pytest.mark.parametrize("name", NAMES)
def test_the_independent_checker_passes_it(name, shared, tmp_path):
    for scenario, run in runs(name):
        scenario.save(tmp_path / "s.json")
        judge(shared, tmp_path / "s.json", run, tmp_path)
        assert load_run(tmp_path / "run.json") == run


@pytest.mark.parametrize("name", NAMES)
def test_no_decision_depends_on_a_later_failure(name):
    for scenario, run in runs(name)[-3:]:
        cut = sorted(each.start for each in scenario.failures)[len(scenario.failures) // 2]
        earlier = replace(scenario, failures=[each for each in scenario.failures if each.start < cut])
        other = solve(earlier, name, run.objective, **run.parameters)
        for index, pair in enumerate(zip(run.decisions, other.decisions, strict=True)):
            if scenario.lifetime(index)[0] < cut:
                mine, theirs = (replace(d, changes=[c for c in d.changes if c.time < cut]) for d in pair)
                assert mine == theirs


def test_seeking_equals_replaying():
    scenario = Breakdowns(of="links and nodes", time_between=150).apply(crowded_scenario(2, 300, lifetime=20))
    live = Timeline(scenario)
    run = run_algorithm(scenario, Settings("greedy"), Control(on_decisions=live.extend))
    assert min(run.summary.moved, run.summary.dropped) > 0
    for timeline in (live, Timeline.of_run(scenario, run)):
        assert timeline.profit[-1] == pytest.approx(run.summary.profit)
        for cursor in random.Random(0).sample(range(len(timeline) + 1), 60):
            loads = np.zeros(len(timeline.resources))
            for request in timeline.holders_at(cursor):
                held = timeline.embedding_at(request, cursor)
                used, amounts, *_ = footprint_of(timeline.resources, scenario.requests[request], held)
                loads[used] += amounts
            assert timeline.loads_at(cursor) == pytest.approx(loads)


@pytest.mark.parametrize("seed", range(40))
def test_a_request_is_refused_for_a_failure_just_if_it_fits_only_over_what_is_down(seed):
    scenario = random_scenario(seed, 1, lifetimes=False, capacities=(0, 3, 6, None, None))
    network, (request,) = scenario.network, scenario.requests
    failure = Failure("f", 0, links=["e0"], nodes=["n1"])
    closed = {"e0", *(link.id for link in network.links if "n1" in (link.source, link.target))}
    fitting = [
        each
        for each in brute_force.embeddings(network, request)
        if each.fits(brute_force.capacities(network))
    ]
    clear = [
        e for e in fitting if "n1" not in e.hosts.values() and all(map(closed.isdisjoint, e.routes.values()))
    ]
    (decision,) = solve(replace(scenario, failures=[failure]), "greedy").decisions
    assert decision.accepted == bool(clear)
    assert (decision.reason == "failure") == bool(fitting and not clear)


@pytest.mark.parametrize("name", ["greedy", "exact"])
def test_the_hit_are_offered_in_order_of_arrival_and_none_moves_back(name):
    requests = [across("late", arrival=1, profit=9), across("early", profit=2)]
    network = replace(
        SQUARE, links=[*SQUARE.links[:2], *(replace(link, cost=50) for link in SQUARE.links[2:])]
    )
    run = solve(Scenario(network, requests, failures=[Failure("cut", 5, 2, ["ab"])]), name, "cost")
    late, early = run.decisions
    assert late.changes == (Change(5, dropped=True),)
    assert [change.routes[0].links for change in early.changes] == [("ac", "cd")]
    assert (run.status, run.summary.accepted, run.summary.profit, run.summary.cost) == ("complete", 2, 2, 4)


def test_at_one_instant_come_departures_repairs_failures_and_arrivals():
    requests = [across("leaves", duration=5), across("stays"), across("comes", arrival=5)]
    failures = [Failure("old", 0, 5, ["ac"]), Failure("new", 5, None, ["ab"])]
    leaves, stays, comes = solve(Scenario(SQUARE, requests, failures=failures), "greedy").decisions
    assert (leaves.changes, stays.changes[0].routes[0].links, comes.reason) == ((), ("ac", "cd"), "failure")


def test_failures_of_one_instant_strike_together():
    failures = [Failure("one", 5, None, ["ab"]), Failure("two", 5, None, ["cd"])]
    (decision,) = solve(Scenario(SQUARE, [across("r")], failures=failures), "greedy").decisions
    assert decision.changes == (Change(5, dropped=True),)


def test_what_takes_no_room_is_hit_too():
    requests = [
        Request("thin", source="a", target="b", bandwidth=0),
        Request("still", source="b", target="b"),
    ]
    run = solve(
        Scenario(line(server("a"), server("b")), requests, failures=[Failure("f", 3, nodes=["b"])]), "greedy"
    )
    assert run.summary.dropped == 2


def test_a_stopped_run_keeps_the_rules():
    scenario = cases("greedy")[-1]
    control = Control(on_decisions=lambda batch: control.cancel())
    run = run_algorithm(
        replace(scenario, requests=[replace(r, duration=None) for r in scenario.requests]),
        Settings("greedy"),
        control,
    )
    assert (run.status, run.summary.accepted, run.summary.dropped) == ("cancelled", 1, 1)
    assert "count as dropped" in run.notes[0]


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ((), "uses what is down"),
        ((Change(4, dropped=True),), "no failure hits it"),
        ((Change(5, dropped=True), Change(6, dropped=True)), "after it was dropped"),
        ((Change(5, {"source": "a", "target": "d"}, ()),), "has no route"),
    ],
)
def test_the_checker_names_a_history_that_breaks_a_rule(changes, fault):
    scenario = Scenario(SQUARE, [across("r")], failures=[Failure("cut", 5, 2, ["ab"])])
    run = solve(scenario, "greedy")
    assert (
        fault in check_run(scenario, replace(run, decisions=[replace(run.decisions[0], changes=changes)]))[0]
    )
