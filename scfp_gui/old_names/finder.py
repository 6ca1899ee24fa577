"""The import hook through which old modules load, and today's modules answer for names that they lost."""

import sys
import warnings
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from scfp_gui.old_names.lookup import PREFIX, MovedModule, find
from scfp_gui.old_names.table import MOVED_MODULES, MOVED_NAMES, STABLE_NAMES

_PARENTS = {(PREFIX + old).rpartition(".")[0] for old in (*MOVED_MODULES, *MOVED_NAMES)}


def install() -> None:
    """Make every old name importable in this process."""
    if _Finder not in sys.meta_path:
        sys.meta_path.insert(0, _Finder)
    for name in _PARENTS & sys.modules.keys():
        _answer_for_lost_names(sys.modules[name])


class _Finder:
    @staticmethod
    def find_spec(
        name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name.startswith(PREFIX) and name.removeprefix(PREFIX) in MOVED_MODULES:
            return ModuleSpec(name, _MovedModuleLoader(), is_package=name in _PARENTS)  # type: ignore[arg-type]
        if name not in _PARENTS:
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.origin is None or not isinstance(spec.loader, SourceFileLoader):
            return None
        spec.loader = _LostNamesLoader(name, spec.origin)
        return spec


class _MovedModuleLoader:
    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return MovedModule(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__.removeprefix(PREFIX)
        leads_to_a_stable_name = any(name.startswith(f"{old}.") for name in STABLE_NAMES)
        if not leads_to_a_stable_name:
            message = f"{module.__name__} is now {PREFIX}{MOVED_MODULES[old]}"
            warnings.warn(message, DeprecationWarning, stacklevel=2)


class _LostNamesLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _answer_for_lost_names(module)


def _answer_for_lost_names(module: ModuleType) -> None:
    def lost(name: str) -> Any:
        return find(module, name)

    vars(module)["__getattr__"] = lost
