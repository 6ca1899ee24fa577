"""The option `--plugin`."""

from pathlib import Path
from typing import Annotated

import typer

from scfp_gui.cli import terminal

Plugins = Annotated[
    list[Path] | None,
    typer.Option(
        "--plugin", metavar="FILE.py", help="Run this file and offer its algorithms; repeat for more."
    ),
]


def load_plugins(paths: list[Path] | None) -> list[str]:
    """Load these files and return their algorithms' names. Report any installed plug-in that is broken."""
    from scfp_gui.algorithms import load_plugin
    from scfp_gui.algorithms.registry import installed_plugin_faults

    for fault in installed_plugin_faults():
        terminal.remark(fault)
    names = [algorithm.name for path in paths or () for algorithm in load_plugin(path)]
    return list(dict.fromkeys(names))
