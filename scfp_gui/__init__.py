"""Service chain and function placement. Importing this package loads neither Qt nor Numba."""

from scfp_gui.api import bound, export_model, import_file, solve
from scfp_gui.model import InputError, Run, Scenario, load, load_run

__all__ = [
    "InputError",
    "Run",
    "Scenario",
    "bound",
    "export_model",
    "import_file",
    "load",
    "load_run",
    "solve",
]
