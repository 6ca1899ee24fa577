"""Arithmetic on numbers as they are written, in decimal, where binary would leave rounding errors."""

from collections.abc import Iterable
from decimal import Context, Decimal
from fractions import Fraction
from math import gcd, lcm

# Our own context, because a user's program may have changed the thread's.
_CONTEXT = Context(prec=40)


def sum_as_written(first: float, second: float) -> float:
    """Add two numbers so that 0.1 + 0.2 is 0.3."""
    return float(_CONTEXT.add(Decimal(repr(float(first))), Decimal(repr(float(second)))))


def to_digits(value: float, digits: int) -> float:
    """Round a number to so many significant digits."""
    return float(f"{value:.{digits}g}")


def as_written(value: float) -> Fraction:
    """Return a number to the 15 digits that survive a change of units: 3 × 1e-9 is 3e-9 again."""
    return Fraction(f"{value:.15g}")


def common_step(values: Iterable[float | Fraction]) -> Fraction:
    """Return the largest number of which all the values are whole multiples, or 0 if they are all 0."""
    exact = [value if isinstance(value, Fraction) else as_written(value) for value in set(values)]
    numerator = gcd(*(value.numerator for value in exact))
    denominator = lcm(*(value.denominator for value in exact))
    return Fraction(numerator, denominator)
