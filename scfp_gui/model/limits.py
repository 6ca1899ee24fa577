"""The largest inputs that the program takes."""

import re
from itertools import accumulate

from scfp_gui.model.errors import InputError

MAX_FILE_BYTES = 256 * 2**20
MAX_NODES = 200_000
MAX_LINKS = 1_000_000
MAX_REQUESTS = 1_000_000
MAX_FAILURES = 100_000
MAX_STAGES = 64
MAX_NESTING = 100

TOO_DEEP = f"lists or objects are nested deeper than the limit of {MAX_NESTING}"
_ALL_BUT_BRACKETS = re.compile(r'(?:"[^"\\]*+(?:\\.[^"\\]*+)*+"?|[^"\[\]{}]++)++', re.DOTALL)


def check_count(count: int, limit: int, things: str) -> None:
    """Raise InputError if there are more `things` than the limit."""
    if count > limit:
        raise InputError(f"{count:,} {things} are more than the limit of {limit:,}")


def check_nesting(json_text: str) -> None:
    """Raise InputError if JSON text nests more deeply than the limit."""
    steps = (1 if bracket in "[{" else -1 for bracket in _ALL_BUT_BRACKETS.sub("", json_text))
    if any(depth > MAX_NESTING for depth in accumulate(steps)):
        raise InputError(TOO_DEEP)
