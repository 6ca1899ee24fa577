"""The many ways in which files spell a unit."""

import re
from functools import lru_cache

_RATE = re.compile(
    r"(k|kilo|m|mega|g|giga|t|tera|)\s?(?:bits?|(?-i:b))\s?(?:/|per|p)\s?(?:s|secs?|seconds?)", re.IGNORECASE
)
_SECONDS = re.compile(r"(m|milli|u|µ|μ|micro|n|nano|)(?:s|secs?|seconds?)", re.IGNORECASE)
_SMALL_PREFIXES = {"milli": "m", "micro": "u", "nano": "n"}
_OTHERS = {
    "min": r"min(?:ute)?s?",
    "h": r"h|hrs?|hours?",
    "d": r"d|days?",
    "km": r"kms?|kilomet(?:re|er)s?",
    "m": r"met(?:re|er)s?",
    "mi": r"mi|miles?",
}


@lru_cache(maxsize=256)
def usual_spelling(unit: str) -> str:
    """Return a unit as the tables of factors spell it, or unchanged if it is none of theirs.

    >>> [usual_spelling(unit) for unit in ("msec", "Gbit/sec", "megabits per second", "Hours", "GB/s")]
    ['ms', 'Gbit/s', 'Mbit/s', 'h', 'GB/s']
    """
    if rate := _RATE.fullmatch(unit):
        return rate[1][:1].upper().replace("K", "k") + "bit/s"
    if seconds := _SECONDS.fullmatch(unit):
        prefix = seconds[1].lower()
        return _SMALL_PREFIXES.get(prefix, prefix) + "s"
    return next((usual for usual, words in _OTHERS.items() if re.fullmatch(words, unit, re.IGNORECASE)), unit)
