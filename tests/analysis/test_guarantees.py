import random
import re
from math import log2

import pytest

from scfp_gui import solve
from scfp_gui.algorithms import Settings, algorithm_classes
from scfp_gui.analysis.guarantees import assumptions, guarantee
from scfp_gui.generators.adversary import Adversary
from scfp_gui.model import Flow, Link, Network, Node, Offer, Request, Scenario, Stage, replace
from tests.support.random_cases import crowded_scenario, line, server


def within_aces_assumptions(seed=0, capacity=3):
    rng = random.Random(seed)
    network = line(*(server(str(n), "fgh"[n % 3], capacity=capacity) for n in range(6)))
    ends = [map(str, rng.sample(range(6), 2)) for _ in range(14)]
    return Scenario(
        network,
        [
            Request(f"r{i}", source=a, target=b, chain=list("fgh"), max_hops=6)
            for i, (a, b) in enumerate(ends)
        ],
    )


def test_ace_keeps_its_ratio_where_greedy_breaks_it():
    scenario = Adversary(chain_length=16, capacity=6).build()
    promise = guarantee(scenario, Settings("ace"))
    assert promise.applies
    assert promise.ratio == pytest.approx(1 + 2 * log2(34))
    assert "1 + 2 log₂ μ = 11.2 times" in promise.statement
    # Every request takes one of the 16 × 6 scarce units or more, and the last phase takes one each.
    optimum = solve(replace(scenario, requests=scenario.requests[-96:]), "greedy").summary.accepted
    assert optimum == 96
    assert optimum <= promise.ratio * solve(scenario, "ace").summary.accepted
    assert optimum > promise.ratio * solve(scenario, "greedy").summary.accepted


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"duration": 3}, "with a duration, such as r0"),
        ({"load": 2}, "loads and profits of 1"),
        ({"chain": ("f", "f", "g")}, "could put two on one node"),
        ({"chain": ("f",)}, "they have 1 to 3 functions"),
    ],
)
def test_each_broken_assumption_is_named(change, words):
    scenario = within_aces_assumptions()
    changed = replace(scenario, requests=(replace(scenario.requests[0], **change), *scenario.requests[1:]))
    (broken,) = [text for text, holds in guarantee(changed, Settings("ace")).assumptions if not holds]
    assert words in broken


def test_too_small_a_node_is_given_with_the_number_needed():
    assert guarantee(within_aces_assumptions(capacity=2), Settings("ace")).assumptions[0] == (
        "Needs node capacity ≥ log₂ μ = 3; the smallest is 2.",
        False,
    )


def test_ol_comp_needs_small_requests_which_the_bound_can_confirm_but_not_refute():
    network = line(Node("a"), Node("b"), Node("c"), capacity=10)
    many = Scenario(network, [Request(f"r{i}", source="a", target="b") for i in range(5)])
    assert guarantee(many, Settings("ol-compcl")).applies
    thin = replace(network, links=(network.links[0], replace(network.links[1], capacity=1)))
    assert guarantee(replace(many, network=thin), Settings("ol-compcl")).assumptions[0].holds is None
    assert not guarantee(many, Settings("ol-compcl", "profit")).applies


def test_roundings_guarantee_is_for_the_papers_mode():
    scenario = crowded_scenario(count=10)
    assert guarantee(scenario, Settings("rounding", parameters={"mode": "paper"})).applies
    assert not guarantee(scenario, Settings("rounding")).applies
    assert not guarantee(scenario, Settings("pcfp", parameters={"mode": "paper"})).applies


def shaped(kind, *flows, links=None):
    """Each flow is two letters. The stages a and z are endpoints, and the others are functions."""
    stages = [
        Stage(name, hosts=[name]) if name in "az" else Stage(name, name)
        for name in sorted(set("".join(flows)))
    ]
    return Request("r", kind, stages=stages, flows=[Flow(*ends, links=links) for ends in flows])


def chain(**fields):
    return Request("r", **{"source": "a", "target": "z", "chain": ["f", "g"]} | fields)


def roomy(request, link_capacity=None):
    """Only the request's shape can stand in a theorem's way. Two servers offer h, and one of them k too."""
    servers = [server(name, name, capacity=10**6) for name in "fgh"]
    nodes = [Node("a"), *servers, server("k", "h", "k", capacity=10**6), Node("z")]
    return Scenario(line(*nodes, capacity=link_capacity), [replace(request, id=f"r{i}") for i in range(12)])


def unmet(scenario, name, objective=None, **parameters):
    found = guarantee(scenario, Settings(name, objective, parameters=parameters))
    return [text for text, holds in found.assumptions if not holds]


ALL = {"ace", "ol-comp", "ol-compcl", "rounding", "pcfp"}
COVERED_BY = {
    "chain": (chain(), ALL),
    "chain with no source": (chain(source=None), {"rounding", "pcfp"}),
    "chain with no target": (chain(target=None), {"rounding", "pcfp"}),
    "choice": (shaped("choice", "af", "ag", "fz", "gz"), {"pcfp"}),
    "tree": (shaped("graph", "af", "fg", "fz"), {"rounding"}),
    "cycle": (shaped("graph", "af", "fg", "ga"), {"rounding"}),
    "cycles that share a stage": (shaped("graph", "af", "fg", "ga", "gh", "hz", "zg"), {"rounding"}),
    "cycles that share a flow": (shaped("graph", "af", "fg", "ga", "fz", "zg"), set()),
    "opposite flows": (shaped("graph", "af", "fg", "gf"), set()),
    "choice with listed links": (shaped("choice", "af", links=["af"]), {"pcfp"}),
    "graph with listed links": (shaped("graph", "af", links=["af"]), set()),
    "hop limit": (chain(max_hops=9), {"ace"}),
    "stretch limit": (chain(max_stretch=2), {"ace"}),
    "delay limit": (chain(max_delay=0), set()),
    "limit on a flow": (chain(max_flow_hops=9), set()),
    "neighbours kept apart": (chain(chain=["h", "k"], separate="adjacent"), set()),
    "all kept apart": (chain(chain=["h", "f", "k"], separate="all"), set()),
    "apart in any case": (chain(separate="all"), ALL),
    "departure": (chain(duration=100), set()),
}


@pytest.mark.parametrize("case", COVERED_BY)
def test_a_theorem_is_applied_only_to_the_requests_of_its_paper(case):
    request, expected = COVERED_BY[case]
    scenario = roomy(request)
    applied = {name for name in ("ace", "ol-comp", "ol-compcl") if not unmet(scenario, name)}
    applied |= {name for name in ("rounding", "pcfp") if not unmet(scenario, name, mode="paper")}
    assert applied == expected
    note = solve(scenario, "pcfp", mode="paper").notes[0]
    assert note.startswith("Theorem 1's premise holds" if "pcfp" in expected else "Theorem 1 does not cover")


def test_the_panel_has_the_runs_own_tolerances_and_calls_them_ours():
    scenario = roomy(chain(load=10**5), link_capacity=50)
    hopeless = chain(chain=["missing"] * 9)
    scenario = replace(scenario, requests=[*scenario.requests, hopeless])
    found = guarantee(scenario, Settings("rounding", parameters={"mode": "paper"}))
    note = solve(scenario, "rounding", mode="paper").notes[0]
    beta, gamma = re.findall(r"[βγ] = [\d.]+", note)
    assert re.findall(r"[βγ] = [\d.]+", found.statement) == [beta, gamma]
    assert found.ours[0].startswith(f"{beta} and {gamma} are rebuilt from the paper's proofs")


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"alpha": 0.34}, "α ≤ 1/3"),
        ({"beta": 1}, "β ≥ 1.1"),
        ({"gamma": 1.1}, "γ ≥ 1.3"),
        ({"fit_alone": True}, "Fit alone"),
    ],
)
def test_rounding_promises_nothing_for_a_stricter_test_than_the_proven_one(parameters, words):
    # ε = 1 ÷ 50, so β = 1 + ε√(2 × 12 ln 12) = 1.15 and γ = 1 + ε√(2 × 108 ln 6) = 1.39.
    scenario = roomy(chain(), link_capacity=50)
    assert not unmet(scenario, "rounding", mode="paper", alpha=0.3, beta=1.2, gamma=1.4)
    (broken,) = unmet(scenario, "rounding", mode="paper", **parameters)
    assert words in broken


@pytest.mark.parametrize(("capacity", "words"), [(11, "the LP proves"), (0.5, "even alone")])
def test_rounding_promises_no_cost_unless_all_can_be_served(capacity, words):
    assert not unmet(roomy(chain(), link_capacity=12), "rounding", "cost", mode="paper")
    (broken,) = unmet(roomy(chain(), link_capacity=capacity), "rounding", "cost", mode="paper")
    assert words in broken


@pytest.mark.parametrize(
    "settings",
    [Settings("ol-comp"), Settings("ol-compcl"), Settings("rounding", "cost", parameters={"mode": "paper"})],
    ids=lambda settings: settings.algorithm,
)
def test_an_lp_that_runs_out_of_time_is_said_to_be_cut_short(settings, monkeypatch):
    scenario = roomy(chain(), link_capacity=12)
    whole = guarantee(scenario, settings)
    assert whole.applies
    assert not any("cut short" in text for text, _ in whole.assumptions)
    monkeypatch.setattr(assumptions, "SECONDS_FOR_THE_LP", 0)
    (doubt,) = [found for found in guarantee(scenario, settings).assumptions if not found.holds]
    assert doubt.holds is None
    assert "The LP was cut short" in doubt.text


def test_roundings_proof_counts_on_few_parallel_links():
    links = [Link(f"e{i}", "a", "z") for i in range(10)]
    nodes = [Node(name) for name in "amz"]
    assert not unmet(Scenario(Network(nodes, links[:9]), [chain(chain=[])]), "rounding", mode="paper")
    (broken,) = unmet(Scenario(Network(nodes, links), [chain(chain=[])]), "rounding", mode="paper")
    assert "at most n² = 9 links" in broken


@pytest.mark.parametrize("name", ["rounding", "pcfp"])
def test_a_time_limit_leaves_the_guarantee_of_an_lp_unsettled(name):
    found = guarantee(roomy(chain()), Settings(name, time_limit=5, parameters={"mode": "paper"}))
    assert [holds for _, holds in found.assumptions if not holds] == [None]


@pytest.mark.parametrize(("link_capacity", "chance", "is_ours"), [(None, "20%", False), (10**6, "36%", True)])
def test_pcfps_chance_counts_every_limited_resource(link_capacity, chance, is_ours):
    # With 5 links, the paper's 1 ÷ 5 covers 4 limited nodes, but not those and the links: 9 ÷ 25.
    found = guarantee(roomy(chain(), link_capacity), Settings("pcfp", parameters={"mode": "paper"}))
    assert f"at most {chance}," in found.statement
    assert bool(found.ours) == is_ours


def test_pcfp_promises_nothing_on_one_link_where_its_premise_is_empty():
    scenario = Scenario(line(Node("a"), Node("z"), capacity=1), [chain(chain=[])])
    (broken,) = unmet(scenario, "pcfp", mode="paper")
    assert "more than 1 link" in broken
    assert "does not bound the chance" in solve(scenario, "pcfp", mode="paper").notes[0]


@pytest.mark.parametrize("name", ["ol-comp", "pcfp"])
def test_carrying_a_proof_over_to_pools_is_called_ours(name):
    def remarks(pool):
        network = line(Node("a"), Node("m", functions={"f": Offer(pool)}), Node("z"))
        return " ".join(guarantee(Scenario(network, [chain(chain=["f"])]), Settings(name)).ours)

    assert "Pools" in remarks(pool=9)
    assert "Pools" not in remarks(pool=None)


@pytest.mark.parametrize("algorithm", algorithm_classes(), ids=lambda algorithm: algorithm.name)
def test_there_is_a_statement_even_for_an_empty_scenario(algorithm):
    assert guarantee(Scenario(), Settings(algorithm.name)).statement.endswith(".")
