"""The command `scfp schema`."""

import json
from typing import Annotated

import typer

from scfp_gui.cli import terminal
from scfp_gui.model import InputError
from scfp_gui.model.schema import json_schema


def command(kind: Annotated[str, typer.Argument(metavar="scenario|run", help="The kind of file.")]) -> None:
    """Print the JSON Schema of scenario files or of run files."""
    if kind not in ("scenario", "run"):
        raise InputError(f'there are schemas for scenario and run, not "{kind}"')
    terminal.say(json.dumps(json_schema("run" if kind == "run" else "scenario"), indent=2))
