"""Amounts of further resources by name, such as a node's `resources`, and their text: "ram=64, gpu=2"."""

import re
from collections.abc import Mapping

from msgspec.structs import replace

from scfp_gui.model.errors import InputError, located
from scfp_gui.model.record import check_amount, check_id
from scfp_gui.model.units import PLAIN, FurtherResource, Units, split_unit
from scfp_gui.model.wording import quoted

Amounts = float | tuple[float, ...]  # one for all, or one for each

# A comma between digits is a number's own.
_BETWEEN_ENTRIES = re.compile(r";|,(?![0-9][^=:,;]*(?:[,;]|$))")
_ENTRY = re.compile(r"(.+?)\s*[=:]\s*([^=:]+)|([^=:]+?)\s+([0-9.][^=:]*)")


def check_named_amounts(field: str, amounts: object) -> None:
    """Raise InputError unless this is an amount for each of some names."""
    if not isinstance(amounts, dict):
        raise InputError(f"{field} must give an amount for each name, not {amounts!r}")
    for name, amount in amounts.items():
        check_id(f"a name in {field}", name)
        if isinstance(amount, str | list | tuple | dict | bool) or amount is None:
            raise InputError(f"{field}: {name} must be a number, not {amount!r}")
        check_amount(f"{field}: {name}", amount)


def named_amounts_text(amounts: Mapping[str, Amounts], units: Units = PLAIN) -> str:
    """Write amounts so that they are read back exactly. Those of a list have a bar between them."""
    entries = []
    for name, value in amounts.items():
        listed = value if isinstance(value, tuple) else (value,)
        entries.append(f"{name}={'|'.join(units.exact_text(FurtherResource(name), each) for each in listed)}")
    return ", ".join(entries)


def read_named_texts(text: str, example: str = "an amount, such as ram=64") -> dict[str, str]:
    """Split "ram=64 GB, gpu=2" into the text after each name. Raises InputError."""
    texts = {}
    for entry in filter(None, map(str.strip, _BETWEEN_ENTRIES.split(text))):
        found = _ENTRY.fullmatch(entry)
        if not found:
            raise InputError(f"expected a name and {example}, found {quoted(entry)}")
        name = found[1] or found[3]
        if name in texts:
            raise InputError(f"{quoted(name)} is given twice")
        texts[name] = found[2] or found[4]
    return texts


def with_named_units(units: Units, text: str) -> Units:
    """Return the units once "ram=64 GB" is typed: a resource with no unit takes the one that it is given."""
    given = {name: split_unit(value.split("|")[0])[1] for name, value in read_named_texts(text).items()}
    new = {name: unit for name, unit in given.items() if unit and not units.name_of(FurtherResource(name))}
    return replace(units, resources=(units.resources or {}) | new) if new else units


def read_named_lists(text: str, units: Units = PLAIN) -> dict[str, Amounts]:
    """Read "ram=2|4, gpu=1", where a name may have an amount for each function. Raises InputError."""
    amounts: dict[str, Amounts] = {}
    for name, value in read_named_texts(text).items():
        with located(name):
            listed = [units.read(FurtherResource(name), each) for each in value.split("|")]
        if min(listed) < 0:
            raise InputError(f"{name}={value} is below zero")
        amounts[name] = listed[0] if len(listed) == 1 else tuple(listed)
    return amounts


def read_named_amounts(text: str, units: Units = PLAIN) -> dict[str, float]:
    """Read "ram=64, gpu=2". Raises InputError."""
    amounts = {}
    for name, value in read_named_lists(text, units).items():
        if isinstance(value, tuple):
            raise InputError(f"{name} takes one amount here, not {len(value)}")
        amounts[name] = value
    return amounts
