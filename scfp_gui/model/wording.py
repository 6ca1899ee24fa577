"""Small pieces of notes and messages, written the same way everywhere."""

from collections.abc import Iterable
from math import floor, isclose, isfinite

_MOST_DECIMALS = 2
_ROUNDING = 1e-11  # a share this near to 1 is 1; a load this near to its capacity fits


def percent(share: float, decimals: int = 0) -> str:
    """Write a share as a percentage that is 0% or 100% only if the share is 0 or 1.

    >>> percent(0.5), percent(379 / 380), percent(1.00001)
    ('50%', '99.7%', '>100%')
    """
    is_whole = share == 0 or isclose(share, 1, rel_tol=_ROUNDING)
    for shown in range(decimals, max(decimals, _MOST_DECIMALS) + 1):
        if is_whole or round(100 * share, shown) not in (0, 100):
            return f"{share:,.{shown}%}"
    least = 10.0 ** -max(decimals, _MOST_DECIMALS)
    if share > 1:
        return ">100%"
    return f">{100 - least:g}%" if share > 0.5 else f"<{least:g}%"


def utilisation_text(share: float, decimals: int = 0) -> str:
    """Write load ÷ capacity rounded down, so that it never passes for the next step of the colours.

    >>> utilisation_text(0.796), utilisation_text(0.99996, 1), utilisation_text(1, 1), utilisation_text(0.004)
    ('79%', '99.9%', '100%', '0.4%')
    """
    steps = 100 * 10**decimals
    if not isfinite(share * steps):
        return "∞"
    floored = floor(share * steps + _ROUNDING * steps) / steps
    return percent(share) if floored in (0, 1) else percent(floored, decimals)


def counted(count: int, thing: str) -> str:
    """Write a count with its noun, as "1 link" or "1,200 links"."""
    return f"{count:,} {thing}{'' if count == 1 else 's'}"


def some_of(names: Iterable[str], most: int = 5) -> str:
    """List the first few different names, and say how many more there are."""
    distinct = list(dict.fromkeys(names))
    rest = f" and {len(distinct) - most:,} more" if len(distinct) > most else ""
    return ", ".join(distinct[:most]) + rest


def quoted(value: object) -> str:
    """Quote a value for a message, on one line and cut short if it is long."""
    text = " ".join(str(value).split())
    return f'"{text}"' if len(text) <= 40 else f'"{text[:39]}…"'
