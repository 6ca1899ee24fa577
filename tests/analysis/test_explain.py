import json
from collections import Counter

import numpy as np
import pytest

from scfp_gui import InputError, solve
from scfp_gui.algorithms import Settings
from scfp_gui.analysis.check import require_match
from scfp_gui.analysis.explain import explain
from scfp_gui.analysis.explanation import as_json
from scfp_gui.analysis.price_probe import PriceProbe, settings_of
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.cli import main
from scfp_gui.editing.upgrades import add_capacity
from scfp_gui.model import REASONS, Decision, Link, Network, Node, Offer, Request, Scenario, replace
from tests.support import brute_force
from tests.support.random_cases import crowded_scenario, line, random_scenario, server


def explained(scenario, name="greedy", objective=None, **parameters):
    run = solve(scenario, name, objective, **parameters)
    timeline = Timeline.of_run(scenario, run)
    return timeline, [explain(timeline, settings_of(run), index) for index in range(len(scenario.requests))]


@pytest.mark.parametrize(
    ("name", "parameters"), [("greedy", {}), ("ace", {}), ("rounding", {"mode": "paper"})]
)
def test_the_upgrade_makes_the_request_fit_and_no_smaller_one_does(name, parameters):
    checked = 0
    for seed in range(25):
        scenario = random_scenario(seed, 10)
        timeline, explanations = explained(scenario, name, **parameters)
        for request, found in zip(scenario.requests, explanations, strict=True):
            if found.reason != "capacity":
                continue
            held = Counter()
            for index in timeline.holders_at(found.cursor):
                listing = brute_force.embeddings(scenario.network, scenario.requests[index])
                held += brute_force.listed_as(timeline.decisions[index], listing).loads
            listing = list(brute_force.embeddings(scenario.network, request))
            capacity = brute_force.capacities(scenario.network)
            least = min(
                sum(max(0, held[r] + x - capacity[r]) for r, x in e.loads.items() if x) for e in listing
            )
            assert (sum(blocker.add for blocker in found.blockers), found.is_least) == (
                pytest.approx(least),
                True,
            ), seed

            raised = brute_force.capacities(
                add_capacity(scenario, {b.resource: b.add for b in found.blockers}).network
            )
            loads = brute_force.listed_as(found.embedding, listing).loads
            assert all(held[r] + x <= raised[r] for r, x in loads.items() if x)
            assert all(
                sum(b.holders.values()) == b.load == held[list(capacity)[b.resource]] for b in found.blockers
            )
            checked += 1
    assert checked > 20


def test_with_fractional_loads_the_engine_itself_accepts_after_the_upgrade():
    network = line(Node("a"), Node("b"), capacity=1.1)
    scenario = Scenario(
        network,
        [Request(f"r{i}", source="a", target="b", bandwidth=x) for i, x in enumerate([0.1, 0.7, 1 / 3])],
    )
    (blocker,) = explained(scenario)[1][2].blockers
    assert list(blocker.holders) == ["r1", "r0"]
    assert solve(add_capacity(scenario, {blocker.resource: blocker.add}), "greedy").summary.accepted == 3


def test_for_a_limit_it_gives_the_best_hops_and_delay_that_brute_force_finds():
    checked = 0
    for seed in range(40):
        scenario = random_scenario(seed, 8, shapes=("chain", "choice"))
        for request, found in zip(scenario.requests, explained(scenario)[1], strict=True):
            if found.reason == "limit":
                assert found.embedding is not None
                free = replace(request, max_hops=None, max_delay=None, max_stretch=None)
                if listing := list(brute_force.embeddings(scenario.network, free)):
                    delays = [
                        sum(scenario.network.link(e).delay for path in entry.routes.values() for e in path)
                        for entry in listing
                    ]
                    assert (found.best_hops, found.best_delay) == (
                        min(entry.hops for entry in listing),
                        min(delays),
                    )
                    checked += 1
    assert checked > 10


TWO_WAYS = Network(
    [Node("a"), server("m", "f", "g"), Node("b"), Node("island")],
    [Link("am", "a", "m", delay=1), Link("mb", "m", "b", delay=1), Link("slow", "a", "b", delay=9)],
)


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"chain": ["f"], "max_hops": 1}, "shortest route takes 2 hops, and its limit allows 1"),
        ({"chain": ["f"], "max_stretch": 1.5}, "its stretch of 1.5 allows 1"),
        ({"max_delay": 1.5}, "quickest route takes 2 ms, and its limit is 1.5 ms"),
        ({"max_delay": 3, "max_hops": 1}, "within 1 hops the quickest route takes 9 ms"),
        ({"max_flow_hops": 0}, "needs 1 hops, and each may take 0"),
        ({"chain": ["f", "g"], "separate": "all"}, "keep all its functions on different nodes"),
        ({"chain": ["f", "h"]}, "no node offers h"),
        ({"target": "island"}, "the network is in 2 parts"),
    ],
)
def test_the_sentence_names_the_cause(fields, words):
    assert (
        words
        in explained(Scenario(TWO_WAYS, [Request("r", **{"source": "a", "target": "b"} | fields)]))[1][
            0
        ].sentence
    )


def test_a_price_is_set_against_the_threshold():
    scenario = Scenario(
        line(Node("a"), server("b", "f", capacity=8)),
        [Request(f"r{i}", source="a", chain=["f"]) for i in range(6)],
    )
    *_, taken, declined = explained(scenario, "ace")[1]
    assert (taken.reason, taken.appraisal.price, taken.appraisal.stage_prices) == (None, 1, {"1": 1})
    assert (declined.appraisal.price, declined.appraisal.threshold) == (pytest.approx(4 ** (5 / 8) - 1), 1)
    assert "price of 1.378, above the threshold of 1" in declined.sentence


@pytest.mark.parametrize("name", ["ace", "ol-comp", "ol-sptp", "greedy"])
def test_the_probe_recovers_each_decision_and_its_parts_add_up(name):
    scenario = crowded_scenario(count=40, lifetime=15)
    timeline = Timeline.of_run(scenario, solve(scenario, name, "profit"))
    probe = PriceProbe(timeline, Settings(name, "profit"))
    for index in (30, 3, 39, 17, 18):
        appraisal = probe.appraise(index)
        if timeline.decisions[index].accepted:
            assert appraisal.embedding.decision() == timeline.decisions[index]
            assert sum([*appraisal.stage_prices.values(), *appraisal.flow_prices.values()]) == pytest.approx(
                appraisal.price
            )
    later = probe.prices_at(50)
    earlier = probe.prices_at(20)
    assert np.array_equal(earlier, PriceProbe(timeline, Settings(name, "profit")).prices_at(20))
    assert np.array_equal(later, probe.prices_at(50))


def test_a_request_left_out_of_a_plan_is_told_whether_it_had_room():
    requests = [
        Request(name, source="a", target="b", profit=profit)
        for name, profit in zip("xyz", [1, 5, 1], strict=True)
    ]
    timeline, (before, _, after) = explained(
        Scenario(line(Node("a"), Node("b"), capacity=1), requests), "exact"
    )
    assert "There was room for it when it arrived" in before.sentence
    assert as_json(after, timeline)["upgrades"] == [{"link": "ab", "add": 1}]


def test_the_command_gives_the_contracts_json_and_refuses_another_scenario(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    network = line(Node("a"), Node("b", capacity=2, functions={"f": Offer(1)}), capacity=1)
    scenario = Scenario(network, [Request("big", source="a", chain=["f"], load=3, bandwidth=3)])
    scenario.save("s.json")
    run = solve(scenario, "greedy")
    run.save("r.json")
    for flags in ([], ["--json"]):
        with pytest.raises(SystemExit, match="0"):
            main(["explain", "s.json", "r.json", "big", *flags])
    *text, document = capsys.readouterr().out.splitlines()
    assert 'add 2 to link "ab": 0 of 1 in use' in "\n".join(text)
    assert json.loads(document)["upgrades"] == [
        {"link": "ab", "add": 2},
        {"node": "b", "add": 1},
        {"node": "b", "function": "f", "add": 2},
    ]
    require_match(replace(scenario, name="renamed"), run)
    with pytest.raises(InputError, match="does not belong"):
        require_match(add_capacity(scenario, {0: 1}), run)


def test_a_rejection_that_the_prices_no_longer_bear_out_quotes_no_figures():
    scenario = Scenario(line(server("a", "nat", capacity=8)), [Request("r", source="a", chain=["nat"])])
    timeline = Timeline(scenario)
    timeline.extend([Decision("r", False, reason="price")])
    assert explain(timeline, Settings("ace"), 0).sentence == REASONS["price"]
