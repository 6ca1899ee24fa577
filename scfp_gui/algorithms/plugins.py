"""Users' algorithms from `.py` files. One is run only if the user names it; no data file can."""

import sys
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from threading import RLock
from types import ModuleType

from scfp_gui.algorithms.algorithm import Algorithm
from scfp_gui.algorithms.faults import describe_exception
from scfp_gui.algorithms.registry import algorithm_classes, register, unregister
from scfp_gui.model.errors import InputError, located
from scfp_gui.model.files import FilePath, read_bytes
from scfp_gui.model.text import decode_text


@dataclass(frozen=True)
class Plugin:
    """A file's text as it was loaded, which can be sent to another process."""

    path: str
    source: str


_lock = RLock()
_loaded: dict[str, tuple[Plugin, tuple[type[Algorithm], ...]]] = {}


def load_plugin(path: FilePath) -> tuple[type[Algorithm], ...]:
    """Run a file and offer its algorithms. Loading it again replaces them; if that fails, they stay."""
    with located(path):
        return _install(Plugin(str(Path(path).resolve()), decode_text(read_bytes(path)).text))


def ensure_plugin(plugin: Plugin, name: str) -> None:
    """In a worker, which may have served another sweep: make `name` mean what this very text defines."""
    with _lock:
        if (present := plugin_of(name)) != plugin:
            if present:
                unload_plugin(present.path)
            _install(plugin)


def unload_plugin(path: str) -> None:
    with _lock:
        for algorithm in _loaded.pop(path)[1] if path in _loaded else ():
            unregister(algorithm.name)


def loaded_plugins() -> tuple[Plugin, ...]:
    return tuple(plugin for plugin, _ in _loaded.values())


def plugin_of(name: str) -> Plugin | None:
    return next(
        (plugin for plugin, kinds in _loaded.values() if any(kind.name == name for kind in kinds)), None
    )


def _install(plugin: Plugin) -> tuple[type[Algorithm], ...]:
    with _lock:
        found, (old, old_kinds) = _classes_in(plugin), _loaded.get(plugin.path, (None, ()))
        unload_plugin(plugin.path)
        try:
            for algorithm in found:
                register(algorithm)
        except InputError:
            for algorithm in set(found) & set(algorithm_classes()):
                unregister(algorithm.name)
            for algorithm in old_kinds:
                register(algorithm)
            if old:
                _loaded[plugin.path] = old, old_kinds
            raise
        _loaded[plugin.path] = plugin, found
        return found


def _classes_in(plugin: Plugin) -> tuple[type[Algorithm], ...]:
    module = ModuleType(f"scfp_plugin_{sha256(plugin.path.encode(errors='replace')).hexdigest()[:12]}")
    module.__file__, sys.modules[module.__name__] = plugin.path, module
    try:
        # Compiled from the text, so that no stale bytecode can hide an edit.
        exec(compile(plugin.source, plugin.path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(describe_exception(error)) from error
    kinds = [
        value for value in vars(module).values() if isinstance(value, type) and issubclass(value, Algorithm)
    ]
    found = tuple(dict.fromkeys(k for k in kinds if k.__module__ == module.__name__ and "name" in vars(k)))
    if not found:
        raise InputError('it has no subclass of OnlineAlgorithm with a name, such as name = "my-idea"')
    return found
