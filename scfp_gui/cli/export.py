"""`scfp export`"""

from pathlib import Path
from typing import Annotated

import typer

from scfp_gui import api, load_run
from scfp_gui.cli import files, terminal
from scfp_gui.model import InputError


def command(
    scenario: Annotated[Path, typer.Argument(metavar="SCENARIO", help="The scenario file.")],
    run: Annotated[
        Path | None, typer.Argument(metavar="[RUN]", help="A run of it, for its peak loads.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="The network: .graphml, .gml or .json."),
    ] = None,
    decisions: Annotated[Path | None, typer.Option(metavar="CSV", help="A row for each request.")] = None,
    loads: Annotated[
        Path | None, typer.Option(metavar="CSV", help="A row for each link, node and pool.")
    ] = None,
) -> None:
    """Write the network, or a run's decisions and loads, for other tools."""
    if not (output or decisions or loads):
        raise InputError("say what to write: -o, --decisions or --loads")
    if (decisions or loads) and run is None:
        raise InputError("--decisions and --loads need a run file after the scenario")
    for target in filter(None, (output, decisions, loads)):
        for source in (scenario, run):
            files.check_output(target, source)
    problem, result = files.read(scenario).scenario, load_run(run) if run else None
    if output:
        with files.writing(output):
            api.export_network(problem, output, result)
        terminal.remark(f"Wrote {output}.")
    for path, write in ((decisions, api.export_decisions), (loads, api.export_loads)):
        if path and result:
            with files.writing(path):
                write(problem, result, path)
            terminal.remark(f"Wrote {path}.")
