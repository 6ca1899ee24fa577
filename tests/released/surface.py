"""Records what programs can use of the installed release: its modules, names, arguments and flags.

python tests/released/surface.py > tests/released/VERSION/surface.json
"""

import ast
import inspect
import json
import pkgutil
from importlib import import_module
from pathlib import Path

import typer

import scfp_gui

_MARKS = {
    inspect.Parameter.VAR_POSITIONAL: "*",
    inspect.Parameter.VAR_KEYWORD: "**",
    inspect.Parameter.KEYWORD_ONLY: ":",
}


def arguments_of(thing):
    """Return the parameters as words: `a` is required, `b=` optional and `:c` only a keyword."""
    if not callable(thing):
        return None
    try:
        parameters = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return None
    return " ".join(
        _MARKS.get(each.kind, "") + each.name + "=" * (each.default is not each.empty) for each in parameters
    )


def renamed_arguments_of(thing):
    """Return the new name of each argument that can still be given by an old one."""
    function = thing.__init__ if inspect.isclass(thing) else thing
    return getattr(function, "renamed_arguments", {})


def flags_of(command, path="scfp"):
    """Return the options and arguments of a command and of those under it."""
    flags = {path: " ".join(flag for each in command.params for flag in (*each.opts, *each.secondary_opts))}
    for name, subcommand in getattr(command, "commands", {}).items():
        flags |= flags_of(subcommand, f"{path} {name}")
    return flags


def command_line():
    return flags_of(typer.main.get_command(import_module("scfp_gui.cli.app").app))


def _own_names(module):
    """List the public names that the module defines or offers, and not those that it merely imports."""
    names = list(getattr(module, "__all__", ()))
    for statement in ast.parse(Path(module.__file__).read_text(encoding="utf-8")).body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            names.append(statement.name)
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            nodes = (node for node in ast.walk(statement) if isinstance(node, ast.Name))
            names += [node.id for node in nodes if isinstance(node.ctx, ast.Store)]
    return [name for name in dict.fromkeys(names) if not name.startswith("_") and name in vars(module)]


def _names_of(module):
    """The window's own classes take its inner parts, so only their names are recorded."""
    offered = getattr(module, "__all__", ())
    names = {}
    for name in _own_names(module):
        thing = getattr(module, name)
        is_inner_part = module.__name__.startswith("scfp_gui.ui.") and name not in offered
        is_ours = getattr(thing, "__module__", "").startswith("scfp_gui")
        names[name] = arguments_of(thing) if is_ours and not is_inner_part else None
        if inspect.isclass(thing) and is_ours and not is_inner_part:
            members = (member for member in vars(thing) if not member.startswith("_"))
            names |= {f"{name}.{member}": _member_arguments(thing, member) for member in members}
    return names


def _member_arguments(kind, name):
    member = getattr(kind, name)
    return arguments_of(member) if inspect.isroutine(member) and hasattr(member, "__code__") else None


def surface():
    found = [each.name for each in pkgutil.walk_packages(scfp_gui.__path__, "scfp_gui.")]
    modules = [import_module(name) for name in ("scfp_gui", *found) if not name.endswith("__main__")]
    return {
        "modules": {module.__name__: _names_of(module) for module in modules},
        "offered": {module.__name__: module.__all__ for module in modules if "__all__" in vars(module)},
        "commands": command_line(),
    }


if __name__ == "__main__":
    print(json.dumps(surface(), indent=0))
