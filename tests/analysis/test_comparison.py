import pytest

from scfp_gui.algorithms import Settings, run_algorithm
from scfp_gui.analysis.comparison import differences, next_difference, run_labels, sheet, tabulate
from scfp_gui.analysis.share import Bound
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.examples import EXAMPLES
from scfp_gui.formats import open_file
from scfp_gui.model import Decision, Run, Summary


def run_of(accepted, profit, cost, congestion=1.0, objective="profit", status="complete"):
    decisions = [Decision(f"r{n}", False, reason="capacity") for n in range(10)]
    return Run("greedy", objective, 0, {}, status, Summary(accepted, profit, cost, 5, congestion), decisions)


def test_nobody_is_best_by_serving_less_overloading_or_stopping():
    runs = [run_of(8, 40, 9), run_of(8, 30, 7), run_of(2, 5, 1), run_of(10, 45, 1, congestion=2)]
    rows = tabulate([*runs, run_of(9, 44, 1, status="cancelled")], Bound(50))
    assert [row.best for row in rows[2:]] == [set()] * 3
    assert rows[0].best == {"acceptance", "profit", "share_of_bound"}
    assert rows[1].best == {"acceptance", "cost"}
    assert [row.figures.get("share_of_bound") for row in rows] == [0.8, 0.6, 0.1, None, 0.88]


def test_an_optimal_run_is_the_bound_for_the_others():
    runs = [run_of(10, 1, 20, objective="cost", status="optimal"), run_of(10, 1, 25, objective="cost")]
    rows = tabulate(runs, Bound(10))
    assert [row.figures["share_of_bound"] for row in rows] == [1, 0.8]
    assert rows[1].verdict == "25% above the lowest possible cost"


def test_labels_tell_runs_of_one_algorithm_apart():
    entries = [Settings("ace"), Settings("ace", seed=2, parameters={"chain_length": 4}), Settings("ace")]
    assert run_labels(entries) == ["ACE", "ACE (chain length 4, seed 2)", "ACE #2"]


@pytest.mark.parametrize("placement", [False, True])
def test_differences_are_those_of_the_decisions(placement):
    scenario = open_file(EXAMPLES[0].path).scenario
    runs = [run_algorithm(scenario, Settings(name, "profit")) for name in ("ace", "greedy")]
    first, second = (Timeline.of_run(scenario, run) for run in runs)
    expected = {
        a.request
        for a, b in zip(runs[0].decisions, runs[1].decisions, strict=True)
        if a.accepted != b.accepted or (placement and a.accepted and a != b)
    }
    cursors = differences(first, second, placement)
    events = [first.event(cursor - 1) for cursor in cursors]
    assert expected
    assert {event.request.id for event in events if not event.departs} == expected
    assert next_difference(cursors, cursors[0], 1) == cursors[1]
    assert next_difference(cursors, cursors[2], -1) == cursors[1]
    assert next_difference(cursors, cursors[0], -1) is None
    assert not len(differences(first, Timeline(scenario), placement))


def test_a_bound_that_was_cut_short_says_so_in_the_table_and_its_sheet():
    rows = tabulate([run_of(8, 40, 9)], Bound(50, "loose"))
    assert (
        list(sheet(["greedy"], rows))[1][-1] == "At least 80% of the best possible (the bound was cut short)"
    )
    assert "cut short" not in tabulate([run_of(8, 40, 9)], Bound(50))[0].verdict
