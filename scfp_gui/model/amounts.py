"""Reading and writing amounts: the one place where text becomes a number, or a number text, for users.

There is a reader for each kind of author. `read_number` and `read_amount` take what programs write, and
`read_typed` what people type. There is a writer for each purpose, named `…_text`.
"""

import re
from collections.abc import Iterable, Mapping
from math import floor, isclose, isfinite, log10

from scfp_gui.model.decimals import to_digits
from scfp_gui.model.errors import InputError
from scfp_gui.model.unit_names import usual_spelling
from scfp_gui.model.wording import quoted

_PREFIXES = {"": 1e-6, "k": 1e-3, "K": 1e-3, "m": 1.0, "M": 1.0, "g": 1e3, "G": 1e3, "t": 1e6, "T": 1e6}
# Case matters in these: "GB/s" is bytes, and must not pass for bits.
MEGABITS_PER_SECOND = {
    prefix + unit: factor
    for prefix, factor in _PREFIXES.items()
    for unit in ("bps", "b/s", "bit/s", "bits/s", "bit", "b")
} | {prefix: _PREFIXES[prefix] for prefix in "kKMGT"}
MILLISECONDS = {"s": 1e3, "ms": 1.0, "us": 1e-3, "µs": 1e-3, "μs": 1e-3, "ns": 1e-6}
KILOMETRES = {"km": 1.0, "m": 1e-3, "mi": 1.609344}
# For each unit that a field may be declared in, the factors that convert others to it.
UNITS: dict[str, dict[str, float]] = {
    "": {},
    "Mbit/s": MEGABITS_PER_SECOND,
    "ms": MILLISECONDS,
    "km": KILOMETRES,
}
_USUAL_UNITS = ("kbps", "Mbps", "Gbps", "s", "ms", "us", "km", "m")

_NUMBER_AND_UNIT = re.compile(r"([0-9.]+(?:[eE][+-]?[0-9]+)?)\s*([^\W\d][\w/]*(?: per \w+)?)")
# 1,500 is one and a half in Berlin, and fifteen hundred in Boston.
AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_DECIMAL_COMMA = re.compile(r"[-+]?[\d.]*,\d+")
_COMMA_GROUPS = re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_POINT_GROUPS = re.compile(r"[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?")
_SPACE_IN_THOUSANDS = re.compile(r"(?<=\d)[\s'’](?=\d{3})")

# Outside this range, a number is mostly zeros.
_SMALLEST_PLAIN = 1e-6
_LARGEST_PLAIN = 1e15
_METRIC_DIGITS = 4
_NOISE = 1e-9  # a sum of floats may miss 1 by this much


def as_number(text: str) -> float | None:
    """Return the number that the text spells with a decimal point, or None. It need not be finite."""
    try:
        return float(text)
    except ValueError:
        return None


def read_number(name: str, value: object) -> float:
    """Return a file's value as a finite number, or raise an InputError that calls it `name`."""
    text = str(value).strip().replace("−", "-")
    number = as_number(text)
    if number is None:
        has_comma = "," in text and as_number(re.sub(r"[,.]", "", text)) is not None
        hint = "; write a decimal point, and nothing between thousands" if has_comma else ""
        raise InputError(f"{name} must be a number, not {quoted(value)}{hint}")
    if not isfinite(number):
        raise InputError(f"{name} must be a finite number, not {quoted(value)}")
    return number


def read_amount(name: str, value: object, units: Mapping[str, float]) -> tuple[float, bool]:
    """Return a file's value as a number of zero or more, and whether one of `units` converted it.

    >>> read_amount("capacity", "10 Gbps", MEGABITS_PER_SECOND)
    (10000.0, True)
    """
    match = _NUMBER_AND_UNIT.fullmatch(str(value).strip())
    if match and (unit := usual_spelling(match[2])) in units:
        return to_digits(read_number(name, match[1]) * units[unit], 12), True
    # Letters only, as "1e5" also splits into a number and "e5".
    if match and units and re.fullmatch(r"[^\W\d]+(/\w+)?", match[2]):
        raise InputError(f"{name} must be a number, not {quoted(value)}; {unit_fault(match[2], units)}")
    number = read_number(name, value)
    if number < 0:
        raise InputError(f"{name} must be zero or more, not {quoted(value)}")
    return number, False


def read_typed(text: str, decimal_comma: bool = False) -> float:
    """Return the finite number that a person typed, in any country's way, or raise InputError.

    `decimal_comma` settles what 1,500 means.

    >>> read_typed("2,5"), read_typed("1,234.5"), read_typed("2.000", decimal_comma=True)
    (2.5, 1234.5, 2000.0)
    """
    digits = _SPACE_IN_THOUSANDS.sub("", text).replace("−", "-")
    if AMBIGUOUS.fullmatch(digits):
        if not decimal_comma:
            whole = digits.replace(",", "")
            fraction = digits.replace(",", ".")
            raise InputError(f"{text} could mean {whole} or {fraction}; write one of those")
    elif _COMMA_GROUPS.fullmatch(digits):
        digits = digits.replace(",", "")
    elif _POINT_GROUPS.fullmatch(digits) and ("," in digits or decimal_comma):
        digits = digits.replace(".", "")
    number = as_number(digits.replace(",", "."))
    if number is None:
        raise InputError(f'"{text}" is not a number')
    if not isfinite(number):
        raise InputError(f'"{text}" is not a finite number')
    return number


def shows_decimal_comma(texts: Iterable[str]) -> bool:
    """Return whether any of the typed numbers has a comma that can only be a decimal mark."""
    return any(_DECIMAL_COMMA.fullmatch(text) and not AMBIGUOUS.fullmatch(text) for text in texts)


def exact_text(value: float) -> str:
    """Write a number for editing, so that every reader gives it back exactly: 3, 0.1, 1e-07."""
    return repr(float(value)).removesuffix(".0")


def amount_text(value: float, digits: int = 6) -> str:
    """Write a number for people: all of its whole part, and its fraction up to so many significant digits.

    >>> amount_text(1023.4, 3), amount_text(1234.567), amount_text(0.00002), amount_text(2e20)
    ('1,023', '1,234.57', '0.00002', '2e+20')
    """
    size = abs(value)
    if not _SMALLEST_PLAIN <= size < _LARGEST_PLAIN:
        return f"{value + 0:.{digits}g}"  # adding 0 turns −0 into 0
    decimals = max(digits - 1 - floor(log10(size)), 0)
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def brief_text(value: float) -> str:
    """Write a number to read at a glance: 0.125, 12.35, 12,346."""
    return amount_text(value, 4)


def figure_text(value: float) -> str:
    """Write a total or a bound, with the same digits wherever it is shown: 1,234.57, 1,234,568."""
    return amount_text(value, 6)


def metric_text(value: float) -> str:
    """Write four significant digits, or as many more as it takes to tell the value from 1.

    A share or a ratio of 1 claims the best possible, and a congestion of 1 claims that everything fits.
    """
    digits = _METRIC_DIGITS
    if not isclose(value, 1, rel_tol=_NOISE):
        while amount_text(value, digits) == "1":
            digits += 1
    return amount_text(value, digits)


def unit_fault(unit: str, units: Mapping[str, float]) -> str:
    """Say why a unit is not one of `units`."""
    in_bits = unit[0] + unit[1:].lower()
    if "B" in unit and in_bits in units:
        return f"a capital B may mean bytes, so give the rate in bits, as {in_bits}"
    usual = [known for known in _USUAL_UNITS if known in units] or units
    return f"{quoted(unit)} is not one of its units, such as {', '.join(usual)}"
