"""The table of a run's measures: how each is worked out and written, and where it is shown.

The plots, the status line, Compare, sweeps and the command line all read `MEASURES`.
"""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from msgspec.structs import asdict

from scfp_gui.analysis.measure import Formula, Measure, Shown
from scfp_gui.analysis.peaks import replay_to_the_end
from scfp_gui.analysis.revenue import revenue_figures
from scfp_gui.analysis.share import tenths_of_a_percent
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.tolerance import is_overload
from scfp_gui.model import Run, Scenario
from scfp_gui.model.units import Units
from scfp_gui.model.wording import percent


def quotient(top: float, bottom: float) -> float | None:
    """Divide two figures, or return None if the second is 0."""
    return top / bottom if bottom else None


def _percent_with_tenths(share: float) -> str:
    return percent(share, 1)


def _percent_rounded_down(share: float) -> str:
    tenths = tenths_of_a_percent(share) if share < 1 else 1000
    return f"{tenths / 1000:.1%}"


def _cost_part(part: str, title: str, description: str) -> Measure:
    return Measure(
        _COST_PARTS[part],
        title,
        description,
        best="lowest",
        rivals="fullest",
        dimension="cost",
        is_occasional=True,
    )


def _of_a_paper(name: str, title: str, description: str) -> Measure:
    """Declare a measure that a sweep records only in one paper's setting."""
    return Measure(name, title, description, Shown.SWEEPS, is_occasional=True)


def _most_hops(_: Scenario, run: Run) -> int | None:
    accepted = (decision for decision in run.decisions if decision.accepted)
    return max((sum(len(route.links) for route in each.routes or ()) for each in accepted), default=None)


_COST_PARTS = {
    "bandwidth": "bandwidth_cost",
    "load": "load_cost",
    "instances": "instance_cost",
    "sites": "site_cost",
}
_TOTAL = Shown.RESULTS | Shown.STATUS | Shown.PLOT_DATA

# Each place lists its measures in this order. Add new ones at the end, so that columns keep their order.
_TABLE = (
    Measure(
        "accepted",
        "Requests accepted",
        "How many requests were accepted",
        Shown.SWEEPS | Shown.PLOT_DATA,
        along=lambda timeline, at: timeline.accepted[at],
        best="highest",
    ),
    Measure(
        "acceptance",
        "Accepted",
        "The share of the requests",
        Shown.COMPARE | Shown.SWEEPS,
        formula=Formula(quotient, ("accepted", "requests")),
        text=_percent_with_tenths,
        best="highest",
        is_share=True,
        axis_title="Share of requests accepted",
    ),
    Measure(
        "accepted_percent",
        "Accepted",
        "Of the requests that have arrived so far",
        Shown.PLOT_DATA,
        along=lambda timeline, at: 100 * timeline.accepted[at] / np.maximum(timeline.arrived[at], 1),
        text="{:,.0f}%".format,
        unit="%",
    ),
    Measure(
        "profit",
        "Profit",
        "Of the accepted requests",
        _TOTAL,
        along=lambda timeline, at: timeline.profit[at],
        best="highest",
    ),
    Measure(
        "cost",
        "Cost",
        "Of the accepted requests",
        _TOTAL,
        along=lambda timeline, at: timeline.cost[at],
        best="lowest",
        rivals="fullest",
        dimension="cost",
    ),
    Measure(
        "congestion",
        "Congestion",
        "The highest load ÷ capacity",
        text=_percent_with_tenths,
        best="lowest",
        rivals="fullest",
    ),
    Measure(
        "overloaded",
        "Overloaded",
        "1 if the congestion is above 1, and otherwise 0",
        Shown.SWEEPS,
        formula=Formula(lambda congestion: int(is_overload(congestion)), ("congestion",)),
        best="lowest",
        is_share=True,
        axis_title="Share of runs that overload",
    ),
    Measure(
        "hops",
        "Hops",
        "Of all the routes together",
        _TOTAL,
        along=lambda timeline, at: timeline.hops[at],
        best="lowest",
        rivals="fullest",
    ),
    Measure(
        "mean_hops",
        "Hops a request",
        "Hops ÷ accepted requests",
        Shown.SWEEPS,
        formula=Formula(quotient, ("hops", "accepted")),
        best="lowest",
        rivals="fullest",
    ),
    Measure(
        "peak_load",
        "Peak load",
        "The highest load ÷ capacity so far, which ends as the congestion",
        Shown.STATUS,
        along=lambda timeline, at: timeline.peak_congestion[at],
        text=percent,
    ),
    Measure(
        "highest_load_percent",
        "Highest load",
        "The highest load ÷ capacity at the moment",
        Shown.PLOT_DATA,
        along=lambda timeline, at: 100 * timeline.congestion[at],
        text="{:,.0f}%".format,
        unit="%",
    ),
    Measure(
        "ratio",
        "Ratio",
        "How many times worse the run is than the sweep's reference",
        Shown.SWEEPS,
        needs_bound=True,
        best="lowest",
    ),
    Measure(
        "share",
        "Share",
        "The inverse of the ratio. A run that overloads can pass 1.",
        Shown.SWEEPS,
        needs_bound=True,
        best="highest",
    ),
    Measure(
        "seconds",
        "Time",
        "The processor time of the run's own work",
        Shown.COMPARE | Shown.SWEEPS,
        text="{:,.3f} s".format,
        best="lowest",
        rivals="all",
        axis_title="Seconds",
    ),
    Measure(
        "share_of_bound",
        "Of bound",
        "Profit ÷ bound, or bound ÷ cost or congestion. 100% is the best possible.",
        Shown.COMPARE,
        needs_bound=True,
        text=_percent_rounded_down,
        best="highest",
    ),
    _cost_part("bandwidth", "Bandwidth cost", "The part of the cost that is for links"),
    _cost_part("load", "Load cost", "The part of the cost that is for the functions' loads"),
    _cost_part("instances", "Instance cost", "The part of the cost that is for instances"),
    _cost_part("sites", "Site cost", "The part of the cost that is the nodes' fixed costs"),
    Measure(
        "moved",
        "Moved",
        "How often a failure made a request take a new embedding",
        _TOTAL,
        along=lambda timeline, at: timeline.moved[at],
        text="{:,.0f}".format,
        is_occasional=True,
    ),
    Measure(
        "dropped",
        "Dropped",
        "The accepted requests that a failure ended early. They earn nothing.",
        _TOTAL,
        along=lambda timeline, at: timeline.dropped[at],
        text="{:,.0f}".format,
        best="lowest",
        rivals="all",
        is_occasional=True,
    ),
    Measure(
        "revenue",
        "Revenue",
        "The loads and bandwidths that the accepted requests ask for",
        best="highest",
        is_occasional=True,
    ),
    Measure(
        "revenue_to_cost",
        "Revenue ÷ cost",
        "Revenue ÷ (loads + bandwidth × hops), with each request weighted by its lifetime",
        text="{:.3f}".format,
        best="highest",
        is_occasional=True,
    ),
    Measure(
        "revenue_rate",
        "Revenue rate",
        "Revenue × lifetime, summed, ÷ the time of the last arrival",
        best="highest",
        is_occasional=True,
    ),
    Measure(
        "max_hops",
        "Most hops",
        "Of any one request",
        Shown.SWEEPS,
        of_run=_most_hops,
        best="lowest",
        rivals="fullest",
    ),
    _of_a_paper("worst_ratio", "Worst optimum ÷ profit", "After the phase where the adversary would stop"),
    _of_a_paper("lp_configurations", "Configurations in the LP", "The walks that lp-mcf's first LP uses"),
    _of_a_paper("lp_least_weight", "Least weight in the LP", "Of those walks"),
    _of_a_paper("lp_disjoint", "Disjoint configurations", "The most of those walks that share no server"),
)

MEASURES = {measure.name: measure for measure in _TABLE}


def shown_in(place: Shown) -> list[Measure]:
    """Return the measures that a place lists, in the table's order."""
    return [measure for measure in MEASURES.values() if place in measure.shown]


def recorded_figures(run: Run, scenario: Scenario | None, with_revenue: bool = False) -> dict[str, Any]:
    """Return the figures that only the run itself can give. Without its scenario, `of_run` is left out.

    Those of revenue are for scenarios with service graphs, or for any `with_revenue`.
    """
    figures = {"requests": len(run.decisions), **asdict(run.summary)}
    for measure in MEASURES.values():
        if measure.of_run and scenario is not None:
            value = measure.of_run(scenario, run)
            figures[measure.name] = value.item() if isinstance(value, np.generic) else value  # for JSON
    if scenario is not None and scenario.network.has_step_costs:
        meter = replay_to_the_end(scenario, run, Resources.of(scenario))[0].meter
        assert meter is not None
        figures |= {_COST_PARTS[part]: cost for part, cost in meter.parts._asdict().items()}
    if scenario is not None and (with_revenue or any(each.kind == "graph" for each in scenario.requests)):
        figures |= revenue_figures(scenario, run)
    return figures


def in_use(measures: Iterable[Measure], figures: Iterable[Mapping[str, Any]]) -> list[Measure]:
    """Leave out the occasional measures that none of these runs' figures has."""
    known = {name for each in figures for name, value in each.items() if value is not None}
    return [measure for measure in measures if not measure.is_occasional or measure.name in known]


def along_a_run(measures: Iterable[Measure], scenario: Scenario) -> list[Measure]:
    """Leave out the measures of failures, unless the scenario has any."""
    return [measure for measure in measures if scenario.failures or measure.name not in ("moved", "dropped")]


def with_formulas(recorded: Mapping[str, Any]) -> dict[str, Any]:
    """Return the recorded figures, and those of the formulas whose inputs are all known."""
    figures = dict(recorded)
    for measure in MEASURES.values():
        if measure.formula:
            inputs = [figures.get(name) for name in measure.formula.inputs]
            if None not in inputs:
                figures[measure.name] = measure.formula.function(*inputs)
    return figures


def totals_at(
    timeline: Timeline, cursor: int, measures: Iterable[Measure], units: Units | None = None
) -> list[str]:
    """Write how many requests are accepted at a cursor, and then each measure with its title."""
    accepted = f"accepted {timeline.accepted[cursor]:,}/{timeline.arrived[cursor]:,}"
    others = [f"{measure.title.lower()} {measure.text_at(timeline, cursor, units)}" for measure in measures]
    return [accepted, *others]
