"""GML's syntax: nested lists of keys and values.

networkx's reader refuses repeated labels, undeclared parallel links and text that is not ASCII,
all of which real files have.
"""

import html
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from scfp_gui.model.errors import InputError
from scfp_gui.model.limits import MAX_NESTING
from scfp_gui.model.wording import quoted

_TOKEN = re.compile(r'\n|#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
_KEY = re.compile(r"[^\W\d][\w.:-]*")
_INTEGER = re.compile(r"[+-]?[0-9]{1,30}")
_REAL = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_ENTITY = re.compile(r"&#?\w{1,32};")  # html.unescape alone would also change "R&regional"


class Entry(NamedTuple):
    """A key with its value, and the line that it is on."""

    key: str
    value: "int | float | str | list[Entry]"
    line: int


def parse_gml(text: str, advance: Callable[[float], None]) -> list[Entry]:
    """Return the outermost entries. `advance` is told the share read. Raises InputError."""
    top: list[Entry] = []
    current = top
    unclosed: list[tuple[Entry, list[Entry]]] = []
    tokens = _tokens(text, advance)
    runaway = ""  # a lost quote shows only further on, so a message points back to the likely place
    for key, line in tokens:
        if key == "]":
            if not unclosed:
                raise InputError(f'line {line}: this "]" closes nothing')
            current = unclosed.pop()[1]
            continue
        if not _KEY.fullmatch(key):
            found = quoted(key.strip('"'))
            raise InputError(f"line {line}: expected the name of an attribute, found {found}{runaway}")
        token, token_line = next(tokens, ("]", line))
        if token == "]":
            raise InputError(f"line {line}: {quoted(key)} has no value{runaway}")
        if token == "[":
            if len(unclosed) == MAX_NESTING:
                raise InputError(f"line {line}: lists are nested deeper than the limit of {MAX_NESTING}")
            children: list[Entry] = []
            current.append(Entry(key, children, line))
            unclosed.append((current[-1], current))
            current = children
            continue
        if token_line != line and _KEY.fullmatch(token):
            raise InputError(f"line {line}: {quoted(key)} has no value{runaway}")
        if token[0] == '"' and (len(token) == 1 or token[-1] != '"'):
            raise InputError(f"line {line}: the text has no closing quote{runaway}")
        if "\n" in token and not runaway:
            runaway = f"; is a quote missing on line {line}?"
        current.append(Entry(key, _value(token), line))
    if unclosed:
        entry = unclosed[-1][0]
        raise InputError(f'line {entry.line}: the file ends before "{entry.key} [" is closed')
    return top


def _tokens(text: str, advance: Callable[[float], None]) -> Iterator[tuple[str, int]]:
    line = 1
    for count, match in enumerate(_TOKEN.finditer(text)):
        if count % 100_000 == 0:
            advance(match.start() / len(text))
        token = match[0]
        if token[0] not in "\n#":
            yield token, line
        line += token.count("\n")


def _value(token: str) -> int | float | str:
    if token[0] == '"':
        return _ENTITY.sub(_character, token[1:-1])
    if _INTEGER.fullmatch(token):
        return int(token)
    return float(token) if _REAL.fullmatch(token) else token


def _character(entity: re.Match[str]) -> str:
    # networkx writes a control character as its number, which the rules of HTML would drop.
    code = entity[0][2:-1]
    if entity[0][1] == "#" and code.isdecimal() and 0 < int(code) < 128:
        return chr(int(code))
    return html.unescape(entity[0])
