"""Drawing in another process, since the command line itself never loads Qt."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Annotated, Any

import typer

from scfp_gui.cli import terminal
from scfp_gui.engine.control import Control, Progress
from scfp_gui.model import InputError

Coastlines = Annotated[bool, typer.Option(help="Draw land and sea under a network that has coordinates.")]


def draw(activity: str, order: dict[str, Any]) -> None:
    """Have the fields of a `rendering.Order` carried out, and end the command if that fails."""
    from scfp_gui.cli.watching import watch

    status, complaint = watch(activity, lambda control: _draw(activity, json.dumps(order), control))
    if status == terminal.INTERRUPTED:
        raise typer.Exit(status)
    if status == 2:
        raise InputError(complaint)
    if status:
        cause = complaint or f"it ended with status {status}"
        terminal.remark(f"scfp: the drawing failed: {cause}")
        raise typer.Exit(3)
    terminal.remark(f"Wrote {order['output']}.")


def _draw(activity: str, order: str, control: Control) -> tuple[int, str]:
    """Run the process, and return its exit status and its errors."""
    # -P keeps files in the user's folder from being imported in place of libraries.
    arguments = [sys.executable, "-P", "-m", "scfp_gui.ui.app.render", order]
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen", "PYTHONIOENCODING": "utf-8"}
    if windows := os.environ.get("WINDIR"):  # There, the offscreen platform finds no fonts by itself.
        environment.setdefault("QT_QPA_FONTDIR", str(Path(windows, "Fonts")))
    with tempfile.TemporaryFile() as errors:
        with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=errors, env=environment) as child:
            for line in child.stdout or ():
                control.report(Progress(activity, float(line)))
                if control.cancelled:
                    child.terminate()
        errors.seek(0)
        status = terminal.INTERRUPTED if control.cancelled and child.returncode else child.returncode
        return status, errors.read().decode(errors="replace").strip()
