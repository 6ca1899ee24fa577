"""Service chain and function placement. Importing this package loads neither Qt nor Numba."""

from scfp_gui.api import (
    bound,
    export_decisions,
    export_loads,
    export_model,
    export_network,
    from_networkx,
    import_file,
    solve,
    to_networkx,
)
from scfp_gui.model import InputError, Run, Scenario, load, load_run
from scfp_gui.old_names.finder import install as _install_old_names

__all__ = [
    "InputError",
    "Run",
    "Scenario",
    "bound",
    "export_decisions",
    "export_loads",
    "export_model",
    "export_network",
    "from_networkx",
    "import_file",
    "load",
    "load_run",
    "solve",
    "to_networkx",
]

_install_old_names()
