"""Finding the place of the faults that JSON decoders report without one.

These searches are slow, and run only once a text has been refused. They go by tokens, so that a word
or a bracket in a string is never blamed. Each returns an offset, or None if it finds nothing.
"""

import re
import sys
from collections.abc import Callable
from json import loads
from math import isinf

from scfp_gui.model.limits import MAX_NESTING

_TOKEN = re.compile(
    r'(?P<string>"[^"\\]*+(?:\\.[^"\\]*+)*+"?)(?P<colon>\s*+:)?|[\[\]{}]|[\w.+-]++', re.DOTALL
)
_NUMBER = re.compile(r"-?[0-9]+(?P<fraction>(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?)")
_ESCAPE = re.compile(r"\\(?:ud[89ab]..\\ud[c-f]..|(?P<half>ud[89a-f]..)|.)", re.IGNORECASE)


def with_place(cause: str, text: str, offset: int | None) -> str:
    """Return `cause`, led by the line and column of `offset` if that is known."""
    if offset is None:
        return cause
    # Editors also end a line at a lone carriage return, which Python's decoder does not.
    before = text[:offset].replace("\r\n", "\n").replace("\r", "\n")
    line = before.count("\n") + 1
    column = len(before) - before.rfind("\n")
    return f"line {line}, column {column}: {cause}"


def find_constant(text: str, name: str) -> int | None:
    """Find the first bare word `name`, such as NaN."""
    return _find_token(text, lambda token: token.startswith(name))


def find_long_integer(text: str) -> int | None:
    """Find the first whole number with more digits than Python reads."""

    def is_too_long(token: str) -> bool:
        digits = token.removeprefix("-")
        return digits.isdecimal() and len(digits) > sys.get_int_max_str_digits()

    return _find_token(text, is_too_long)


def find_overflow(text: str) -> int | None:
    """Find the first number that is too large for a float, such as 1e999."""
    for token in _TOKEN.finditer(text):
        number = _NUMBER.fullmatch(token[0])
        if number and isinf(float(number[0])):
            # A whole number of that size is allowed under "extra", so it may not be the fault.
            return token.start() if number["fraction"] else None
    return None


def find_half_surrogate(text: str) -> int | None:
    """Find the first escape that is half of a surrogate pair."""
    return next((escape.start() for escape in _ESCAPE.finditer(text) if escape["half"]), None)


def find_too_deep(text: str) -> int | None:
    """Find the first bracket that passes the limit of nesting."""
    depth = 0
    for token in _TOKEN.finditer(text):
        if token[0] in ("[", "{"):
            depth += 1
        elif token[0] in ("]", "}"):
            depth -= 1
        if depth > MAX_NESTING:
            return token.start()
    return None


def find_repeat(text: str, field: str) -> int | None:
    """Find the second `field` in the first object to end that has two, as a decoder meets them."""
    open_objects: list[list[int]] = []
    for token in _TOKEN.finditer(text):
        if token[0] == "{":
            open_objects.append([])
        elif token["colon"] and loads(token["string"]) == field:
            open_objects[-1].append(token.start())
        elif token[0] == "}":
            offsets = open_objects.pop()
            if len(offsets) > 1:
                return offsets[1]
    return None


def _find_token(text: str, is_wanted: Callable[[str], bool]) -> int | None:
    return next((token.start() for token in _TOKEN.finditer(text) if is_wanted(token[0])), None)
