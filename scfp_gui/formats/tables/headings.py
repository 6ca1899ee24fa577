"""What a table's column titles mean."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct

from scfp_gui.formats.field_names import (
    ARRIVAL_NAMES,
    CHAIN_NAMES,
    CHOICES,
    DURATION_NAMES,
    END_NAMES,
    LOAD_NAMES,
    Kind,
    names_of,
    value_fields,
)
from scfp_gui.formats.quantities import BANDWIDTH, LINK_LENGTH
from scfp_gui.formats.tables.grid import Cell, cell_text
from scfp_gui.formats.values import plain
from scfp_gui.model import Link, Node, Request
from scfp_gui.model.amounts import KILOMETRES, MEGABITS_PER_SECOND, MILLISECONDS
from scfp_gui.model.errors import InputError, suggest
from scfp_gui.model.unit_names import usual_spelling
from scfp_gui.model.units import DURATIONS, is_rate


def _declared(record: type[Struct], *only: str) -> dict[str, tuple[str, ...]]:
    """Return the titles of each of a record's fields, or `only` of some."""
    titles = {}
    for field in value_fields(record):
        # LinkSpeedRaw is in bit/s, which is known only while it keeps its own title.
        titles[field.name] = tuple(name for name in names_of(field) if name != "linkspeedraw")
    return {name: titles[name] for name in only or titles}


_NUMBERED_ENDS = ("vertex", "endpoint", "end")
_SOURCES = ("source", "src", "from", "origin", "ingress", "start", "u", "node1", "nodea", "sitea")
_TARGETS = (
    "target",
    "dst",
    "dest",
    "destination",
    "to",
    "egress",
    "sink",
    "end",
    "v",
    "node2",
    "nodeb",
    "siteb",
)
_ENDS = {
    "source": (*_SOURCES, *(f"{word}1" for word in _NUMBERED_ENDS), "aend", "nodei", "nodeu"),
    "target": (*_TARGETS, *(f"{word}2" for word in _NUMBERED_ENDS), "zend", "bend", "nodej", "nodev"),
}
# Notes list the columns in this order.
_SYNONYMS: dict[Kind, dict[str, tuple[str, ...]]] = {
    "links": {
        **_ENDS,
        "id": ("id", "link", "edge"),
        **_declared(Link, "capacity", "delay"),
        "distance": LINK_LENGTH.names,
        **_declared(Link),
    },
    "nodes": {"id": ("id", "node", "site", "name"), **_declared(Node)},
    "requests": {
        **_ENDS,
        "id": ("id", "request", "name"),
        "bandwidth": BANDWIDTH.names,
        "chain": CHAIN_NAMES,
        "load": LOAD_NAMES,
        **_declared(Request, "arrival", "duration", "profit", "max_delay", "max_stretch"),
        **_declared(Request),
        "arrival": ARRIVAL_NAMES,
        "end": END_NAMES,
    },
}
_ONLY_IN_REQUESTS = {
    "demand",
    "traffic",
    "request",
    "arrival",
    "arrivaltime",
    "duration",
    "lifetime",
    "profit",
    *CHAIN_NAMES,
}
_ONLY_IN_LINKS = {"capacity", "cap", "linkcapacity", "linkfwdcap", "speed"}
_UNITS = {unit.lower(): unit for unit in MEGABITS_PER_SECOND if unit[:1] in "kMGT" and len(unit) > 3}
_UNITS |= {unit: unit for unit in (*MILLISECONDS, "bps", "bit/s", "km")}
_BRACKETED = re.compile(r"(.+?)\s*[(\[（]([^()\[\]（）]*)[)\]）]")
_SUFFIXED = re.compile(r"(.+?)[\s_-]+(?:in[\s_])?(\S+)")
_CAMEL_CASE = re.compile(r"(.*[a-z])([A-Z][a-z]+)")
_BYTES = re.compile(r"[kKMGT]?i?(?:B|[bB]ytes?)(?:(?:/|[pP])[sS](?:ec)?)?")


class Heading(NamedTuple):
    """A title such as "Capacity (Gbps)" has the `name` "capacity" and the `unit` "Gbps"."""

    title: str
    name: str
    unit: str = ""


@lru_cache(maxsize=1024)
def heading_of(cell: Cell) -> Heading:
    """Split a column's title into a name and any unit, or whatever else it has in brackets."""
    title = cell_text(cell).lstrip("#").strip()
    if found := _BRACKETED.fullmatch(title):
        return _with_unit(title, found[1], found[2].strip().removeprefix("in "))
    found = _SUFFIXED.fullmatch(title) or _CAMEL_CASE.fullmatch(title)
    if found and _is_suffix(found[2], plain(found[1])):
        return _with_unit(title, found[1], found[2])
    return Heading(title, plain(title))


def _with_unit(title: str, name: str, unit: str) -> Heading:
    unit = _in_usual_case(unit)
    # Without a unit, a "length" may be a routing weight.
    is_distance = plain(name) == "length" and unit in KILOMETRES
    return Heading(title, "distance" if is_distance else plain(name), unit)


def is_unit(text: str) -> bool:
    """Tell whether a text is a unit of rate, time or length, even one that is refused, such as bytes."""
    usual = usual_spelling(_in_usual_case(text))
    return any(usual in units for units in (MEGABITS_PER_SECOND, DURATIONS, KILOMETRES)) or bool(
        _BYTES.fullmatch(text)
    )


def _in_usual_case(unit: str) -> str:
    return unit if "B" in unit and "Bit" not in unit else _UNITS.get(unit.lower(), unit)


def _is_suffix(word: str, name: str) -> bool:
    usual = usual_spelling(word)
    # Elsewhere, "min" is likelier to mean the least.
    is_time = usual in DURATIONS and name in (*ARRIVAL_NAMES, *DURATION_NAMES, *END_NAMES)
    return word.lower() in _UNITS or usual in MILLISECONDS or is_rate(usual) or is_time


def rivals_of(headings: list[Heading], at: int) -> list[str]:
    """List the titles that differ from a column's only by what they have in brackets."""
    return [other.title for other in headings if other.name == headings[at].name and other != headings[at]]


def find_columns(headings: list[Heading], kind: Kind, mapping: Mapping[str, str]) -> dict[str, int]:
    """Return each field's column: the user's choice, else the first synonym that is there."""
    found = {
        CHOICES[kind][field]: _column(field, column, headings)
        for field, column in chosen_for(kind, mapping).items()
    }
    for field, synonyms in _SYNONYMS[kind].items():
        for synonym in () if field in found else synonyms:
            spellings = (
                synonym,
                f"{synonym}id",
                f"{synonym}node",
                f"{synonym}nodeid",
                f"{kind[:-1]}{synonym}",
            )
            matches = [
                at for at, h in enumerate(headings) if h.name in spellings and at not in found.values()
            ]
            if matches:
                found[field] = matches[0]
                break
    return found


def chosen_for(kind: Kind, mapping: Mapping[str, str]) -> dict[str, str]:
    """Return the part of a user's mapping that concerns this kind of table."""
    return {field: column for field, column in mapping.items() if field in CHOICES[kind]}


def kind_of(cells: list[Cell], expected: Kind | None, mapping: Mapping[str, str]) -> Kind | None:
    """Return what a table with this header lists, or None if these cells are no header."""
    headings = [heading_of(cell) for cell in cells]
    names = {heading.name for heading in headings}
    # Nodes list functions too, but have no ends.
    has_ends = "source" in find_columns(headings, "links", {})
    telling = _ONLY_IN_REQUESTS if has_ends else _ONLY_IN_REQUESTS - {"functions", "vnfs"}
    # A link may have traffic or a lifetime, but a request has no capacity, nor traffic beside its bandwidth.
    has_both = bool(names & {"bandwidth", "bw"} and "traffic" in names)
    is_of_links = bool(names & _ONLY_IN_LINKS or has_both) and not names & {*CHAIN_NAMES, *ARRIVAL_NAMES[:2]}
    likely: Kind = "requests" if names & telling and not is_of_links else "links"
    for kind in (expected,) if expected else (likely, "nodes"):
        by_name = {
            field: column for field, column in chosen_for(kind, mapping).items() if not column.isdigit()
        }
        if all(plain(heading_of(column).name) in names for column in by_name.values()):
            try:
                found = find_columns(headings, kind, by_name).keys()
            except InputError:
                return kind  # A name fits several titles, which the table will say.
            if kind == "nodes" and "id" in found and len(found) > 1:
                return kind
            if {"source", "target"} <= found or (kind == "requests" and "chain" in found and len(found) > 1):
                return kind
    return None


def _column(field: str, column: str, headings: list[Heading]) -> int:
    exact = [at for at, heading in enumerate(headings) if column.casefold() == heading.title.casefold()]
    alike = [at for at, heading in enumerate(headings) if heading_of(column).name == heading.name]
    if not exact and len(alike) > 1:
        titles = ", ".join(f'"{headings[at].title}"' for at in alike)
        raise InputError(f'columns: "{column}" for {field} could be any of {titles}')
    if exact or alike:
        return (exact or alike)[0]
    if column.isascii() and column.isdigit() and 1 <= int(column[:9]) <= len(headings):
        return int(column[:9]) - 1
    raise InputError(
        f'columns: there is no column "{column}" for {field}; {suggest(column, (h.title for h in headings))}'
    )
