"""An experiment's figures, for print."""

import io
from collections.abc import Sequence
from itertools import cycle, groupby
from math import nan
from pathlib import Path
from typing import Any

from scfp_gui.experiments.charts import Chart
from scfp_gui.experiments.statistics import Estimate
from scfp_gui.model.files import write_atomically

# Okabe and Ito's colours, with markers and dashes so that grey print tells the lines apart too.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_MARKERS = "os^Dv<>P"
_DASHES = ("-", "--", "-.", ":")
_PANEL_INCHES = (3.6, 2.9)
_PANELS_A_ROW = 3


def write_figures(charts: Sequence[Chart], folder: Path) -> None:
    """A PDF and a PNG for each sweep and metric, with bars for the 95% intervals."""
    from matplotlib import rc_context

    folder.mkdir(exist_ok=True)
    with rc_context({"font.size": 9, "pdf.fonttype": 42, "text.parse_math": False}):
        for (sweep, metric), panels in groupby(charts, lambda chart: (chart.sweep, chart.metric)):
            figure = _figure(list(panels))
            for suffix in ("pdf", "png"):
                file = io.BytesIO()
                figure.savefig(file, format=suffix, dpi=300)
                write_atomically(folder / f"sweep{sweep}-{metric}.{suffix}", file.getvalue())


def _figure(panels: list[Chart]) -> Any:
    from matplotlib.figure import Figure

    columns, rows = min(len(panels), _PANELS_A_ROW), -(-len(panels) // _PANELS_A_ROW)
    figure = Figure(figsize=(columns * _PANEL_INCHES[0], rows * _PANEL_INCHES[1]), layout="constrained")
    for index, chart in enumerate(panels):
        axes = figure.add_subplot(rows, columns, index + 1, sharey=next(iter(figure.axes), None))
        handles = _draw(axes, chart)
    if panels[0].x_title:
        names = [*panels[-1].series, "proven bound"][: len(handles)]
        figure.legend(
            handles, names, loc="outside upper center", ncols=min(len(names), 2 * columns), frameon=False
        )
    if any(found.high is not None for chart in panels for line in chart.series.values() for found in line):
        # A figure gets pasted into slides and drafts, away from anything that says what its bars are.
        figure.supxlabel("Means with 95% confidence intervals", x=0.99, ha="right", fontsize=7, color="0.35")
    return figure


def _draw(axes: Any, chart: Chart) -> list[Any]:
    xs: Sequence[Any] = chart.ticks if chart.is_numeric else range(len(chart.ticks))
    handles = []
    styles = zip(chart.series.values(), cycle(_COLOURS), cycle(_MARKERS), cycle(_DASHES), strict=False)
    for index, (estimates, colour, marker, dashes) in enumerate(styles):
        means, halves = zip(*map(_mean_and_half, estimates), strict=True)
        line = dashes if chart.is_numeric else "none"
        handles.append(
            axes.errorbar(
                xs if chart.x_title else [index],
                means,
                halves,
                color=colour,
                marker=marker,
                linestyle=line,
                markersize=4,
                linewidth=1.2,
                capsize=2,
            )
        )
    if any(chart.proven) and chart.x_title:
        handles += axes.plot(xs, [ratio or nan for ratio in chart.proven], color="grey", linestyle=":")
    if not chart.x_title:
        axes.set_xticks(range(len(chart.series)), list(chart.series), rotation=20, ha="right")
        axes.set_xlim(-0.5, len(chart.series) - 0.5)
    else:
        # Values that grow by factors would otherwise crowd at the left.
        if chart.is_numeric and len(xs) > 3 and min(xs) > 0 and max(xs) >= 16 * min(xs):
            axes.set_xscale("log")
            axes.minorticks_off()
        if len(xs) <= 8 or not chart.is_numeric:
            axes.set_xticks(xs, map(str, chart.ticks))
    axes.set(xlabel=chart.x_title, ylabel=chart.y_title)
    axes.set_title(chart.panel, fontsize=9)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(axis="y", linewidth=0.4, alpha=0.5)
    return handles


def _mean_and_half(found: Estimate) -> tuple[float, float]:
    if found.mean is None:
        return nan, nan
    return found.mean, nan if found.high is None else found.high - found.mean
