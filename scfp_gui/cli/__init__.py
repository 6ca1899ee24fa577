"""The `scfp` command. Each subcommand is a module, and loads the engine only when it needs it."""

from scfp_gui.cli.app import main

__all__ = ["main"]
