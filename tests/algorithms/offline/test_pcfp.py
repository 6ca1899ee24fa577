"""The steps of Even, Rost and Schmid's algorithm, and the premise of their Theorem 1, worked by hand."""

import pytest

from scfp_gui import solve
from scfp_gui.model import Flow, Link, Network, Node, Request, Scenario, Stage
from tests.support.gambles import RESOURCE_KINDS, contest_for, paper_runs, selections
from tests.support.random_cases import server


@pytest.mark.parametrize("kind", RESOURCE_KINDS)
def test_every_capacity_is_divided_by_one_plus_epsilon(kind):
    # 6 ÷ 1.5 is just what the first request takes.
    assert selections(paper_runs(contest_for(kind, 6), "pcfp", epsilon=0.5)) == {("sure",)}


def test_the_one_draw_is_kept_as_it_falls_and_an_overload_is_noted():
    runs = paper_runs(contest_for("link", 7.5), "pcfp", epsilon=0.25)
    outcomes = {(run.summary.accepted, "overloads link" in run.notes[-1]) for run in runs}
    assert outcomes == {(1, False), (2, True)}


@pytest.mark.parametrize(("capacity", "bound"), [(7, 9 + 3 / 4), (9, 9 + 1)])
def test_the_bound_is_for_the_true_capacities(capacity, bound):
    assert solve(contest_for("link", capacity), "pcfp", epsilon=0.25).summary.bound == pytest.approx(bound)


def premise_note(request, **parameters):
    """The least capacity that anything can use is 600, and there are 3 links."""
    nodes = [Node("a"), server("b", "f", capacity=600)]
    links = [Link("wide", "a", "b", 900), Link("closed", "a", "b", 0), Link("unlimited", "a", "b")]
    return solve(Scenario(Network(nodes, links), [request]), "pcfp", epsilon=0.5, **parameters).notes[0]


SHORT_OR_LONG = Request(
    "r",
    "choice",
    stages=[Stage("a", hosts=["a"]), Stage("x", "f"), Stage("y", "f"), Stage("b", hosts=["b"])],
    flows=[Flow(*ends) for ends in ("ax", "xy", "yb", "xb")],
)


@pytest.mark.parametrize(
    ("wanted", "ratio"),
    [
        (Request("r", source="a", target="b", chain=["f"], load=3), 600 / (2 * 3)),
        (Request("r", source="a", target="b", chain=["f"], bandwidth=[1, 5]), 600 / (2 * 5)),
        (SHORT_OR_LONG, 600 / 3),
        # One flow, but two loads on a node. In the paper, this chain has a source and a sink as well.
        (Request("r", chain=["f", "f"]), 600 / 3),
    ],
)
def test_both_sides_of_the_premise(wanted, ratio):
    # (4.2 + 0.5) × 1.5 × ln 3 ÷ 0.25 = 30.98.
    assert premise_note(wanted, mode="paper").endswith(f"is {ratio:g}, and must be at least 30.98.")


def test_a_premise_that_holds_promises_nothing_for_a_repaired_draw():
    assert premise_note(SHORT_OR_LONG).endswith("The theorem is about the mode paper, not repair.")
