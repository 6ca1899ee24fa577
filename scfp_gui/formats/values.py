"""Attribute names and values as people write them."""

import re
from functools import lru_cache
from math import isfinite
from typing import Any

from scfp_gui.formats.raw_graph import Attributes
from scfp_gui.model.errors import InputError
from scfp_gui.model.wording import quoted

_FLAGS = {"1": True, "true": True, "yes": True, "0": False, "false": False, "no": False}
_NUMBER_AND_UNIT = re.compile(r"([0-9.]+(?:[eE][+-]?[0-9]+)?)\s*([^\W\d][\w/]*)")
_PREFIXES = {"": 1e-6, "k": 1e-3, "K": 1e-3, "m": 1.0, "M": 1.0, "g": 1e3, "G": 1e3, "t": 1e6, "T": 1e6}

# Case matters in these: "GB/s" is bytes, and must not pass for bits.
MEGABITS_PER_SECOND = {
    prefix + unit: factor
    for prefix, factor in _PREFIXES.items()
    for unit in ("bps", "b/s", "bit/s", "bits/s", "bit", "b")
} | {prefix: _PREFIXES[prefix] for prefix in "kKMGT"}
MILLISECONDS = {"s": 1e3, "ms": 1.0, "us": 1e-3, "µs": 1e-3, "μs": 1e-3, "ns": 1e-6}
_USUAL_UNITS = ("kbps", "Mbps", "Gbps", "s", "ms", "us", "km", "m")


class AttributeReader:
    """Takes attributes by name, ignoring case, spaces and underscores. What is not taken is the `rest`."""

    def __init__(self, attributes: Attributes) -> None:
        self.rest = {
            name: value for name, value in attributes.items() if value is not None and str(value).strip()
        }
        self._spellings = {plain(name): name for name in self.rest}

    def find(self, *names: str) -> str | None:
        """The file's own spelling of the first of these names that is there."""
        return next((found for name in names if (found := self._spellings.get(name)) in self.rest), None)

    def take(self, *names: str) -> Any:
        found = self.find(*names)
        return None if found is None else self.rest.pop(found)

    def text(self, *names: str) -> str | None:
        value = self.take(*names)
        return None if value is None else str(value).strip()


@lru_cache(maxsize=1024)
def plain(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).lower()


def to_names(value: object) -> list[str]:
    """Functions' names, from a list or from text with commas, semicolons, bars or arrows between."""
    if value is None:
        return []
    parts = value if isinstance(value, list | tuple) else re.split(r"-*>|[,;|→]", str(value))
    return [name for part in parts if (name := str(part).strip())]


def to_flag(name: str, value: object) -> bool:
    flag = _FLAGS.get(str(value).strip().lower())
    if flag is None:
        raise InputError(f"{name} must be 0, 1, true or false, not {quoted(value)}")
    return flag


def to_number(name: str, value: object) -> float:
    text = str(value).strip().replace("−", "-")
    try:
        number = float(text)
    except ValueError:
        hint = "; write a decimal point, and nothing between thousands" if "," in text else ""
        raise InputError(f"{name} must be a number, not {quoted(value)}{hint}") from None
    if not isfinite(number):
        raise InputError(f"{name} must be a finite number, not {quoted(value)}")
    return number


def to_amount(name: str, value: object, units: dict[str, float]) -> tuple[float, bool]:
    """A number that is not negative, and whether it had a unit, by which it has then been converted."""
    match = _NUMBER_AND_UNIT.fullmatch(str(value).strip())
    if match and match[2] in units:
        return float(f"{to_number(name, match[1]) * units[match[2]]:.12g}"), True
    # Letters only, as "1e5" also splits into a number and "e5".
    if match and units and re.fullmatch(r"[^\W\d]+(/\w+)?", match[2]):
        raise InputError(f"{name} must be a number, not {quoted(value)}; {_unit_fault(match[2], units)}")
    number = to_number(name, value)
    if number < 0:
        raise InputError(f"{name} must be zero or more, not {quoted(value)}")
    return number, False


def _unit_fault(unit: str, units: dict[str, float]) -> str:
    if "B" in unit and (in_bits := unit[0] + unit[1:].lower()) in units:
        return f"a capital B may mean bytes, so give the rate in bits, as {in_bits}"
    usual = [known for known in _USUAL_UNITS if known in units] or units
    return f"{quoted(unit)} is not one of its units, such as {', '.join(usual)}"


def as_extra(attributes: Attributes) -> Attributes | None:
    """Attributes in a form that JSON can hold."""
    return {name: _finite(value) for name, value in attributes.items()} or None


def _finite(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(name): _finite(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(item) for item in value]
    is_plain = value is None or isinstance(value, str | int) or (isinstance(value, float) and isfinite(value))
    return value if is_plain else str(value)
