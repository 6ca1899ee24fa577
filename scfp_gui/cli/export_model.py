"""The command `scfp export-model`."""

from pathlib import Path
from typing import Annotated

import typer

from scfp_gui.cli import files, terminal
from scfp_gui.cli.bound import ObjectiveOption
from scfp_gui.model.run import parse_objective


def command(
    scenario: Annotated[Path, typer.Argument(metavar="SCENARIO", help="The scenario file.")],
    objective: ObjectiveOption,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="Ends in .lp or .mps.")],
) -> None:
    """Write the integer program that exact solves, for another solver."""
    from scfp_gui.algorithms.mip.export import write_model
    from scfp_gui.cli.watching import watch
    from scfp_gui.engine.control import Stopped

    wanted = parse_objective(objective)
    files.check_output(output, scenario)
    loaded = files.read(scenario).scenario
    try:
        with files.writing(output):
            meaning = watch("Writing the model", lambda control: write_model(loaded, wanted, output, control))
    except Stopped:
        terminal.remark("Stopped; nothing was written.")
        raise typer.Exit(terminal.INTERRUPTED) from None
    terminal.remark(f"Wrote {output}. {meaning}")
