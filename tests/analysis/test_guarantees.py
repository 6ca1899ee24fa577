import random

import pytest

from scfp_gui import solve
from scfp_gui.algorithms import Settings, algorithm_classes
from scfp_gui.analysis.guarantees import guarantee
from scfp_gui.model import Node, Request, Scenario, replace
from tests.support.random_cases import crowded_scenario, line, server


def within_aces_assumptions(seed=0, capacity=3):
    rng, network = (
        random.Random(seed),
        line(*(server(str(n), "fgh"[n % 3], capacity=capacity) for n in range(6))),
    )
    ends = [map(str, rng.sample(range(6), 2)) for _ in range(14)]
    return Scenario(
        network,
        [
            Request(f"r{i}", source=a, target=b, chain=list("fgh"), max_hops=6)
            for i, (a, b) in enumerate(ends)
        ],
    )


def test_where_aces_guarantee_applies_it_is_kept():
    for scenario in map(within_aces_assumptions, range(3)):
        promise = guarantee(scenario, Settings("ace"))
        assert promise.applies
        assert "1 + 2 log₂ μ = 7 times" in promise.statement
        assert solve(scenario, "exact").summary.accepted <= 7 * solve(scenario, "ace").summary.accepted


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


@pytest.mark.parametrize("algorithm", algorithm_classes(), ids=lambda algorithm: algorithm.name)
def test_there_is_a_statement_even_for_an_empty_scenario(algorithm):
    assert guarantee(Scenario(), Settings(algorithm.name)).statement.endswith(".")
