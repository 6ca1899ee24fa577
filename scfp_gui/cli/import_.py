"""`scfp import`"""

from pathlib import Path
from typing import Annotated

import typer

from scfp_gui.cli import files
from scfp_gui.formats import ImportOptions, read_import
from scfp_gui.model import InputError


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A network in GML or GraphML.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="SCENARIO", help="The file to write.")],
    directed: Annotated[bool, typer.Option("--directed", help="Each link goes one way, as listed.")] = False,
    undirected: Annotated[
        bool, typer.Option("--undirected", help="Each link goes both ways, on one capacity.")
    ] = False,
    duplex: Annotated[bool, typer.Option("--duplex", help="Each link becomes one link each way.")] = False,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="Such as cp1250; detected if not given.")
    ] = None,
) -> None:
    """Turn another tool's network into a scenario."""
    flags = {"directed": directed, "undirected": undirected, "duplex": duplex}
    chosen = [name for name, given in flags.items() if given] or ["file"]
    if len(chosen) > 1:
        raise InputError(f"--{chosen[0]} and --{chosen[1]} cannot be used together")
    files.check_output(output, file)
    imported = read_import(file, ImportOptions.parse({"direction": chosen[0], "encoding": encoding}))
    files.save(files.show_notes(imported).scenario, output)
