"""Printing. Results go to standard output and remarks to standard error, always as plain text."""

import io
import re
import sys
from collections.abc import Iterable, Sequence

INTERRUPTED = 130  # the shell's exit status for Ctrl+C, which lets a script's loop stop too
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def say(text: str) -> None:
    """Print a result."""
    print(_printable(text), flush=True)


def remark(text: str) -> None:
    """Print a remark."""
    print(_printable(text), file=sys.stderr, flush=True)


def columns(rows: Iterable[Sequence[str]]) -> str:
    """Lay rows of cells out in aligned columns."""
    listed = list(rows)
    widths = [max(map(len, column)) for column in zip(*listed, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in listed)


def tolerate_any_text() -> None:
    """Keep a label or a Greek letter from crashing a console with a legacy code page."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def _printable(text: str) -> str:
    # Names from a file must not steer the terminal.
    return _CONTROL_CHARACTER.sub(lambda found: f"\\x{ord(found[0]):02x}", text)
