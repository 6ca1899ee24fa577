"""Typed options of algorithms and generators. Forms, the command line and the docs all read these.

Declare one as `gamma: Annotated[float, Meta(title="γ", description="…", gt=1)] = 1.4`, with the type
bool, int, float, str or a Literal of strings, and `| None` where it may be left to the algorithm.
End the description of such an option with "If not set, unlimited." or the like: forms show those last words.
An amount that may be typed with a unit adds `extra=amount_of("bandwidth")` to its `Meta`.
Rules that involve several options go in `__post_init__`, after calling the base's.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from math import isfinite
from numbers import Integral, Real
from typing import Any, Literal, Self, get_args, get_origin, get_type_hints

from msgspec import Struct, inspect
from msgspec.structs import asdict, force_setattr

from scfp_gui.model.amounts import as_number
from scfp_gui.model.errors import InputError, suggest
from scfp_gui.model.units import PLAIN, Dimension, Units

_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_BLANK = re.compile(r"(?:not set|left out)(?:,| is) (.+?)\.?$")


def amount_of(dimension: Dimension) -> dict[str, Any]:
    """Return the `extra` of an option that is measured in one of the scenario's units."""
    return {"dimension": dimension}


@dataclass(frozen=True)
class Parameter:
    """One option. `open_minimum` and `open_maximum` say that the bound itself is not allowed."""

    name: str
    title: str
    description: str
    kind: Literal["bool", "int", "float", "text", "choice"]
    default: Any
    optional: bool = False
    choices: tuple[str, ...] = ()
    minimum: float | None = None
    maximum: float | None = None
    open_minimum: bool = False
    open_maximum: bool = False
    dimension: Dimension | None = None

    @property
    def blank(self) -> str:
        """What an optional one means when it has no value, in the words of its description."""
        found = _BLANK.search(self.description)
        return found[1] if found else "none"

    def accept(self, value: Any) -> Any:
        """Return the value in its proper type; it may be given as typed text. Raises InputError."""
        if self.optional and (value is None or str(value).strip().lower() in ("", "none")):
            return None
        if self.kind in ("int", "float"):
            return self._accept_number(value)
        if self.kind == "bool":
            if str(value).lower() not in _TRUTH:
                raise InputError(f"{self.name} must be true or false, not {value!r}")
            return _TRUTH[str(value).lower()]
        if self.kind == "choice" and value not in self.choices:
            raise InputError(f"{self.name} must be one of {', '.join(self.choices)}, not {value!r}")
        if not isinstance(value, str):
            raise InputError(f"{self.name} must be text, not {value!r}")
        return value

    def _accept_number(self, value: Any) -> float:
        number = _as_float(value)
        if number is None or not isfinite(number) or (self.kind == "int" and not number.is_integer()):
            wanted = "a whole number" if self.kind == "int" else "a number"
            raise InputError(f"{self.name} must be {wanted}, not {value!r}")
        low = self.minimum
        high = self.maximum
        if low is not None and (number < low or (self.open_minimum and number == low)):
            relation = "above" if self.open_minimum else "at least"
            raise InputError(f"{self.name} must be {relation} {low}, not {value}")
        if high is not None and (number > high or (self.open_maximum and number == high)):
            relation = "below" if self.open_maximum else "at most"
            raise InputError(f"{self.name} must be {relation} {high}, not {value}")
        if self.kind == "float":
            return number
        is_exact = isinstance(value, Integral) or (isinstance(value, str) and value.strip().isdecimal())
        return int(value if is_exact else number)


class Parameters(Struct, frozen=True, kw_only=True):
    """A set of options that checks itself when it is made. Every option has a default."""

    def __post_init__(self) -> None:
        for parameter in self.describe():
            force_setattr(self, parameter.name, parameter.accept(getattr(self, parameter.name)))

    @classmethod
    def describe(cls) -> tuple[Parameter, ...]:
        """Return each parameter's name, type, range, default and description."""
        return _describe(cls)

    @classmethod
    def parse(cls, values: Mapping[str, Any], units: Units = PLAIN) -> Self:
        """Make the parameters from values by name. Those left out get their defaults.

        Args:
            values: The values, which may be text as a user typed it.
            units: Those of the scenario, to which an amount such as "10G" is converted.

        Raises:
            InputError: If a name is unknown, or a value is of the wrong type or out of range.
        """
        for name in values:
            if name not in cls.__struct_fields__:
                raise InputError(f'unknown parameter "{name}"; {suggest(name, cls.__struct_fields__)}')
        amounts = {
            name: _read_amount(name, values[name], dimension, units)
            for name, dimension in cls.dimensions(values).items()
            if name in values
        }
        return cls(**{**values, **amounts})

    @classmethod
    def dimensions(cls, values: Mapping[str, Any]) -> dict[str, Dimension]:
        """Return what each option that is an amount measures.

        Args:
            values: The options as they stand, since that may depend on a choice among them.
        """
        return {each.name: each.dimension for each in cls.describe() if each.dimension}

    def as_dict(self) -> dict[str, Any]:
        """Return the values by name."""
        return asdict(self)


def parse_assignments(assignments: Iterable[str]) -> dict[str, str]:
    """Turn `["KEY=VALUE", …]` into a dictionary for `Parameters.parse`."""
    values = {}
    for assignment in assignments:
        name, equals, value = assignment.partition("=")
        if not equals:
            raise InputError(f'"{assignment}" is not of the form KEY=VALUE')
        values[name.strip().replace("-", "_")] = value.strip()
    return values


def _read_amount(name: str, value: Any, dimension: Dimension, units: Units) -> Any:
    """Convert text such as "10G". All else is left for the option's own check."""
    if not isinstance(value, str) or as_number(value) is not None or not re.search(r"\d", value):
        return value
    try:
        return units.read(dimension, value)
    except InputError as error:
        raise InputError(f"{name} cannot be read: {error}") from None


def _as_float(value: Any) -> float | None:
    if isinstance(value, str):
        return as_number(value)
    if isinstance(value, bool) or not isinstance(value, Real):
        return None
    try:
        return float(value)
    except (ValueError, OverflowError):
        return None


@cache
def _describe(cls: type) -> tuple[Parameter, ...]:
    info = inspect.type_info(cls)
    assert isinstance(info, inspect.StructType)
    hints = get_type_hints(cls)
    return tuple(_describe_field(field, hints[field.name]) for field in info.fields)


def _literals(hint: Any) -> list[Any]:
    """Return the choices in their declared order, which msgspec does not keep."""
    if get_origin(hint) is Literal:
        return list(get_args(hint))
    return [value for member in get_args(hint) for value in _literals(member)]


def _describe_field(field: inspect.Field, hint: Any) -> Parameter:
    declared = field.type
    optional = False
    words: dict[str, str] = {}
    dimension = None
    while isinstance(declared, inspect.Metadata | inspect.UnionType):
        if isinstance(declared, inspect.Metadata):
            words = declared.extra_json_schema or {}
            dimension = (declared.extra or {}).get("dimension", dimension)
            declared = declared.type
        else:
            optional = declared.includes_none
            declared = next(member for member in declared.types if not isinstance(member, inspect.NoneType))
    name = field.name
    basics = name, words.get("title", name.replace("_", " ").capitalize()), words.get("description", "")
    if isinstance(declared, inspect.IntType | inspect.FloatType):
        return Parameter(
            *basics,
            "int" if isinstance(declared, inspect.IntType) else "float",
            field.default,
            optional,
            minimum=declared.ge if declared.gt is None else declared.gt,
            maximum=declared.le if declared.lt is None else declared.lt,
            open_minimum=declared.gt is not None,
            open_maximum=declared.lt is not None,
            dimension=dimension,
        )
    if isinstance(declared, inspect.LiteralType):
        # A type alias hides its values from `_literals`.
        choices = [value for value in _literals(hint) if value is not None] or declared.values
        return Parameter(*basics, "choice", field.default, optional, tuple(map(str, choices)))
    if isinstance(declared, inspect.BoolType | inspect.StrType):
        return Parameter(
            *basics, "bool" if isinstance(declared, inspect.BoolType) else "text", field.default, optional
        )
    raise TypeError(f"parameter {name} must be a bool, int, float, str or Literal")
