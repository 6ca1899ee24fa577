"""Attribute names and values as people write them."""

import re
from functools import lru_cache
from math import isfinite
from typing import Any

from scfp_gui.formats.raw_graph import Attributes
from scfp_gui.model.errors import InputError
from scfp_gui.model.wording import quoted

_FLAGS = {"1": True, "true": True, "yes": True, "0": False, "false": False, "no": False}
_MISSING = ("nan", "-nan", "nat", "<na>")  # as NumPy and pandas write them
_BRACKETED = re.compile(r"(?:array\()?[\[({](.*?)[\])}](?:, dtype=[^)]*)?\)?|set\(\)", re.DOTALL)
_NUMPY_SCALAR = re.compile(r"\b(?:np|numpy)\.\w+\(([^()]*)\)")
_QUOTED = re.compile(r"'([^']*)'|\"([^\"]*)\"")


class AttributeReader:
    """Takes attributes by name, ignoring case, spaces and underscores. What is not taken is the `rest`."""

    def __init__(self, attributes: Attributes) -> None:
        self.rest = {
            name: value for name, value in attributes.items() if value is not None and str(value).strip()
        }
        self._spellings = {plain(name): name for name in self.rest}

    def find(self, *names: str) -> str | None:
        """Return the file's own spelling of the first of these names that is there."""
        return next((found for name in names if (found := self._spellings.get(name)) in self.rest), None)

    def take(self, *names: str) -> Any:
        """Remove the first of these attributes that is there, and return its value, or None."""
        found = self.find(*names)
        return None if found is None else self.rest.pop(found)

    def text(self, *names: str) -> str | None:
        """Take an attribute as text, without the spaces around it."""
        value = self.take(*names)
        return None if value is None else str(value).strip()


@lru_cache(maxsize=1024)
def plain(name: str) -> str:
    """Return a name in lower case, without spaces, underscores or dashes."""
    return re.sub(r"[\s_-]", "", name).lower()


def is_missing(value: object) -> bool:
    """Tell whether an amount is written as unknown."""
    return str(value).strip().lower() in _MISSING


def without_numpy(text: str) -> str:
    """Rewrite each `np.float64(3.0)` as `3.0`."""
    return _NUMPY_SCALAR.sub(r"\1", text)


def bracketed_list(text: str) -> list[str] | None:
    """Return the items of a list as Python, NumPy or JSON prints it, or None if the text has no brackets."""
    found = _BRACKETED.fullmatch(text.strip())
    if not found:
        return None
    inside = without_numpy(found[1] or "")
    if in_quotes := _QUOTED.findall(inside):
        return [single or double for single, double in in_quotes]
    items = re.split(r"-*>|[,;|→]", inside)
    return [item.strip() for item in items if item.strip()] if len(items) > 1 else inside.split()


def to_names(value: object) -> list[str]:
    """Read functions' names, from a list or from text with commas, semicolons, bars or arrows between."""
    if value is None or str(value) in ("nan", "NaN", "NAN", "<NA>"):
        return []
    parts = value if isinstance(value, list | tuple) else bracketed_list(str(value))
    if parts is None:
        parts = re.split(r"-*>|[,;|→]", str(value))
    return [name for part in parts if (name := str(part).strip())]


def to_flag(name: str, value: object) -> bool:
    """Read a value as true or false. Raises InputError."""
    flag = _FLAGS.get(str(value).strip().lower())
    if flag is None:
        raise InputError(f"{name} must be 0, 1, true or false, not {quoted(value)}")
    return flag


def as_extra(attributes: Attributes) -> Attributes | None:
    """Return attributes in a form that JSON can hold."""
    return {name: _finite(value) for name, value in attributes.items()} or None


def _finite(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(name): _finite(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(item) for item in value]
    is_plain = value is None or isinstance(value, str | int) or (isinstance(value, float) and isfinite(value))
    return value if is_plain else str(value)
