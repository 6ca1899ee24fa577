"""The names that users call describe their parameters, and the examples in docstrings run."""

import doctest
import inspect
import re
from importlib import import_module
from pathlib import Path

import pytest

import scfp_gui

PACKAGE = Path(scfp_gui.__file__).parent
PUBLIC_PACKAGES = ["", ".algorithms", ".algorithms.lp", ".experiments", ".formats", ".generators", ".layout"]
PUBLIC_PACKAGES += [
    ".model",
    ".ui",
    ".analysis.explain",
    ".analysis.guarantees",
    ".engine.search",
    ".learning",
]


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")


WITH_EXAMPLES = [module_name(path) for path in sorted(PACKAGE.rglob("*.py")) if b">>> " in path.read_bytes()]


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_examples_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    results = doctest.testmod(import_module(name), optionflags=doctest.ELLIPSIS)
    assert results.attempted
    assert not results.failed


def public_functions(thing):
    """Yield a function, or the constructor and the public methods that a class itself defines."""
    if inspect.isfunction(thing):
        yield thing, thing.__doc__
    elif inspect.isclass(thing):
        for name in vars(thing):
            member = getattr(thing, name, None)
            if not (inspect.isfunction(member) or inspect.ismethod(member)):
                continue
            if name == "__init__" and member.__code__.co_filename.startswith(str(PACKAGE)):
                yield member, thing.__doc__
            elif not name.startswith("_") and not getattr(member, "__override__", False):
                yield member, member.__doc__


@pytest.mark.parametrize("package", PUBLIC_PACKAGES, ids=lambda package: f"scfp_gui{package}")
def test_each_parameter_of_an_offered_name_is_described(package):
    module = import_module(f"scfp_gui{package}")
    missing = [
        f"{function.__qualname__}: {parameter}"
        for name in module.__all__
        for function, docstring in public_functions(getattr(module, name))
        for parameter in inspect.signature(function).parameters
        if function.__module__.startswith("scfp_gui")
        and parameter not in ("self", "cls")
        and not re.search(rf"^\s+\**{parameter}: ", docstring or "", re.MULTILINE)
    ]
    assert missing == []
