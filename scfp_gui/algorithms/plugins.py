"""Users' algorithms from `.py` files. One is run only if the user names it; no data file can."""

import sys
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from threading import RLock
from types import ModuleType

from scfp_gui.algorithms.algorithm import Algorithm
from scfp_gui.algorithms.faults import describe_exception
from scfp_gui.algorithms.registry import exchange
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
    """Run a Python file and offer the algorithms that it defines.

    Loading it again replaces them. If that fails, they stay.

    Args:
        path: The file. It is run with all of the user's rights.

    Returns:
        The algorithms.

    Raises:
        InputError: If the file fails, or defines no algorithm that can be offered.
    """
    plugin, algorithms = read_plugin(path)
    with located(path):
        offer_plugin(plugin, algorithms)
    return algorithms


def read_plugin(path: FilePath) -> tuple[Plugin, tuple[type[Algorithm], ...]]:
    """Run a file and find its algorithms, without offering them. This is the slow half of loading."""
    with located(path):
        plugin = Plugin(str(Path(path).resolve()), decode_text(read_bytes(path)).text)
        return plugin, _classes_in(plugin)


def offer_plugin(plugin: Plugin, algorithms: tuple[type[Algorithm], ...]) -> None:
    """Offer a file's algorithms in place of its earlier ones. This is the quick half."""
    with _lock:
        exchange(_loaded[plugin.path][1] if plugin.path in _loaded else (), algorithms)
        _loaded[plugin.path] = plugin, algorithms


def ensure_plugin(plugin: Plugin, name: str) -> None:
    """Make `name` mean what this very text defines, in a worker that may have served another sweep."""
    with _lock:
        if (present := plugin_of(name)) != plugin:
            if present:
                unload_plugin(present.path)
            offer_plugin(plugin, _classes_in(plugin))


def unload_plugin(path: str) -> None:
    """Withdraw a file's algorithms."""
    with _lock:
        if path in _loaded:
            exchange(_loaded.pop(path)[1], ())


def loaded_plugins() -> tuple[Plugin, ...]:
    """Return the files that are loaded."""
    with _lock:
        return tuple(plugin for plugin, _ in _loaded.values())


def plugin_of(name: str) -> Plugin | None:
    """Return the file that an algorithm came from, or None."""
    with _lock:
        return next(
            (plugin for plugin, kinds in _loaded.values() if any(kind.name == name for kind in kinds)), None
        )


def _classes_in(plugin: Plugin) -> tuple[type[Algorithm], ...]:
    module = ModuleType(f"scfp_plugin_{sha256(plugin.path.encode(errors='replace')).hexdigest()[:12]}")
    module.__file__ = plugin.path
    sys.modules[module.__name__] = module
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
