"""A swept parameter's values as one line of text."""

import json
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from scfp_gui.model import InputError
from scfp_gui.model.limits import check_count

_MOST_VALUES = 10_000
_NUMBER = r"(-?\d*\.?\d+(?:[eE][-+]?\d{1,3})?)"
_RANGE = re.compile(rf"{_NUMBER}\s*\.\.\s*{_NUMBER}(?:\s*(step|times)\s*{_NUMBER})?")
_ITEM = re.compile(r'\s*("(?:[^"\\]|\\.)*"|[^,]+)')


def parse_values(text: str) -> tuple[Any, ...]:
    """Read numbers, words, quoted text, `10..50 step 10` and `1..64 times 2`, with commas between."""
    items = filter(None, (item.strip() for item in _ITEM.findall(text)))
    return tuple(value for item in items for value in _expand(item))


def format_values(values: Sequence[Any]) -> str:
    """Write values with commas between, and quote those that are not plain words or numbers."""

    def is_word(value: Any) -> bool:
        return isinstance(value, str) and bool(re.fullmatch(r"[a-z][\w-]*", value)) and _one(value) == value

    return ", ".join(v if is_word(v) else json.dumps(v, ensure_ascii=False, default=str) for v in values)


def _one(item: str) -> Any:
    if re.fullmatch(_NUMBER, item):
        return int(item) if re.fullmatch(r"-?\d{1,99}", item) else float(item)
    try:
        return json.loads(item) if item[0] == '"' or item in ("true", "false") else item
    except ValueError:
        raise InputError(f"{item} is not properly quoted") from None


def _expand(item: str) -> list[Any]:
    if ".." not in item or item[0] == '"':
        return [_one(item)]
    found = _RANGE.fullmatch(item)
    if not found:
        raise InputError(f'"{item}" is not a range such as 10..50 step 10, or 1..64 times 2')
    # Decimals, so that 0..0.3 step 0.1 ends on 0.3.
    value = Decimal(found[1])
    last = Decimal(found[2])
    step = Decimal(found[4] or 1)
    is_geometric = found[3] == "times"
    rises = (step > 1 and value > 0) if is_geometric else step > 0
    if value > last or not rises:
        raise InputError(f'the range "{item}" must rise from its first value to its last')
    values = []
    while value <= last:
        values.append(int(value) if value == int(value) else float(value))
        check_count(len(values), _MOST_VALUES, "values in a range")
        value = value * step if is_geometric else value + step
    return values
