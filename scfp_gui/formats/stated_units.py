"""Units that a file states apart from its amounts: in another attribute, or once for the whole graph."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from scfp_gui.formats.field_names import ARRIVAL_NAMES, DURATION_NAMES, END_NAMES, names_of
from scfp_gui.formats.quantities import BANDWIDTH, LINK_LENGTH, RETURN_CAPACITY
from scfp_gui.formats.raw_graph import Attributes, RawDemand, RawLink
from scfp_gui.formats.values import plain
from scfp_gui.model import Link, Request
from scfp_gui.model.amounts import KILOMETRES, MEGABITS_PER_SECOND, MILLISECONDS, as_number
from scfp_gui.model.fields import field_of
from scfp_gui.model.unit_names import usual_spelling
from scfp_gui.model.units import DURATIONS


class _Family(NamedTuple):
    """Attributes that share their `units`. `subjects` are further words by which a unit refers to them."""

    names: tuple[str, ...]
    units: Mapping[str, float]
    subjects: tuple[str, ...] = ()


_CAPACITIES = tuple(name for name in names_of(field_of(Link, "capacity")) if name != "linkspeedraw")
_OF_LINKS = (
    _Family((*_CAPACITIES, *RETURN_CAPACITY.names), MEGABITS_PER_SECOND, ("", "linkcapacity", "rate")),
    _Family(names_of(field_of(Link, "delay")), MILLISECONDS, ("",)),
    _Family(LINK_LENGTH.names, KILOMETRES, ("", "length")),
)
_OF_DEMANDS = (
    _Family(BANDWIDTH.names, MEGABITS_PER_SECOND, ("",)),
    _Family((*ARRIVAL_NAMES, *DURATION_NAMES, *END_NAMES), DURATIONS, ("",)),
    _Family(names_of(field_of(Request, "max_delay")), MILLISECONDS, ("delay", "latency")),
)


def attach_link_units(links: Sequence[RawLink], whole: Attributes) -> set[str]:
    """Write each stated unit after the plain numbers that it is for. Return the keys of `whole` that were."""
    return _attach(links, whole, _OF_LINKS)


def attach_demand_units(demands: Sequence[RawDemand], whole: Attributes) -> set[str]:
    """Do for demands what `attach_link_units` does for links."""
    return _attach(demands, whole, _OF_DEMANDS)


def _attach(items: Sequence[RawLink | RawDemand], whole: Attributes, families: Sequence[_Family]) -> set[str]:
    keys = {key for item in items for key in item.attributes}
    own = sorted(key for key in keys if _subject(key) is not None)
    general = [statement for key, value in whole.items() for statement in _statements(key, value)]
    used = set()
    for item in items if own or general else ():
        for key in own:
            statements = _statements(key, item.attributes.get(key))
            if sum(_apply(item.attributes, subject, unit, families) for _, subject, unit in statements):
                del item.attributes[key]
        used |= {key for key, subject, unit in general if _apply(item.attributes, subject, unit, families)}
    return used


def _subject(key: str) -> str | None:
    """Return "capacity" for "capacity_unit", nothing for "unit", and None for what names no unit."""
    name = plain(key).removesuffix("s")
    if name.endswith("unit"):
        return name.removesuffix("unit")
    return name.removeprefix("unit").removeprefix("of") if name.startswith("unit") else None


def _statements(key: str, value: object) -> list[tuple[str, str, str]]:
    """List the key, what it speaks of and the unit, for "delay_unit": "us" or "units": {"delay": "us"}."""
    subject = _subject(key)
    if subject is None or value is None:
        return []
    if isinstance(value, dict):
        return [(key, plain(str(name)), str(unit).strip()) for name, unit in value.items()]
    return [(key, subject, str(value).strip())]


def _apply(attributes: Attributes, subject: str, unit: str, families: Sequence[_Family]) -> bool:
    for family in families:
        if usual_spelling(unit) in family.units and subject in (*family.names, *family.subjects):
            # A unit for "duration" says nothing of the arrival beside it.
            is_specific = subject != "time" and any(plain(key) == subject for key in attributes)
            names = (subject,) if is_specific else family.names
            bare = [key for key, value in attributes.items() if plain(key) in names and _is_bare(value)]
            for key in bare:
                attributes[key] = f"{attributes[key]} {unit}"
            return bool(bare)
    return False


def _is_bare(value: object) -> bool:
    text = str(value).strip()
    return text[:1] in "0123456789." and as_number(text) is not None
