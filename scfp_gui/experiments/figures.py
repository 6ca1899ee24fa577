"""An experiment's figures, for print."""

import io
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Any

from scfp_gui.experiments.charts import Chart
from scfp_gui.experiments.drawing import figure_of
from scfp_gui.experiments.fonts import Fonts, fonts_for, without_font_remarks
from scfp_gui.model.files import write_atomically

_RUNS_FOR_A_DISTRIBUTION = 30
_MOST_CHARACTERS_NAMED = 10
_STYLE = {
    "font.size": 9,
    "text.parse_math": False,  # labels are the user's own words, in which a dollar sign is no formula
    "axes.formatter.useoffset": False,  # a share of 0.99997 would be drawn as a small number "+1"
}


def write_figures(charts: Sequence[Chart], folder: Path) -> tuple[str, ...]:
    """Write a PDF and a PNG for each sweep and metric, and return any warnings for the user.

    With nothing swept and many repeats, each metric gets its distribution too.
    """
    figures = {}
    for (sweep, metric), group in groupby(charts, lambda chart: (chart.sweep, chart.metric)):
        panels = list(group)
        figures[f"sweep{sweep}-{metric}"] = panels
        if max(map(len, panels[0].samples.values()), default=0) >= _RUNS_FOR_A_DISTRIBUTION:
            figures[f"sweep{sweep}-{metric}-cdf"] = [replace(chart, is_distribution=True) for chart in panels]
    return write_panels(figures, folder)


def write_panels(
    figures: Mapping[str, list[Chart]], folder: Path, suffixes: Sequence[str] = ("pdf", "png"), dpi: int = 300
) -> tuple[str, ...]:
    """Write each list of charts as one figure of that name, and return any warnings for the user.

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
        fonts = fonts_for("".join(_text_of(chart) for panels in figures.values() for chart in panels))
        matplotlib.rcParams["font.family"] = fonts.families
        # Publishers ask for Type 42, but that can hold only TrueType outlines.
        matplotlib.rcParams["pdf.fonttype"] = 42 if fonts.are_truetype else 3
        for name, panels in figures.items():
            figure = figure_of(panels)
            for suffix in suffixes:
                _save(figure, folder / f"{name}.{suffix}", dpi)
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


def _save(figure: Any, path: Path, dpi: int) -> None:
    file = io.BytesIO()
    with warnings.catch_warnings():
        # Matplotlib would warn for each character, and the user is told once.
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
        figure.savefig(file, format=path.suffix[1:], dpi=dpi)
    write_atomically(path, file.getvalue())
