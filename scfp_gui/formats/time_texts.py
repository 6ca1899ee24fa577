"""Spans of time and dates, as files write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime
from typing import NamedTuple

from scfp_gui.model.amounts import as_number
from scfp_gui.model.unit_names import usual_spelling
from scfp_gui.model.units import DURATIONS

_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_TERM = re.compile(rf"({_NUMBER}) ?([^\W\d]+),? ?")
_CLOCK = re.compile(r"([0-9]{1,6}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]+)?))?")
_ISO_SPAN = re.compile(r"P(?:([0-9.]+)D)?T?(?:([0-9.]+)H)?(?:(?<=[TH])([0-9.]+)M)?(?:([0-9.]+)S)?")
_YEAR_FIRST = re.compile(r"([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})(?![0-9])(.*)")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.])([0-9]{1,2})\2([0-9]{4})(?![0-9])(.*)")
_TIME_OF_DAY = re.compile(r",?[ T]?([0-9]{1,2})(:[0-9:.]+) ?([AP]M)? ?(Z|UTC|[+-][0-9:]+)?", re.IGNORECASE)


class Span(NamedTuple):
    """An amount of time in a unit of `DURATIONS`."""

    amount: float
    unit: str


def read_span(text: str) -> Span | None:
    """Read "2 min", "1h30m", "0:05:00", "1 day, 2:00:00" or "PT5M". Return None for anything else."""
    terms: list[tuple[str | None, str]] = []
    if (iso := _ISO_SPAN.fullmatch(text)) and any(iso.groups()):
        return _total(zip(iso.groups(), ("d", "h", "min", "s"), strict=True))
    at = 0
    while term := _TERM.match(text, at):
        terms.append((term[1], "min" if term[2] == "m" else usual_spelling(term[2])))
        at = term.end()
    if clock := _CLOCK.fullmatch(text, at):
        terms += [(clock[1], "h"), (clock[2], "min"), (clock[3] or "0", "s")]
    elif at < len(text):
        return None
    return _total(terms)


def _total(terms: Iterable[tuple[str | None, str]]) -> Span | None:
    spans = []
    for text, unit in terms:
        amount = as_number(text or "0")
        if amount is None or unit not in DURATIONS:
            return None
        if text:
            spans.append(Span(amount, unit))
    if len(spans) < 2:
        return spans[0] if spans else None
    return Span(sum(span.amount * DURATIONS[span.unit] for span in spans) / DURATIONS["s"], "s")


def is_date(text: str) -> bool:
    """Tell whether a text starts as a date does."""
    return bool(_YEAR_FIRST.match(text) or _YEAR_LAST.match(text))


def has_year_last_with_slashes(text: str) -> bool:
    """Tell whether a date is written as 03/04/2026 is, whose order differs between countries."""
    found = _YEAR_LAST.match(text)
    return found is not None and found[2] != "."


def read_date(text: str, day_first: bool) -> datetime | None:
    """Read a date, with any time of day. One without a zone is taken as UTC. Return None if it is no date."""
    if found := _YEAR_FIRST.fullmatch(text):
        year, month, day, rest = found.groups()
    elif found := _YEAR_LAST.fullmatch(text):
        day, mark, month, year, rest = found.groups()
        if not day_first and mark != ".":
            day, month = month, day
    else:
        return None
    time = _iso_time(rest)
    with suppress(ValueError):
        moment = datetime.fromisoformat(f"{year}-{month:0>2}-{day:0>2}{time}")
        return moment if moment.tzinfo else moment.replace(tzinfo=UTC)
    return None


def _iso_time(text: str) -> str:
    found = _TIME_OF_DAY.fullmatch(text)
    if not found:
        return text
    hour = int(found[1])
    if found[3]:
        hour = hour % 12 + (12 if found[3].upper() == "PM" else 0)
    return f"T{hour:02}{found[2]}{(found[4] or '').upper().replace('UTC', 'Z')}"
