"""What a table's column titles mean."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from msgspec import Struct

from scfp_gui.formats.demands import CHAIN_NAMES, LOAD_NAMES
from scfp_gui.formats.field_names import CHOICES, Kind, names_of, value_fields
from scfp_gui.formats.quantities import BANDWIDTH, LINK_LENGTH
from scfp_gui.formats.tables.grid import Cell, cell_text
from scfp_gui.formats.values import plain
from scfp_gui.model import Link, Node, Request
from scfp_gui.model.amounts import MEGABITS_PER_SECOND, MILLISECONDS
from scfp_gui.model.errors import InputError, suggest


def _declared(record: type[Struct], *only: str) -> dict[str, tuple[str, ...]]:
    """Return the titles of each of a record's fields, or `only` of some."""
    titles = {}
    for field in value_fields(record):
        # LinkSpeedRaw is in bit/s, which is known only while it keeps its own title.
        titles[field.name] = tuple(name for name in names_of(field) if name != "linkspeedraw")
    return {name: titles[name] for name in only or titles}


_ENDS = {
    "source": ("source", "src", "from", "origin", "ingress", "start", "u", "node1", "nodea", "sitea"),
    "target": (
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
    ),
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
_UNITS = {unit.lower(): unit for unit in MEGABITS_PER_SECOND if unit[:1] in "kMGT" and len(unit) > 3}
_UNITS |= {unit: unit for unit in (*MILLISECONDS, "bps", "bit/s", "km")}
_BRACKETED = re.compile(r"(.+?)\s*[(\[（]([^()\[\]（）]*)[)\]）]")
_SUFFIXED = re.compile(r"(.+?)[\s_-]+(?:in[\s_])?(\S+)")


class Heading(NamedTuple):
    """A title such as "Capacity (Gbps)" has the `name` "capacity" and the `unit` "Gbps"."""

    title: str
    name: str
    unit: str = ""


def heading_of(cell: Cell) -> Heading:
    """Split a column's title into a name and any unit."""
    title = cell_text(cell).lstrip("#").strip()
    if found := _BRACKETED.fullmatch(title):
        unit = found[2].strip().removeprefix("in ")
        return Heading(title, plain(found[1]), unit if "B" in unit else _UNITS.get(unit.lower(), unit))
    if (found := _SUFFIXED.fullmatch(title)) and found[2].lower() in _UNITS:
        return Heading(title, plain(found[1]), found[2] if "Bp" in found[2] else _UNITS[found[2].lower()])
    return Heading(title, plain(title))


def find_columns(headings: list[Heading], kind: Kind, mapping: Mapping[str, str]) -> dict[str, int]:
    """Return each field's column: the user's choice, else the first synonym that is there."""
    found = {
        CHOICES[kind][field]: _column(field, column, headings)
        for field, column in chosen_for(kind, mapping).items()
    }
    for field, synonyms in _SYNONYMS[kind].items():
        for synonym in () if field in found else synonyms:
            spellings = (synonym, f"{synonym}id", f"{synonym}node", f"{kind[:-1]}{synonym}")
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
    likely: Kind = "requests" if names & telling else "links"
    for kind in (expected,) if expected else (likely, "nodes"):
        by_name = {
            field: column for field, column in chosen_for(kind, mapping).items() if not column.isdigit()
        }
        if all(plain(heading_of(column).name) in names for column in by_name.values()):
            found = find_columns(headings, kind, by_name).keys()
            if kind == "nodes" and "id" in found and len(found) > 1:
                return kind
            if {"source", "target"} <= found or (kind == "requests" and "chain" in found and len(found) > 1):
                return kind
    return None


def _column(field: str, column: str, headings: list[Heading]) -> int:
    for at, heading in enumerate(headings):
        if column.casefold() == heading.title.casefold() or heading_of(column).name == heading.name:
            return at
    if column.isascii() and column.isdigit() and 1 <= int(column[:9]) <= len(headings):
        return int(column[:9]) - 1
    raise InputError(
        f'columns: there is no column "{column}" for {field}; {suggest(column, (h.title for h in headings))}'
    )
