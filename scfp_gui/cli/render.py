"""The command `scfp render`."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Annotated

import typer

from scfp_gui.cli import files, terminal
from scfp_gui.engine.control import Control, Progress
from scfp_gui.model import InputError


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
) -> None:
    """Draw the canvas, the playback as a GIF, or a run's plots, with no display."""
    from scfp_gui.cli.watching import watch

    for source in (scenario, run):
        files.check_output(output, source)
    look = {"width": width, "height": height, "scale": scale, "background": background}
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
        "options": {name: value for name, value in (look | timing).items() if value is not None},
    }
    status, complaint = watch("Drawing", lambda control: _draw(json.dumps(order), control))
    if status == terminal.INTERRUPTED:
        raise typer.Exit(status)
    if status == 2:
        raise InputError(complaint)
    if status:
        cause = complaint or f"it ended with status {status}"
        terminal.remark(f"scfp: the drawing failed: {cause}")
        raise typer.Exit(3)
    terminal.remark(f"Wrote {output}.")


def _draw(order: str, control: Control) -> tuple[int, str]:
    """Draw in another process, which loads Qt. Return its exit status and its errors."""
    # -P keeps files in the user's folder from being imported in place of libraries.
    arguments = [sys.executable, "-P", "-m", "scfp_gui.ui.app.render", order]
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen", "PYTHONIOENCODING": "utf-8"}
    if windows := os.environ.get("WINDIR"):  # There, the offscreen platform finds no fonts by itself.
        environment.setdefault("QT_QPA_FONTDIR", str(Path(windows, "Fonts")))
    with tempfile.TemporaryFile() as errors:
        with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=errors, env=environment) as child:
            for line in child.stdout or ():
                control.report(Progress("Drawing", float(line)))
                if control.cancelled:
                    child.terminate()
        errors.seek(0)
        status = terminal.INTERRUPTED if control.cancelled and child.returncode else child.returncode
        return status, errors.read().decode(errors="replace").strip()
