"""A run's plots as a figure for print, and their data as CSV."""

import io
import warnings
from pathlib import Path

import numpy as np

from scfp_gui.algorithms.registry import algorithm_title
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.formats.export.sheets import csv_bytes
from scfp_gui.model import InputError, Objective
from scfp_gui.model.amounts import amount_text
from scfp_gui.model.files import write_atomically
from scfp_gui.ui.features.pictures.options import PlotOptions, format_of
from scfp_gui.ui.features.pictures.stills import PIXELS_AN_INCH, STILL_FORMATS, legal_xml
from scfp_gui.ui.views.plots import ACCEPTANCE, CONGESTION, OF_FAILURES, TOTALS

PLOT_FORMATS = (*STILL_FORMATS, "csv")
_LONGEST_TITLE = 100


def plots_title(algorithm: str, scenario_name: str | None) -> str:
    """Return the title over a run's plots."""
    return " · ".join(filter(None, [algorithm_title(algorithm), scenario_name]))


def write_plots(
    timeline: Timeline, objective: Objective, title: str, options: PlotOptions, path: Path
) -> None:
    """Write the figure or, if the name ends in .csv, its data: as far as the timeline is decided."""
    kind = format_of(path, *PLOT_FORMATS)
    if not timeline.ready:
        raise InputError("there is nothing to plot: the run has decided no request")
    data = _table(timeline) if kind == "csv" else figure_bytes(timeline, objective, title, options, kind)
    write_atomically(path, data)


def _table(timeline: Timeline) -> bytes:
    cursors = np.arange(1, timeline.ready + 1)
    schedule = timeline.schedule
    ids = {index: request.id for index, request in enumerate(timeline.scenario.requests)}
    columns = {
        "event": cursors.tolist(),
        "time": schedule.time[cursors - 1].tolist(),
        "request": [ids.get(index, "") for index in schedule.request[cursors - 1].tolist()],
        "kind": [schedule.kind_of(event).word for event in range(timeline.ready)],
        "arrived": timeline.arrived[cursors].tolist(),
        "accepted": timeline.accepted[cursors].tolist(),
        "accepted_percent": ACCEPTANCE.values(timeline, cursors).tolist(),
        "profit": timeline.profit[cursors].tolist(),
        "cost": timeline.cost[cursors].tolist(),
        "hops": timeline.hops[cursors].tolist(),
        "highest_load_percent": CONGESTION.values(timeline, cursors).tolist(),
    }
    if timeline.scenario.failures:
        columns |= {"moved": timeline.moved[cursors].tolist(), "dropped": timeline.dropped[cursors].tolist()}
    return csv_bytes([list(columns), *zip(*columns.values(), strict=True)])


def figure_bytes(
    timeline: Timeline, objective: Objective, title: str, options: PlotOptions, kind: str
) -> bytes:
    """Return the figure as the content of a file, of one of the STILL_FORMATS."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator

    theme = options.theme
    cursors = np.arange(1, timeline.ready + 1)
    by_time = options.axis == "time"
    places = timeline.schedule.time[: timeline.ready] if by_time else cursors
    units = timeline.scenario.units
    bottom = _with_unit("Time", units.name_of("time")) if by_time else "Event"
    data = io.BytesIO()
    text = theme.text.name()
    muted = theme.muted.name()
    surface = theme.surface.name()
    measures = ACCEPTANCE, TOTALS[objective], CONGESTION, *(OF_FAILURES if timeline.scenario.failures else ())
    count = len(measures)
    wide = options.width >= 1.5 * options.height
    # Text stays text in the file, and is never read as mathematics or TeX.
    with (
        rc_context({"svg.fonttype": "none", "pdf.fonttype": 42, "text.usetex": False, "font.size": 9}),
        warnings.catch_warnings(),
    ):
        warnings.filterwarnings("ignore", "Glyph .* missing")
        inches = options.width / PIXELS_AN_INCH, options.height / PIXELS_AN_INCH
        figure = Figure(inches, layout="constrained", facecolor=surface)
        if title:
            figure.suptitle(legal_xml(" ".join(title.split())[:_LONGEST_TITLE]), color=text, parse_math=False)
        for place, measure in enumerate(measures):
            axes = figure.add_subplot(*((1, count) if wide else (count, 1)), place + 1, facecolor=surface)
            values = measure.values(timeline, cursors)
            colour = theme.series[place].name()
            marker = "o" if len(cursors) == 1 else ""
            axes.plot(places, values, color=colour, linewidth=1.4, drawstyle="steps-post", marker=marker)
            heading = _with_unit(measure.title, measure.unit or units.name_of(measure.dimension))
            axes.set_title(heading, loc="left", color=text, parse_math=False)
            axes.set_xlabel(bottom if wide or measure is measures[-1] else "", color=muted, parse_math=False)
            axes.set_xlim(left=places[0] if by_time else 0)
            axes.set_ylim(0, 1.04 * values.max(initial=measure.least_top))
            axes.xaxis.set_major_locator(MaxNLocator(5, integer=not by_time, steps=[1, 2, 5, 10]))
            for axis in (axes.xaxis, axes.yaxis):
                axis.set_major_formatter(lambda value, _: amount_text(value, 10))
            axes.tick_params(colors=muted)
            axes.grid(axis="y", color=theme.grid.name())
            axes.spines[["top", "right"]].set_visible(False)
            axes.spines[["left", "bottom"]].set_color(muted)
        figure.savefig(data, format=kind, dpi=PIXELS_AN_INCH * options.scale)
    return data.getvalue()


def _with_unit(title: str, unit: str) -> str:
    return f"{title} ({unit})" if unit else title
