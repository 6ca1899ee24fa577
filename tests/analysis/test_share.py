import pytest

from scfp_gui.analysis.share import Bound, compare, standing, tightest, warnings_of
from scfp_gui.engine.control import Progress
from scfp_gui.model import Decision, Run
from scfp_gui.model.run import Summary

INCOMPARABLE = "Not comparable with the bound"


def run(objective, value, status="complete", **totals):
    """Only the totals and the number of decisions matter here."""
    summary = Summary(
        **{"accepted": 1, "profit": 1, "cost": 1, "hops": 1, "congestion": 1, objective: value, **totals}
    )
    return Run("any", objective, 0, {}, status, summary, (Decision("r", False, reason="capacity"),))


@pytest.mark.parametrize(
    ("result", "bound", "headline"),
    [
        (run("profit", 94), Bound(100), "At least 94% of the best possible"),
        (run("profit", 99.99), Bound(100), "At least 99.9% of the best possible"),
        (run("profit", 94), Bound(100, "optimum"), "94% of the best possible"),
        (run("profit", 40, bound=50), Bound(100), "At least 80% of the best possible"),
        (run("profit", 40, "optimal"), Bound(100), "The best possible"),
        (run("profit", 0, accepted=0), Bound(0), "The best possible"),
        (run("profit", 0, accepted=0), Bound(5), "At least 0% of the best possible"),
        (run("profit", 90, congestion=1.5), Bound(100), INCOMPARABLE),
        (run("profit", 110), Bound(100), INCOMPARABLE),
        (run("cost", 100.01), Bound(100), "At most 0.1% above the lowest possible cost"),
        (run("cost", 120, bound=80), Bound(100), "At most 20% above the lowest possible cost"),
        (run("cost", 0), Bound(0), "The best possible"),
        (run("cost", 5), Bound(0), "The bound is 0, so there is no ratio"),
        (run("cost", 120, accepted=0), Bound(100), INCOMPARABLE),
        (run("cost", 120, congestion=2), Bound(100), INCOMPARABLE),
        (run("cost", 0, accepted=0), Bound(None), "Infeasible"),
        (run("cost", 0, "infeasible", accepted=0), None, "Infeasible"),
        (run("congestion", 3), Bound(2), "At most 50% above the lowest possible congestion"),
        (run("congestion", 3, accepted=0), None, INCOMPARABLE),
    ],
)
def test_headlines_claim_only_what_is_proved(result, bound, headline):
    assert compare(result, bound).headline == headline


def test_a_loose_bound_is_called_so_and_none_gives_no_share():
    assert "may be loose" in compare(run("profit", 1), Bound(2, "loose")).detail
    assert compare(run("profit", 1), Bound(2)).detail == "The whole run has profit 1; no plan gets above 2."
    assert compare(run("profit", 1), None) is None
    assert tightest("cost", Bound(1, "loose"), None, Bound(2)) == Bound(2)


def test_an_overload_is_a_warning():
    assert warnings_of(run("profit", 1)) == []
    assert "1.5 × its capacity" in warnings_of(run("profit", 1, congestion=1.5))[0]


def test_the_standing_has_what_is_known():
    assert standing(Progress("x")) == ""
    assert standing(Progress("x", bound=4)) == "bound 4"
    assert standing(Progress("x", best=3, bound=4)) == "best 3, bound 4, gap 25.00%"
    assert standing(Progress("x", best=0, bound=0)) == "best 0, bound 0, gap 0.00%"
