"""An account of the attributes that were not used, with a warning for any that would change results."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from scfp_gui.formats.notes import warning
from scfp_gui.formats.raw_graph import Attributes
from scfp_gui.model import Link, Node, Request
from scfp_gui.model.wording import quoted, some_of

_MOST_NAMED = 30
_UNTITLED = re.compile(r"column ([0-9]+)")
_UNIT = re.compile(r"(?:^|[\s_-])units?$", re.IGNORECASE)
_OF_A_CHAIN = re.compile(r"chain|vnf|sfc|function", re.IGNORECASE)
_STARTS_AS_NUMBER = re.compile(r"\s*\.?[0-9]")


class _Hint(NamedTuple):
    """A field, its word in the option `columns`, and what the name of an attribute that holds it has."""

    field: str
    choice: str
    pattern: str


_HINTS = {
    "link": (
        _Hint("capacity", "capacity", r"cap|band|bw|speed|rate|throughput|bps|bit/s"),
        _Hint("delay", "delay", r"delay|latenc|rtt"),
        _Hint("cost", "cost", r"cost|price"),
    ),
    "node": (_Hint("capacity", "node_capacity", r"cap|cpu|cores|comput"),),
    "request": (
        _Hint("bandwidth", "bandwidth", r"cap|band|bw|rate|throughput|bps|bit/s|size|amount|demand|traffic"),
        _Hint("duration", "duration", r"dur|life|hold|ttl|\blease|servicetime"),
        _Hint("max_delay", "max_delay", r"delay|latenc|deadline|sla\b"),
        _Hint("load", "load", r"cpu|cores|comput|load"),
        _Hint("duration", "end", r"(?:^|[\s_-])end|finish|depart|leav|expir|stop|release|until"),
        _Hint("arrival", "arrival", r"arriv|start|begin|time|date|slot"),
        _Hint("profit", "profit", r"profit|revenue|reward|price|income"),
    ),
}
_ABSENT = {"capacity": None, "delay": 0, "cost": 1, "bandwidth": 1, "load": 1, "profit": 1}


def unused_notes(owner: str, items: Sequence[Link] | Sequence[Node] | Sequence[Request]) -> list[str]:
    """Name what the links, nodes or requests keep under `extra`. `owner` is "link", "node" or "request"."""
    examples: Attributes = {}
    for item in items:
        if isinstance(item.extra, dict):
            examples |= item.extra
    if not examples:
        return []
    notes = [
        f'Other {owner} attributes are kept under "extra" but not used: {some_of(examples, _MOST_NAMED)}.'
    ]
    lacking = [
        hint
        for hint in _HINTS[owner]
        if all(getattr(item, hint.field) == _ABSENT.get(hint.field) for item in items)
    ]
    amounts = [name for name, value in examples.items() if _STARTS_AS_NUMBER.match(str(value))]
    if untitled := [found[1] for name in amounts if (found := _UNTITLED.fullmatch(name))]:
        choice = (lacking or _HINTS[owner])[0].choice
        fault = f"The {owner}s' numbers in column {some_of(untitled)} have no title, and were not used."
        notes.append(
            warning(f'{fault} If they matter, say what they are (--columns "{choice}={untitled[0]}").')
        )
    if owner == "request" and not any(getattr(item, "chain", ()) for item in items):
        notes += _chain_warnings([name for name in examples if name not in amounts])
    for name in amounts:
        if hint := next((hint for hint in lacking if re.search(hint.pattern, name, re.IGNORECASE)), None):
            lacking.remove(hint)
            fault = f"The {owner}s' {quoted(name)} was not used."
            advice = (
                f'If it is their {hint.choice.replace("_", " ")}, say so (--columns "{hint.choice}={name}").'
            )
            notes.append(warning(f"{fault} {advice}"))
    return notes + ([] if owner == "node" else _unit_warnings(examples))


def graph_notes(attributes: Attributes) -> list[str]:
    """Name the attributes of a whole graph or file that were not used."""
    if not attributes:
        return []
    notes = [f"Other attributes of the file are not used: {some_of(attributes, _MOST_NAMED)}."]
    return notes + _unit_warnings(attributes)


def _chain_warnings(worded: list[str]) -> list[str]:
    for name in worded:
        untitled = _UNTITLED.fullmatch(name)
        if untitled or _OF_A_CHAIN.search(name):
            advice = f'If it is their chain, say so (--columns "chain={untitled[1] if untitled else name}").'
            return [warning(f"The requests' {quoted(name)} was not used. {advice}")]
    return []


def _unit_warnings(attributes: Attributes) -> list[str]:
    advice = "If amounts are in it, say so (--bandwidth-unit, --delay-unit or --time-unit)."
    return [
        warning(f"The unit {quoted(value)}, given as {quoted(name)}, was not applied. {advice}")
        for name, value in attributes.items()
        if _UNIT.search(name)
    ]
