"""Reading the model's fields from a file's attributes, with an account of where each amount came from."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from math import isnan
from typing import Any

import msgspec
from msgspec import Struct

from scfp_gui.formats.field_names import names_of, value_fields
from scfp_gui.formats.notes import UnitNote
from scfp_gui.formats.values import AttributeReader, is_missing, plain, to_names
from scfp_gui.model.amounts import (
    KILOMETRES,
    MEGABITS_PER_SECOND,
    MILLISECONDS,
    UNITS,
    amount_text,
    read_amount,
    read_number,
)
from scfp_gui.model.decimals import to_digits
from scfp_gui.model.distance import FIBRE_KM_PER_MS
from scfp_gui.model.errors import InputError, located
from scfp_gui.model.fields import UNLIMITED, Field
from scfp_gui.model.json_reader import parse_json
from scfp_gui.model.units import USUAL_RATE, Units, is_rate, split_unit
from scfp_gui.model.upgrade_step import UpgradeStep, read_upgrade
from scfp_gui.model.wording import counted, quoted

_UNLIMITED = ("inf", "+inf", "infinity", "unlimited")
_BITS_PER_SECOND = "linkspeedraw"
_VAGUE = ("speed", "cap", "dist")  # may be free text that means something else
_AS_FIBRE = f"km, at {amount_text(FIBRE_KM_PER_MS)} km per ms"
_OWN_UNIT = "in the file's own unit"
# How a note describes a number without a unit, where there is more to say than that.
_BARE = {
    ("node", "cost"): "per unit of load",
    ("link", "cost"): "per unit of bandwidth",
    ("link", "delay"): "taken as ms",
}


@dataclass(frozen=True)
class Quantity:
    """An amount, as files name it.

    `names` are in order of preference. `units` convert to `unit`; `bare` describes a plain number.
    """

    title: str
    owner: str
    names: tuple[str, ...]
    units: dict[str, float] = field(default_factory=dict)
    unit: str = ""
    bare: str = _OWN_UNIT
    may_be_unlimited: bool = False


RETURN_CAPACITY = Quantity("Return capacity", "link", ("linkbkwdcap",), MEGABITS_PER_SECOND, "Mbit/s")
LINK_LENGTH = Quantity(
    "Delay", "link", ("dist", "distance", "km"), KILOMETRES, _AS_FIBRE, f"taken as {_AS_FIBRE}"
)
BANDWIDTH = Quantity(
    "Bandwidth",
    "request",
    ("bandwidth", "bw", "demand", "traffic", "rate", "volume", "value"),
    MEGABITS_PER_SECOND,
    "Mbit/s",
)


def take_field(item: AttributeReader, declared: Field) -> Any:
    """Take the attribute that holds a field, and return its value, or None. Raises InputError."""
    name = item.find(*names_of(declared))
    if name is None:
        return None
    value = item.rest.pop(name)
    if declared.kind == "text":
        return None if isinstance(value, float) and isnan(value) else str(value).strip()
    if declared.kind == "names":
        is_json = isinstance(value, str) and value.lstrip().startswith('["')  # as GraphML and GML hold a list
        return tuple(to_names(parse_json(value) if is_json else value))
    if is_missing(value):
        return None
    if declared.kind == "upgrade":
        with located(name):
            return to_upgrade(value, declared)
    if declared.kind == "coordinate":
        return read_number(name, value)
    amount, _ = read_amount(name, value, UNITS[declared.unit])
    if declared.kind != "count":
        return amount
    if not amount.is_integer():
        raise InputError(f"{name} must be a whole number, not {amount_text(amount)}")
    return int(amount)


def to_upgrade(value: Any, declared: Field) -> UpgradeStep:
    """Read a step as a scenario has it, that as JSON text, or as the tables write it. Raises InputError."""
    if isinstance(value, str) and value.lstrip().startswith("{"):
        value = parse_json(value)
    if not isinstance(value, dict):
        return read_upgrade(str(value), declared.dimension)
    try:
        return msgspec.convert(value, UpgradeStep, strict=False)
    except msgspec.ValidationError as error:
        raise InputError(str(error)) from None


@cache
def _readable(record: type[Struct], skipped: tuple[str, ...]) -> list[tuple[Field, Quantity | None]]:
    """Return the fields to read, each with its quantity if it is an amount."""
    owner = record.__name__.lower()
    wanted = [declared for declared in value_fields(record) if declared.name not in skipped]
    return [(each, quantity_of(each, owner) if each.kind == "amount" else None) for each in wanted]


def quantity_of(declared: Field, owner: str) -> Quantity:
    """Return how an amount of a "node" or a "link" is found in files and named in notes."""
    return Quantity(
        title=declared.name.replace("_", " ").capitalize(),
        owner=owner,
        names=names_of(declared),
        units=UNITS[declared.unit],
        unit=declared.unit,
        bare=_BARE.get((owner, declared.name), _OWN_UNIT),
        may_be_unlimited=declared.blank == UNLIMITED,
    )


class QuantityReader:
    """Reads quantities, and remembers from which attributes and in which units.

    `titles` are a table's own words for its attributes. `rates` converts bit rates to `bandwidth_unit`.
    A delay that is a plain number is in `delay_unit`.
    """

    def __init__(
        self,
        titles: Mapping[str, str] | None = None,
        bandwidth_unit: str | None = None,
        delay_unit: str = "ms",
    ) -> None:
        self._delay_unit = delay_unit
        self._titles = titles or {}
        self._rate = bandwidth_unit or USUAL_RATE
        self.rates = Units(self._rate).factors("bandwidth")
        self._read: Counter[tuple[str, str, str, str, bool]] = Counter()

    def take_fields(self, item: AttributeReader, record: type[Struct], *skipped: str) -> dict[str, Any]:
        """Take the values of the record's declared fields that are there, except ids and those `skipped`."""
        values = {}
        for declared, quantity in _readable(record, skipped):
            value = self.take(item, quantity) if quantity else take_field(item, declared)
            if value is not None:
                values[declared.name] = value
        return values

    def take(self, item: AttributeReader, quantity: Quantity) -> float | None:
        """Take the attribute that holds a quantity, and return its amount, or None. Raises InputError."""
        name = item.find(*quantity.names)
        if name is None:
            return None
        if is_missing(item.rest[name]):
            del item.rest[name]
            return self.take(item, quantity)
        if quantity.may_be_unlimited and str(item.rest[name]).lower() in _UNLIMITED:
            return None
        is_bandwidth = quantity.unit == USUAL_RATE
        is_in_bits = name == item.find(_BITS_PER_SECOND)
        if is_bandwidth and not is_rate(self._rate) and (is_in_bits or split_unit(str(item.rest[name]))[1]):
            raise InputError(f"{name} {quoted(item.rest[name])} cannot be converted to {self._rate}")
        try:
            amount, had_unit = read_amount(
                name, item.rest[name], self.rates if is_bandwidth else quantity.units
            )
        except InputError:
            if plain(name) in _VAGUE:
                return None
            raise
        target = self._rate if is_bandwidth else quantity.unit
        unit = f"converted to {target}" if had_unit else quantity.bare
        if is_in_bits and not had_unit:
            amount = amount / (1e6 * MEGABITS_PER_SECOND[self._rate])
            unit = f"converted from bit/s to {self._rate}"
        if quantity.unit == "ms" and not had_unit and self._delay_unit in MILLISECONDS.keys() - {"ms"}:
            amount = to_digits(amount * MILLISECONDS[self._delay_unit], 12)
            unit = f"converted from {self._delay_unit} to ms"
        del item.rest[name]
        is_converted_rate = is_bandwidth and (had_unit or is_in_bits)
        self._read[quantity.title, quantity.owner, name, unit, is_converted_rate] += 1
        return amount

    def notes(self) -> list[str]:
        """Tell the user which attribute each quantity came from, and in what unit."""
        notes = []
        for (title, owner, name, unit, is_converted_rate), count in self._read.items():
            note = f'{title} of {counted(count, owner)} is from "{self._titles.get(name, name)}", {unit}.'
            notes.append(UnitNote.of(note, "bandwidth", self._rate) if is_converted_rate else note)
        return notes
