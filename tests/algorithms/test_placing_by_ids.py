"""What a plug-in that picks its own hosts is told when they do not work."""

import pytest

from scfp_gui import InputError, solve
from scfp_gui.algorithms import OnlineAlgorithm, register, unregister
from scfp_gui.model import Link, Network, Request, Scenario
from tests.support.random_cases import server

NETWORK = Network(
    [
        server(name, "*", capacity=capacity)
        for name, capacity in {"a": 2, "b": 2, "c": 2, "tiny": 0.5}.items()
    ],
    [Link("ab", "a", "b", 5), Link("bc", "b", "c", 0.5), Link("at", "a", "tiny", 5)],
)


def run_with(embed):
    class Picky(OnlineAlgorithm):
        name = "picky"

    Picky.embed = embed
    register(Picky)
    try:
        return solve(Scenario(NETWORK, [Request("r1", chain=("f", "g"), separate="all")]), "picky")
    finally:
        unregister("picky")


@pytest.mark.parametrize(
    ("second", "cause"), [("a", "must be apart"), ("tiny", "lacked room"), ("c", "no routes")]
)
def test_hosts_that_do_not_work_are_no_matter_of_price(second, cause):
    run = run_with(lambda self, task: self.place(task, {"1": "a", "2": second}))
    assert run.decisions[0].reason == "not-found"
    (note,) = run.notes
    assert "r1" in note
    assert cause in note


def test_a_second_try_that_works_leaves_no_note():
    run = run_with(
        lambda self, task: self.place(task, {"1": "a", "2": "c"}) or self.place(task, {"1": "a", "2": "b"})
    )
    assert (run.summary.accepted, run.notes) == (1, ())


def test_declining_what_fits_is_still_a_matter_of_price():
    assert run_with(lambda self, task: None).decisions[0].reason == "price"


def test_a_position_in_place_of_an_id_is_named():
    with pytest.raises(InputError, match="no node has that id"):
        run_with(lambda self, task: self.place(task, {"1": 0}))
