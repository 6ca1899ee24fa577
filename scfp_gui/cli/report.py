"""The command `scfp report`."""

from pathlib import Path
from typing import Annotated

import typer

from scfp_gui.cli import files
from scfp_gui.cli.drawing import Coastlines, draw
from scfp_gui.engine.control import check_time_limit


def command(
    scenario: Annotated[Path, typer.Argument(metavar="SCENARIO", help="A scenario, or any importable file.")],
    run: Annotated[Path, typer.Argument(metavar="RUN", help="A run of that scenario.")],
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FILE", help="The .html file to write.")],
    time_limit: Annotated[
        float | None, typer.Option(metavar="S", help="The most seconds to spend on the bound. [default: 20]")
    ] = None,
    coastlines: Coastlines = True,
) -> None:
    """Write a run's map, summary, plots, bottlenecks and settings as one HTML page."""
    check_time_limit(time_limit)
    for source in (scenario, run):
        files.check_output(output, source)
    order = {
        "scenario": str(scenario),
        "run": str(run),
        "output": str(output),
        "plots": False,
        "options": {} if time_limit is None else {"time_limit": time_limit},
        "coastlines": coastlines,
        "report": True,
    }
    draw("Writing the report", order)
