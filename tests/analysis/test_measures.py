import pytest

import scfp_gui
from scfp_gui.analysis.measures import MEASURES, Shown, recorded_figures, shown_in, totals_at, with_formulas
from scfp_gui.analysis.share import Ratio
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.examples import EXAMPLES
from scfp_gui.model import Failure, replace


@pytest.fixture(scope="module")
def solved():
    (deployed,) = (scfp_gui.load(example.path) for example in EXAMPLES if example.name == "edge-and-core")
    scenario = replace(deployed, failures=[Failure("f", 20, 5, nodes=["Edge north"])])
    return scenario, scfp_gui.solve(scenario, "greedy")


# test_reproductions.py has the measures of single papers' settings.
GENERAL = {name: each for name, each in MEASURES.items() if not name.startswith(("lp_", "worst_"))}


@pytest.mark.parametrize("measure", GENERAL.values(), ids=GENERAL)
def test_each_measure_has_a_value_wherever_it_is_shown(measure, solved):
    scenario, run = solved
    figures = with_formulas(recorded_figures(run, scenario, with_revenue=True))
    timeline = Timeline.of_run(scenario, run)
    if measure.shown & Shown.RESULTS and not measure.needs_bound:
        assert measure.text(figures[measure.name])
    if measure.shown & ~Shown.RESULTS:
        assert measure.text_at(timeline, 0)
    if measure.along and measure.name in figures:
        assert measure.values(timeline, [len(timeline)])[0] == pytest.approx(figures[measure.name])


@pytest.mark.parametrize(
    ("place", "released"),
    [
        (Shown.COMPARE, "acceptance profit cost congestion hops seconds share_of_bound"),
        (
            Shown.SWEEPS,
            "accepted acceptance profit cost congestion overloaded hops mean_hops ratio share seconds",
        ),
        (Shown.PLOT_DATA, "accepted accepted_percent profit cost hops highest_load_percent"),
    ],
)
def test_released_columns_come_first(place, released):
    names = [measure.name for measure in shown_in(place)]
    assert names[: len(released.split())] == released.split()


def test_a_formula_has_no_value_without_its_inputs():
    figures = with_formulas({"requests": 4, "accepted": 0, "hops": 0})
    assert figures["acceptance"] == 0
    assert figures["mean_hops"] is None
    assert "overloaded" not in figures


def test_totals_are_those_at_the_cursor(solved):
    timeline = Timeline.of_run(*solved)
    assert totals_at(timeline, 0, [MEASURES["hops"], MEASURES["peak_load"]]) == [
        "accepted 0/0",
        "hops 0",
        "peak load 0%",
    ]


@pytest.mark.parametrize(
    ("objective", "value", "best", "share", "times_worse"),
    [
        ("profit", 4, 5, 0.8, 1.25),
        ("cost", 5, 4, 0.8, 1.25),
        ("profit", 5, 4, 1.25, 0.8),
        ("profit", 0, 0, 1, 1),
        ("profit", 0, 5, 0, None),
        ("congestion", 2, 0, 0, None),
    ],
)
def test_the_ratio_is_the_same_way_up_for_every_objective(objective, value, best, share, times_worse):
    ratio = Ratio.of(objective, value, best)
    assert (ratio.share, ratio.times_worse) == (share, times_worse)
