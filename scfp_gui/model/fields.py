"""The plain fields of the model's records, each declared once, where its record is.

    power: Annotated[float, About("Power", "Watts that the node draws")] = 0.0

The type is float, int, str, `tuple[str, ...]` or `dict[str, float]`, with `| None` if it may be absent.
Validation, the schema, the fingerprint, the inspector, the tables and the importers all go through
`fields_of`. A new field needs a default, and goes after `extra`, since programs pass the earlier ones by
position.
"""

import re
from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

from msgspec import NODEFAULT, Struct, structs
from msgspec.structs import force_setattr

from scfp_gui.model.amounts import exact_text
from scfp_gui.model.errors import InputError
from scfp_gui.model.named_amounts import (
    check_named_amounts,
    named_amounts_text,
    read_named_amounts,
    with_named_units,
)
from scfp_gui.model.record import check_amount, check_coordinate, check_id, freeze_lists
from scfp_gui.model.units import PLAIN, Dimension, Units
from scfp_gui.model.upgrade_step import UpgradeStep, read_upgrade, upgrade_text

FieldKind = Literal["id", "text", "amount", "count", "coordinate", "names", "functions", "amounts", "upgrade"]

UNLIMITED = "unlimited"

_KINDS: dict[Any, FieldKind] = {
    float: "amount",
    int: "count",
    str: "text",
    tuple[str, ...]: "names",
    dict[str, float]: "amounts",
    UpgradeStep: "upgrade",
}


@dataclass(frozen=True)
class About:
    """What a field's name, type and default do not say.

    Attributes:
        title: Its label in the inspector and the tables.
        tip: What it means, in a few words.
        blank: What an empty box stands for, if that needs a word, such as `UNLIMITED`.
        kind: Needed only for an id, a coordinate, which may be negative, or a node's functions.
        limit: How far from zero a typed value may be.
        unit: The key in `amounts.UNITS` of the unit to which an imported "10 Gbps" is converted.
        aliases: What other tools call it, best first, in lower case without spaces or underscores.
        affects_results: Whether it is part of the problem, and so of the fingerprint.
        dimension: Which of the scenario's units it is shown and typed in.
        is_advanced: Whether the window keeps it out of sight until it is used or asked for.
    """

    title: str
    tip: str
    blank: str = ""
    kind: FieldKind | None = None
    limit: int | None = None
    unit: str = ""
    aliases: tuple[str, ...] = ()
    affects_results: bool = True
    dimension: Dimension | None = None
    is_advanced: bool = False


@dataclass(frozen=True)
class Field:
    """A declared field: its name and default, what `About` says of it, and its values as text."""

    name: str
    title: str
    kind: FieldKind
    tip: str
    default: Any = None
    blank: str = ""
    limit: int | None = None
    unit: str = ""
    aliases: tuple[str, ...] = ()
    affects_results: bool = True
    dimension: Dimension | None = None
    is_advanced: bool = False

    @property
    def numeric(self) -> bool:
        """Whether its values are numbers."""
        return self.kind in ("amount", "count", "coordinate")

    @property
    def lists_names(self) -> bool:
        """Whether its text is names with commas between."""
        return self.kind in ("names", "functions")

    def show(self, value: Any, units: Units | None = None) -> str:
        """Return the value as text that `parse` reads back exactly. Given `units`, an amount has its own."""
        if value is None:
            return ""
        if self.lists_names:
            return ", ".join(value)
        if self.kind == "amounts":
            return named_amounts_text(value, units or PLAIN)
        if self.kind == "upgrade":
            return upgrade_text(value, self.dimension, units or PLAIN)
        if not self.numeric:
            return str(value)
        is_in_title = self.dimension == "delay"
        return exact_text(value) if units is None or is_in_title else units.exact_text(self.dimension, value)

    def parse(self, text: str, decimal_comma: bool = False, units: Units = PLAIN) -> Any:
        """Return the value that a user typed, or the default for a blank. Raises InputError.

        `decimal_comma` settles what 1,500 means, and `units` what 10G does.
        """
        text = text.strip()
        if self.kind == "functions" or (self.kind == "names" and text):
            return tuple(name.strip() for name in re.split("[,;]", text) if name.strip())
        if self.kind == "id" and not text:
            raise InputError("this cannot be blank")
        if not text or (self.blank == UNLIMITED and text.lower() in (UNLIMITED, "inf", "∞")):
            return self.default
        if self.kind == "amounts":
            return read_named_amounts(text, with_named_units(units, text))
        if self.kind == "upgrade":
            return read_upgrade(text, self.dimension, units)
        return self._parse_number(text, decimal_comma, units) if self.numeric else text

    def _parse_number(self, text: str, decimal_comma: bool, units: Units) -> float:
        value = units.read(self.dimension, text, decimal_comma)
        if self.kind != "coordinate" and value < 0:
            raise InputError(f"{text} is below zero")
        if self.limit and abs(value) > self.limit:
            raise InputError(f"{text} is not between -{self.limit} and {self.limit}")
        if self.kind != "count":
            return value
        if not value.is_integer():
            raise InputError(f"{text} is not a whole number")
        return int(value)


@cache
def fields_of(record: type[Struct]) -> tuple[Field, ...]:
    """Return the fields that a class declares with `About`. Coordinates, then advanced ones, come last."""
    declared = [
        _field(info, about)
        for info in structs.fields(record)
        for about in getattr(info.type, "__metadata__", ())
        if isinstance(about, About)
    ]
    return tuple(sorted(declared, key=lambda field: (field.is_advanced, field.kind == "coordinate")))


def field_of(record: type[Struct], name: str) -> Field:
    """Return the declared field of this name. Raises KeyError."""
    return {field.name: field for field in fields_of(record)}[name]


@cache
def added_fields(record: type[Struct]) -> list[tuple[str, Any]]:
    """Return the name and default of each field that version 1 of the format lacks, sorted by name."""
    first = record.__struct_fields__.index("extra") + 1
    return sorted((info.name, info.default) for info in structs.fields(record)[first:])


def check_fields(record: Struct) -> None:
    """Raise InputError if a declared number or list of names is not valid. Lists become tuples."""
    for name, default, check in _checks_of(type(record)):
        value = getattr(record, name)
        # Records come by the million, and most of their fields are left alone.
        if value is default:
            continue
        check(name, value)
        if type(value) is list:
            freeze_lists(record, name)
        elif value == {}:
            force_setattr(record, name, default)


def _field(info: structs.FieldInfo, about: About) -> Field:
    kind = about.kind or _kind_of(info.name, get_args(info.type)[0])
    default = None if info.default is NODEFAULT else info.default
    said: dict[str, Any] = {**asdict(about), "kind": kind}
    return Field(info.name, default=default, **said)


def _kind_of(name: str, hint: Any) -> FieldKind:
    members = get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)
    types = [member for member in members if member is not NoneType]
    if len(types) != 1 or types[0] not in _KINDS:
        raise TypeError(f"the field {name} must be a float, int, str, tuple[str, ...] or dict[str, float]")
    return _KINDS[types[0]]


@cache
def _checks_of(record: type[Struct]) -> tuple[tuple[str, Any, Callable[[str, Any], None]], ...]:
    checks: dict[FieldKind, Callable[[str, Any], None]] = {
        "amount": check_amount,
        "count": check_amount,
        "coordinate": check_coordinate,
        "names": _check_names,
        "amounts": check_named_amounts,
        "upgrade": _check_upgrade,
    }
    checked = [field for field in fields_of(record) if field.kind in checks]
    return tuple((field.name, field.default, checks[field.kind]) for field in checked)


def _check_upgrade(name: str, step: object) -> None:
    if not isinstance(step, UpgradeStep):
        raise InputError(f"{name} must be an UpgradeStep, not {step!r}")


def _check_names(name: str, names: object) -> None:
    if not isinstance(names, list | tuple):
        raise InputError(f"{name} must be a list of names, not {names!r}")
    for each in names:
        check_id(f"a name in {name}", each)
