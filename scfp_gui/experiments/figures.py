"""An experiment's figures, for print."""

import io
import warnings
from collections.abc import Sequence
from itertools import cycle, groupby
from math import ceil, log10, nan
from pathlib import Path
from typing import Any

from scfp_gui.experiments.charts import Chart
from scfp_gui.experiments.fonts import Fonts, fonts_for, without_font_remarks
from scfp_gui.experiments.results import looseness_remark
from scfp_gui.experiments.statistics import Estimate
from scfp_gui.model.files import write_atomically

# Okabe and Ito's colours, with markers and dashes so that grey print tells the lines apart too.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_MARKERS = "os^Dv<>P"
_DASHES = ("-", "--", "-.", ":")
_PANEL_INCHES = (3.6, 2.9)
_PANELS_A_ROW = 3
_MOST_TICKS = 8
_MOST_CHARACTERS_NAMED = 10
_STYLE = {
    "font.size": 9,
    "text.parse_math": False,  # labels are the user's own words, in which a dollar sign is no formula
    "axes.formatter.useoffset": False,  # a share of 0.99997 would be drawn as a small number "+1"
}


def write_figures(charts: Sequence[Chart], folder: Path) -> tuple[str, ...]:
    """Write a PDF and a PNG for each sweep and metric, and return any warnings for the user.

    They look the same whatever the user's own Matplotlib settings are.
    """
    try:
        import matplotlib
    except ValueError as error:  # it reads matplotlibrc and MPLBACKEND as it loads
        return (f"No figures were drawn: Matplotlib cannot read its matplotlibrc or MPLBACKEND: {error}",)

    folder.mkdir(exist_ok=True)
    # rc_context does not restore the backend, which saving to a file does not use anyway.
    defaults: Any = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    with matplotlib.rc_context(defaults | _STYLE), without_font_remarks():
        fonts = fonts_for("".join(map(_text_of, charts)))
        matplotlib.rcParams["font.family"] = fonts.families
        # Publishers ask for Type 42, but that can hold only TrueType outlines.
        matplotlib.rcParams["pdf.fonttype"] = 42 if fonts.are_truetype else 3
        for (sweep, metric), panels in groupby(charts, lambda chart: (chart.sweep, chart.metric)):
            _save(_figure(list(panels)), folder / f"sweep{sweep}-{metric}")
    return (_lack_of_fonts(fonts),) if fonts.missing else ()


def _text_of(chart: Chart) -> str:
    return "".join([*chart.series, chart.panel, chart.x_title, chart.y_title, *map(str, chart.ticks)])


def _lack_of_fonts(fonts: Fonts) -> str:
    named = fonts.missing[:_MOST_CHARACTERS_NAMED]
    more = "…" if named != fonts.missing else ""
    return (
        f'No installed font can draw "{named}{more}", so the figures have boxes there. '
        "Install one that can, such as a Noto font, and run the sweep again: it will only redraw them."
    )


def _save(figure: Any, stem: Path) -> None:
    for suffix in ("pdf", "png"):
        file = io.BytesIO()
        with warnings.catch_warnings():
            # Matplotlib would warn for each character, and the user is told once.
            warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
            figure.savefig(file, format=suffix, dpi=300)
        write_atomically(stem.with_suffix(f".{suffix}"), file.getvalue())


def _figure(panels: list[Chart]) -> Any:
    from matplotlib.figure import Figure

    columns = min(len(panels), _PANELS_A_ROW)
    rows = ceil(len(panels) / _PANELS_A_ROW)
    figure = Figure(figsize=(columns * _PANEL_INCHES[0], rows * _PANEL_INCHES[1]), layout="constrained")
    for index, chart in enumerate(panels):
        axes = figure.add_subplot(rows, columns, index + 1, sharey=next(iter(figure.axes), None))
        handles = _draw(axes, chart)
    if panels[0].x_title:
        names = [*panels[-1].series, "proven bound"][: len(handles)]
        figure.legend(
            handles, names, loc="outside upper center", ncols=min(len(names), 2 * columns), frameon=False
        )
    # A figure gets pasted into slides and drafts, away from anything that says how to read it.
    if remarks := _remarks(panels):
        figure.supxlabel("\n".join(remarks), x=0.99, ha="right", fontsize=7, color="0.35")
    return figure


def _remarks(panels: list[Chart]) -> list[str]:
    remarks = []
    if any(found.high is not None for chart in panels for line in chart.series.values() for found in line):
        remarks.append("Means with 95% confidence intervals")
    if loose_runs := sum(chart.loose_runs for chart in panels):
        remarks.append(looseness_remark(loose_runs))
    return remarks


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
            _use_log_scale(axes, decades=log10(max(xs)) - log10(min(xs)))
        if len(xs) <= _MOST_TICKS or not chart.is_numeric:
            axes.set_xticks(xs, map(str, chart.ticks))
    axes.set(xlabel=chart.x_title, ylabel=chart.y_title)
    axes.set_title(chart.panel, fontsize=9)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(axis="y", linewidth=0.4, alpha=0.5)
    return handles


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
