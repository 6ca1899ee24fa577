"""The command `scfp import`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from scfp_gui.cli import files
from scfp_gui.cli.parameters import with_options
from scfp_gui.formats import ImportOptions, read_import
from scfp_gui.formats.output_names import SCENARIO_SUFFIXES
from scfp_gui.model import InputError


@with_options(ImportOptions, leave_out=("direction",))
def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A network, or a scenario to give --demands.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="SCENARIO", help="The file to write.")],
    directed: Annotated[bool, typer.Option("--directed", help="Each link goes one way, as listed.")] = False,
    undirected: Annotated[
        bool, typer.Option("--undirected", help="Each link goes both ways, on one capacity.")
    ] = False,
    duplex: Annotated[bool, typer.Option("--duplex", help="Each link becomes one link each way.")] = False,
    **values: Any,
) -> None:
    """Turn another tool's network, and its demands, into a scenario."""
    flags = {"directed": directed, "undirected": undirected, "duplex": duplex}
    chosen = [name for name, given in flags.items() if given] or ["file"]
    if len(chosen) > 1:
        raise InputError(f"--{chosen[0]} and --{chosen[1]} cannot be used together")
    options = ImportOptions.parse({"direction": chosen[0], **values})
    files.check_outputs((output, SCENARIO_SUFFIXES), inputs=[file, options.demands, options.nodes])
    files.save(files.show_notes(read_import(file, options)).scenario, output)
