"""Writing a metric briefly, without rounding it to a perfect score."""

from math import isclose

_USUAL_DIGITS = 4
_NOISE = 1e-9  # a sum of floats may miss 1 by this much


def metric_text(value: float) -> str:
    """Return four significant digits, or as many more as it takes to tell the value from 1.

    A share or a ratio of 1 claims the best possible, and a congestion of 1 claims that everything fits.
    """
    digits = _USUAL_DIGITS
    if not isclose(value, 1, rel_tol=_NOISE):
        while f"{value:.{digits}g}" == "1":
            digits += 1
    return f"{value:.{digits}g}"
