"""Drawing charts with Matplotlib."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle
from math import ceil, log10, nan
from typing import Any

from scfp_gui.experiments.charts import Chart
from scfp_gui.experiments.results import looseness_remark
from scfp_gui.experiments.statistics import Estimate

# Okabe and Ito's colours, with markers and dashes so that grey print tells the lines apart too.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_MARKERS = "os^Dv<>P"
_DASHES = ("-", "--", "-.", ":")
_PANEL_INCHES = (3.6, 2.9)
_PANELS_A_ROW = 3
_MOST_TICKS = 8
_HATCHES = ("", "///", "...", "xxx", "\\\\\\", "---")
_LINE = {"markersize": 4, "linewidth": 1.2, "capsize": 2}
_WHISKER = {"elinewidth": 0.8, "capsize": 1.5, "capthick": 0.8}
_LEGEND = {"frameon": False, "fontsize": 8, "columnspacing": 1.0, "handletextpad": 0.5}
_LETTERS_A_PANEL = 58  # of the legend
_FLATTENING = 8  # times as tall
_BARS_WIDTH = 0.8  # of the bars at one tick together


def figure_of(panels: list[Chart]) -> Any:
    """Return a figure with a panel for each chart. Those that plot the same share their y axis."""
    from matplotlib.figure import Figure

    panels = _apart(panels[0]) if len(panels) == 1 else panels
    columns = 2 if len(panels) == 4 else min(len(panels), _PANELS_A_ROW)
    rows = ceil(len(panels) / columns)
    figure = Figure(figsize=(columns * _PANEL_INCHES[0], rows * _PANEL_INCHES[1]), layout="constrained")
    first_alike: dict[tuple[str, str], Any] = {}
    legend: dict[str, Any] = {}
    for index, chart in enumerate(panels):
        # A category that has a panel to itself needs a scale of its own.
        kind = chart.metric, chart.x_title if len(chart.ticks) > 1 else str(chart.ticks)
        axes = figure.add_subplot(rows, columns, index + 1, sharey=first_alike.get(kind))
        first_alike.setdefault(kind, axes)
        legend |= _draw(axes, chart)
    for axes, chart in zip(figure.axes, panels, strict=True):
        _keep_to_the_possible(axes, chart)
    if legend:
        across = min(len(legend), max(1, columns * _LETTERS_A_PANEL // (max(map(len, legend)) + 5)))
        figure.legend(legend.values(), legend, loc="outside upper center", ncols=across, **_LEGEND)
    # A figure gets pasted into slides and drafts, away from anything that says how to read it.
    if remarks := _remarks(panels):
        figure.supxlabel("\n".join(remarks), x=0.99, ha="right", fontsize=7, color="0.35")
    return figure


def _apart(chart: Chart) -> list[Chart]:
    """Give each category a panel, if the bars of one would flatten those of another."""
    by_tick = zip(*chart.series.values(), strict=True)
    tallest = [max(found.mean or 0.0 for found in estimates) for estimates in by_tick]
    if chart.is_numeric or not chart.x_title or not 0 < _FLATTENING * min(tallest) < max(tallest):
        return [chart]
    return [
        replace(
            chart,
            ticks=(tick,),
            series={name: [line[at]] for name, line in chart.series.items()},
            proven=[chart.proven[at]],
        )
        for at, tick in enumerate(chart.ticks)
    ]


def _keep_to_the_possible(axes: Any, chart: Chart) -> None:
    """Cut off an interval where it passes 0, or 1 for a share, as that of few repeats can."""
    low, high = axes.get_ylim()
    margin = 0.02 * (min(high, 1) if chart.is_share else high)
    if not chart.is_distribution and high > 0:
        axes.set_ylim(max(low, -margin), min(high, 1 + margin) if chart.is_share else high)


def _remarks(panels: list[Chart]) -> list[str]:
    remarks = []
    lines = [line for chart in panels if not chart.is_distribution for line in chart.series.values()]
    if any(found.high is not None for line in lines for found in line):
        remarks.append("Means with 95% confidence intervals")
    if loose_runs := sum(chart.loose_runs for chart in panels):
        remarks.append(looseness_remark(loose_runs))
    return remarks


def _draw(axes: Any, chart: Chart) -> dict[str, Any]:
    """Draw a panel, and return what the legend is to list."""
    axes.set(xlabel=chart.x_title, ylabel=chart.y_title, axisbelow=True)
    axes.set_title(chart.panel, fontsize=9)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(axis="y", linewidth=0.4, alpha=0.5)
    if chart.is_distribution:
        return _draw_distributions(axes, chart)
    if not chart.x_title:
        _draw_points(axes, chart)
        return {}
    legend = _draw_lines(axes, chart) if chart.is_numeric else _draw_bars(axes, chart)
    if any(chart.proven):
        xs = chart.ticks if chart.is_numeric else range(len(chart.ticks))
        proven = [ratio or nan for ratio in chart.proven]
        (legend["proven bound"],) = axes.plot(xs, proven, color="grey", linestyle=":")
    return legend


def _draw_distributions(axes: Any, chart: Chart) -> dict[str, Any]:
    styles = zip(chart.samples.items(), cycle(_COLOURS), cycle(_DASHES), strict=False)
    axes.set(xlabel=chart.y_title, ylabel="Share of runs at or below")
    return {
        name: axes.ecdf(values, color=colour, linestyle=dashes, linewidth=1.2)
        for (name, values), colour, dashes in styles
        if values
    }


def _draw_points(axes: Any, chart: Chart) -> None:
    styles = zip(chart.series.values(), cycle(_COLOURS), cycle(_MARKERS), strict=False)
    for index, (estimates, colour, marker) in enumerate(styles):
        axes.errorbar([index], *_means_and_halves(estimates), color=colour, marker=marker, **_LINE)
    axes.set_xticks(range(len(chart.series)), list(chart.series), rotation=20, ha="right")
    axes.set_xlim(-0.5, len(chart.series) - 0.5)


def _draw_lines(axes: Any, chart: Chart) -> dict[str, Any]:
    xs = chart.ticks
    legend = {}
    styles = zip(chart.series.items(), cycle(_COLOURS), cycle(_MARKERS), cycle(_DASHES), strict=False)
    for (name, estimates), colour, marker, dashes in styles:
        means, halves = _means_and_halves(estimates)
        legend[name] = axes.errorbar(
            xs, means, halves, color=colour, marker=marker, linestyle=dashes, **_LINE
        )
    # Values that grow by factors would otherwise crowd at the left.
    if len(xs) > 3 and min(xs) > 0 and max(xs) >= 16 * min(xs):
        _use_log_scale(axes, decades=log10(max(xs)) - log10(min(xs)))
    if len(xs) <= _MOST_TICKS:
        axes.set_xticks(xs, map(str, xs))
    return legend


def _draw_bars(axes: Any, chart: Chart) -> dict[str, Any]:
    """Draw the algorithms side by side, since markers at one category would hide each other."""
    width = _BARS_WIDTH / len(chart.series)
    legend = {}
    styles = zip(chart.series.items(), cycle(_COLOURS), cycle(_HATCHES), strict=False)
    for index, ((name, estimates), colour, hatch) in enumerate(styles):
        means, halves = _means_and_halves(estimates)
        xs = [tick - _BARS_WIDTH / 2 + (index + 0.5) * width for tick in range(len(chart.ticks))]
        looks = {"color": colour, "hatch": hatch, "edgecolor": "white", "linewidth": 0.5}
        legend[name] = axes.bar(xs, means, width, yerr=halves, error_kw=_WHISKER, **looks)
    axes.set_xticks(range(len(chart.ticks)), map(str, chart.ticks))
    return legend


def _means_and_halves(estimates: Sequence[Estimate]) -> tuple[list[float], list[float]]:
    pairs = [_mean_and_half(found) for found in estimates]
    return [mean for mean, _ in pairs], [half for _, half in pairs]


def _use_log_scale(axes: Any, decades: float) -> None:
    from matplotlib.ticker import LogLocator

    axes.set_xscale("log")
    axes.minorticks_off()
    multiples = (1, 2, 5) if decades <= 2 else (1,)
    axes.xaxis.set_major_locator(LogLocator(subs=multiples, numticks=_MOST_TICKS))
    axes.xaxis.set_major_formatter("{x:g}")  # the usual formatter writes TeX, which is switched off


def _mean_and_half(found: Estimate) -> tuple[float, float]:
    if found.mean is None:
        return nan, nan
    half = nan if found.high is None else found.high - found.mean
    return found.mean, half
