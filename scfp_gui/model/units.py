"""A scenario's units. They name amounts for showing, typing and importing, and change no result."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple, get_args

from msgspec.structs import replace

from scfp_gui.model.amounts import (
    MEGABITS_PER_SECOND,
    MILLISECONDS,
    amount_text,
    as_number,
    exact_text,
    read_number,
    read_typed,
    unit_fault,
)
from scfp_gui.model.decimals import to_digits
from scfp_gui.model.errors import InputError
from scfp_gui.model.record import Record
from scfp_gui.model.wording import quoted

Dimension = Literal["bandwidth", "load", "time", "cost", "delay"]
DIMENSIONS: tuple[Dimension, ...] = get_args(Dimension)

USUAL_RATE = "Mbit/s"  # for a rate that is given where bandwidth has no unit

_RATES_SHOWN = ("Tbit/s", "Gbit/s", "Mbit/s", "kbit/s", "bit/s")
DURATIONS = MILLISECONDS | {"min": 6e4, "h": 3.6e6, "d": 8.64e7}
_NUMBER_AND_UNIT = re.compile(r"(.*[\d.])\s*([^\d\s.,+-]\D*)")
_LONGEST_NAME = 24
_DIGITS_KEPT = 15  # a conversion may spoil the rest


class FurtherResource(NamedTuple):
    """A resource such as "ram", as the dimension of its own amounts."""

    name: str


Measured = Dimension | FurtherResource | None


class Units(Record, frozen=True):
    """The names of a scenario's units. A blank one leaves plain numbers. Delays are always in ms.

    `resources` has those of further resources, by name.

    Examples:
        >>> units = Units(bandwidth="Mbit/s", load="cores")
        >>> units.text("bandwidth", 2500), units.text("load", 1200), units.text("time", 3)
        ('2.5 Gbit/s', '1,200 cores', '3')
        >>> units.read("bandwidth", "10G")
        10000.0
    """

    bandwidth: str = ""
    load: str = ""
    time: str = ""
    cost: str = ""
    extra: Any = None
    resources: dict[str, str] | None = None

    def __post_init__(self) -> None:
        usual = [(dimension, getattr(self, dimension)) for dimension in ("bandwidth", "load", "time", "cost")]
        for dimension, name in [*usual, *(self.resources or {}).items()]:
            if not isinstance(name, str) or len(name) > _LONGEST_NAME or not name.isprintable():
                wanted = f"one line of at most {_LONGEST_NAME} characters"
                raise InputError(f"the unit of {dimension} must be {wanted}, not {quoted(name)}")

    def name_of(self, dimension: Measured) -> str:
        """Return a dimension's unit, which may be blank.

        Args:
            dimension: What is measured, or None for a plain number.
        """
        if dimension is None:
            return ""
        if isinstance(dimension, FurtherResource):
            return (self.resources or {}).get(dimension.name, "").strip()
        return "ms" if dimension == "delay" else str(getattr(self, dimension)).strip()

    def text(self, dimension: Measured, value: float, digits: int = 4) -> str:
        """Write an amount with its unit. A bit rate gets the prefix that suits its size.

        Args:
            dimension: What is measured, or None for a plain number.
            value: The amount, in the scenario's unit.
            digits: How many significant digits to keep of its fraction.
        """
        number, unit = _scaled(to_digits(value, max(digits, 12)), self.name_of(dimension))
        return f"{amount_text(number, digits)} {unit}".rstrip()

    def exact_text(self, dimension: Measured, value: float) -> str:
        """Write an amount for editing, so that `read` gives it back exactly.

        Args:
            dimension: What is measured, or None for a plain number.
            value: The amount, in the scenario's unit.
        """
        own = self.name_of(dimension)
        number, unit = _scaled(value, own)
        if is_rate(own) and self.read(dimension, f"{exact_text(number)} {unit}") != value:
            return f"{exact_text(value)} {own}"
        return f"{exact_text(number)} {unit}".rstrip()

    def read(self, dimension: Measured, text: str, decimal_comma: bool = False) -> float:
        """Read an amount as a person types it: "155", "10G", "155 Mbit/s", "2 h".

        Args:
            dimension: What is measured, or None for a plain number.
            text: A number, and perhaps a unit. Without one, it is in the scenario's.
            decimal_comma: Settles what 1,500 means.

        Returns:
            The amount in the scenario's unit. Where bandwidth has none, a rate is given in Mbit/s.

        Raises:
            InputError: If it is no number, or its unit cannot be converted.
        """
        text = text.strip()
        if as_number(text) is not None:
            return read_typed(text, decimal_comma)
        own = self.name_of(dimension)
        if own and text.endswith(f" {own}"):
            return read_typed(text.removesuffix(own).strip(), decimal_comma)
        number, unit = split_unit(text)
        if not unit or dimension is None:
            return read_typed(text, decimal_comma)
        value = read_typed(number, decimal_comma)
        if unit == own:
            return value
        factors = self.factors(dimension)
        # Typing is less careful than a file, but a capital B may still mean bytes.
        spelling = unit if unit in factors or "B" in unit else unit.upper()
        if spelling in factors:
            return read_number("the amount", to_digits(value * factors[spelling], _DIGITS_KEPT))
        if factors:
            raise InputError(unit_fault(unit, factors))
        stated = f"is in {own}" if own else "has no unit in this scenario"
        thing = dimension.name if isinstance(dimension, FurtherResource) else dimension
        raise InputError(f"{quoted(unit)} cannot be converted, since {thing} {stated}")

    def after_typing(self, bandwidths: Iterable[str]) -> "Units":
        """Return the units once these are typed. A rate gives bandwidth the unit that it was read in.

        Args:
            bandwidths: The texts that were read as bandwidths.
        """
        if self.name_of("bandwidth") or not any(split_unit(text)[1] for text in bandwidths):
            return self
        return replace(self, bandwidth=USUAL_RATE)

    def factors(self, dimension: Measured) -> Mapping[str, float]:
        """Return the units that convert to a dimension's own, each with its factor.

        Args:
            dimension: What is measured.
        """
        own = self.name_of(dimension)
        if dimension == "bandwidth":
            own = own or USUAL_RATE
        family = MEGABITS_PER_SECOND if is_rate(own) else DURATIONS
        if own not in family:
            return {}
        return {unit: factor / family[own] for unit, factor in family.items()}


PLAIN = Units()


def is_rate(unit: str) -> bool:
    """Tell whether a unit is bits a second, with any prefix."""
    return unit in MEGABITS_PER_SECOND and unit.endswith(("/s", "ps"))


def split_unit(text: str) -> tuple[str, str]:
    """Split "10 G" into its number and its unit, which may be blank."""
    found = None if as_number(text) is not None else _NUMBER_AND_UNIT.fullmatch(text.strip())
    return (found[1].strip(), found[2].strip()) if found else (text, "")


def _scaled(value: float, unit: str) -> tuple[float, str]:
    """Return a bit rate in the largest unit that leaves it at least 1, and anything else as it is."""
    if not is_rate(unit) or not 0 < abs(value) < 1e300:
        return value, unit
    for shown in _RATES_SHOWN:
        number = to_digits(value * MEGABITS_PER_SECOND[unit] / MEGABITS_PER_SECOND[shown], _DIGITS_KEPT)
        if abs(number) >= 1:
            break
    return number, shown
