"""Finding what an old name stands for now, and warning the program that used it."""

import warnings
from importlib import import_module
from types import ModuleType
from typing import Any

from scfp_gui.old_names.table import MOVED_MODULES, MOVED_NAMES, STABLE_NAMES

PREFIX = "scfp_gui."


class MovedModule(ModuleType):
    """Stands in for a module that has moved, and has all its names."""

    def __getattr__(self, name: str) -> Any:
        if name == "__all__":
            return _public_names(self)
        if name.startswith("__"):  # Tools probe every module for these.
            raise AttributeError(name)
        return find(self, name)

    def __dir__(self) -> list[str]:
        return _public_names(self)


def find(module: ModuleType, name: str) -> Any:
    """Return what `module.name` was. Call it straight from `__getattr__`, so that a warning names the user.

    Raises:
        AttributeError: If no release had that name, or what it named is gone.
    """
    old = _short_name(module, name)
    if old in MOVED_MODULES:
        return import_module(PREFIX + old)
    new_module, new_name = _new_place(module, name)
    if new_module is module or not hasattr(new_module, new_name):
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
    if old not in STABLE_NAMES:
        message = f"{PREFIX}{old} is now {new_module.__name__}.{new_name}"
        warnings.warn(message, DeprecationWarning, stacklevel=3)
    return getattr(new_module, new_name)


def _short_name(module: ModuleType, name: str) -> str:
    return f"{module.__name__}.{name}".removeprefix(PREFIX)


def _successor(module: ModuleType) -> ModuleType:
    new = MOVED_MODULES.get(module.__name__.removeprefix(PREFIX))
    return import_module(PREFIX + new) if new else module


def _new_place(module: ModuleType, name: str) -> tuple[ModuleType, str]:
    new = MOVED_NAMES.get(_short_name(module, name))
    if new is None:
        return _successor(module), name
    new_module, _, new_name = new.rpartition(".")
    return import_module(PREFIX + new_module), new_name


def _public_names(module: ModuleType) -> list[str]:
    """List what `from module import *` gives."""
    successor = _successor(module)
    if offered := vars(successor).get("__all__"):
        return list(offered)
    kept = [name for name in vars(successor) if not name.startswith("_")]
    last_parts = (old.rpartition(".")[2] for old in MOVED_NAMES)
    moved = [name for name in last_parts if _short_name(module, name) in MOVED_NAMES]
    return sorted({*kept, *moved})
