"""Graphviz's syntax, parsed by pydot one statement at a time.

pydot gives no line numbers, cannot be stopped, and takes milliseconds a statement, so it gets them singly.
"""

import re
import threading
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from scfp_gui.model.errors import InputError
from scfp_gui.model.wording import quoted

_COMMENT = r"//[^\n]*|/\*.*?(?:\*/|\Z)|(?m:^[ \t]*\#[^\n]*)"
_STRING = r'"(?:[^"\\]|\\.)*+"'
OPENING = re.compile(
    rf"(?:\s|{_COMMENT})*+(?P<strict>strict\s+)?(?P<kind>graph|digraph)\b\s*(?P<name>{_STRING}|[\w.]+)?\s*\{{",
    re.IGNORECASE | re.DOTALL,
)
_TOKEN = re.compile(rf"(?P<comment>{_COMMENT})|{_STRING}|--|->|[\w.]+|\S", re.DOTALL)
_JOINERS = ("--", "->", "=", ":", "+", "-")
_MOST_DEPTH = 6  # pydot's time doubles with each level
_PARSING = threading.Lock()  # pydot's parser is not safe for threads


class Statement(NamedTuple):
    """One statement of a graph's body, as the `obj_dict` of a pydot graph that holds only it."""

    line: int
    contents: dict[str, Any]


def statements(text: str, start: int, kind: str, advance: Callable[[float], None]) -> Iterator[Statement]:
    """Parse the body that begins at `start`. `advance` is told the share read. Raises InputError."""
    from pydot.dot_parser import GraphParser
    from pyparsing import ParseBaseException

    line = 1
    counted_to = 0
    for count, (begin, end) in enumerate(_spans(text, start)):
        if count % 50 == 0:
            advance(begin / len(text))
        line += text.count("\n", counted_to, begin)
        counted_to = begin
        try:
            with _PARSING:
                parsed = GraphParser.parser.parse_string(f"{kind} {{{text[begin:end]}\n}}", parse_all=True)
        except (ParseBaseException, RecursionError, TypeError) as error:
            place = line + getattr(error, "lineno", 1) - 1
            raise InputError(f"line {place}: not valid Graphviz: {quoted(text[begin:end])}") from None
        yield Statement(line, parsed[0].obj_dict)


def _spans(text: str, start: int) -> Iterator[tuple[int, int]]:
    """Yield where each outermost statement begins and ends."""
    unclosed: list[int] = []
    begin = None
    last = ";"
    before_last = ";"
    for match in _TOKEN.finditer(text, start):
        token = match[0]
        if match["comment"]:
            continue
        if not unclosed:
            is_in_subgraph = last.lower() == "subgraph" or (
                before_last.lower() == "subgraph" and token == "{"
            )
            goes_on = last in _JOINERS or token in (*_JOINERS[:-1], "[") or is_in_subgraph
            if begin is not None and (token in (";", "}") or not goes_on):
                yield begin, match.start()
                begin = None
            if token == "}":
                _check_nothing_follows(text, match.end())
                return
            if begin is None and token != ";":
                begin = match.start()
        is_in_markup = bool(unclosed) and text[unclosed[-1]] == "<"
        if token == "<" or (token in ("{", "[") and not is_in_markup):
            unclosed.append(match.start())
            if len(unclosed) > _MOST_DEPTH:
                raise InputError(
                    f"line {_line(text, match.start())}: brackets are nested deeper than {_MOST_DEPTH}"
                )
        elif unclosed and token in ((">", "->") if is_in_markup else ("}", "]")):
            unclosed.pop()
        before_last = last
        last = token
    opened = unclosed[-1] if unclosed else start - 1
    raise InputError(
        f'line {_line(text, opened)}: the Graphviz file ends before this "{text[opened]}" is closed'
    )


def _check_nothing_follows(text: str, start: int) -> None:
    for match in _TOKEN.finditer(text, start):
        if not match["comment"] and match[0] != ";":
            raise InputError(
                f'line {_line(text, match.start())}: there is more after the graph\'s closing "}}"'
            )


def _line(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1
