"""What solving the LP gives."""

from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

from scfp_gui.algorithms.lp.pricing import NO_DUALS, Duals
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.embedding import Embedding

FINAL_GAP = 1e-3  # at which a large LP with departures counts as solved


class Weighted(NamedTuple):
    """An embedding, and the share of its request that the LP gives it."""

    embedding: Embedding
    weight: float


@dataclass(frozen=True)
class Relaxation:
    """The LP serves each request by a mix of whole embeddings, whose weights add up to at most 1.

    `bound` is proven even if the solve was stopped, and is None if the LP is proven infeasible. `value`
    is that of the mix. `mixes` (heaviest first, with unused embeddings at weight 0) and `request_prices`
    are by request index. `shadow_prices` is by resource: what one more unit of capacity would gain.
    `duals` are the same prices, epoch by epoch. The LP's optimum is within the share `gap` of `bound`;
    that is None while no mix is known that solves the LP.
    """

    bound: float | None
    value: float
    converged: bool
    mixes: dict[int, list[Weighted]]
    shadow_prices: Floats
    request_prices: dict[int, float]
    duals: Duals = NO_DUALS
    gap: float | None = None


def gap_words(gap: float | None) -> str:
    """Word how far a bound could still tighten, rounded up. It is empty while that is not worth knowing.

    >>> gap_words(0.01234), gap_words(None)
    ("within 1.3% of the LP's optimum", '')
    """
    figure = gap_figure(gap)
    return f"within {figure} of the LP's optimum" if figure else ""


def gap_figure(gap: float | None) -> str:
    """Return the percentage of `gap_words` alone."""
    if gap is None or gap >= 1:
        return ""
    return f"{max(ceil(1000 * gap), 1) / 10:g}%"
