"""The command `scfp render`."""

from pathlib import Path
from typing import Annotated

import typer

from scfp_gui.cli import files
from scfp_gui.cli.drawing import Coastlines, draw


def command(
    scenario: Annotated[Path, typer.Argument(metavar="SCENARIO", help="A scenario, or any importable file.")],
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="FILE", help="A .png, .svg, .pdf, .gif or .csv file.")
    ],
    run: Annotated[Path | None, typer.Argument(metavar="[RUN]", help="A run of that scenario.")] = None,
    event: Annotated[int | None, typer.Option(help="Show the canvas after this many events.")] = None,
    request: Annotated[
        str | None, typer.Option(metavar="ID", help="Show this request as it arrives.")
    ] = None,
    plots: Annotated[bool, typer.Option("--plots", help="Draw the run's plots, not the canvas.")] = False,
    width: Annotated[int | None, typer.Option(help="In pixels, at 96 to the inch.")] = None,
    height: Annotated[int | None, typer.Option(help="In pixels, at 96 to the inch.")] = None,
    scale: Annotated[int | None, typer.Option(help="PNG: multiply the pixels by 1 to 4.")] = None,
    background: Annotated[str | None, typer.Option(metavar="light|dark", help="Light is white.")] = None,
    first: Annotated[int | None, typer.Option(help="GIF: the first event, counting from 1.")] = None,
    last: Annotated[int | None, typer.Option(help="GIF: the last event.")] = None,
    frames: Annotated[int | None, typer.Option(help="GIF: the most frames to draw.")] = None,
    speed: Annotated[float | None, typer.Option(help="GIF: events a second.")] = None,
    axis: Annotated[str | None, typer.Option(metavar="event|time", help="Plots: along the bottom.")] = None,
    coastlines: Coastlines = True,
) -> None:
    """Draw the canvas, the playback as a GIF, or a run's plots, with no display."""
    for source in (scenario, run):
        files.check_output(output, source)
    look = {"width": width, "height": height, "scale": scale, "background": background, "axis": axis}
    timing = {
        "event": event,
        "request": request,
        "first": first,
        "last": last,
        "frames": frames,
        "speed": speed,
    }
    order = {
        "scenario": str(scenario),
        "run": str(run) if run else None,
        "output": str(output),
        "plots": plots,
        "coastlines": coastlines,
        "options": {name: value for name, value in (look | timing).items() if value is not None},
    }
    draw("Drawing", order)
