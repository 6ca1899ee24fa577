import numpy as np
import pytest

import scfp_gui
from scfp_gui import solve
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.offline.common.modes import shortfall_notes
from scfp_gui.analysis.share import Bound, compare, find_bound, own_bound, standing, tightest, warnings_of
from scfp_gui.engine.control import Control, Progress
from scfp_gui.model import Decision, Node, Request, Run, Scenario, replace
from scfp_gui.model.run import Summary
from tests.support.random_cases import line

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


def on_one_link(*profits):
    """Room for one of the requests, and for two thirds of another."""
    requests = [
        Request(f"r{index}", source="a", target="b", bandwidth=3, profit=profit)
        for index, profit in enumerate(profits)
    ]
    return Scenario(line(Node("a"), Node("b"), capacity=5), requests)


@pytest.mark.parametrize(
    ("profits", "headline"),
    [
        ((1, 1), "The best possible"),
        ((1e-9, 1e-9), "The best possible"),
        ((3, 2), "At least 75% of the best possible"),  # the LP has 4.33
        ((0.3, 0.2), "At least 75% of the best possible"),
    ],
)
def test_the_bound_is_rounded_down_to_a_profit_that_a_plan_could_have(profits, headline):
    scenario = on_one_link(*profits)
    found = find_bound(scenario, "profit", Control(), None)
    assert found.value == pytest.approx(profits[0] + profits[1] * 2 / 3)
    assert compare(solve(scenario, "greedy"), found).headline == headline
    rounded = solve(scenario, "rounding")
    assert compare(rounded, own_bound(rounded, scenario)).headline == headline


def test_one_short_of_a_billion_is_not_the_best_possible():
    share = compare(run("profit", 10**9), Bound(10**9 + 1, "optimum"))
    assert share.headline == "99.9% of the best possible"
    assert share.fraction < 1
    assert compare(run("cost", 1e-9), Bound(0.5e-9)).headline == "At most 100% above the lowest possible cost"


def test_a_run_whose_lp_was_cut_short_has_a_loose_bound():
    cut_short = Relaxation(2.0, 0.0, False, {}, np.zeros(0), {})
    noted = replace(run("profit", 1, bound=2), notes=shortfall_notes(cut_short))
    assert own_bound(noted).kind == "loose"
    assert own_bound(run("profit", 1, bound=2)).kind == "proved"


def test_python_warns_of_a_bound_that_was_cut_short():
    with pytest.warns(RuntimeWarning, match="cut short"):
        assert scfp_gui.bound(on_one_link(1, 1), "profit", time_limit=1e-9) == 2
