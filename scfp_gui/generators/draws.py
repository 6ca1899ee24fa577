"""Seeded random numbers."""

from random import Random
from typing import Annotated

from msgspec import Meta

Seed = Annotated[int, Meta(title="Seed", description="The same seed gives the same result.", ge=0)]


def stream(seed: int, purpose: str) -> Random:
    """Return a quantity's own random stream, so that changing a parameter leaves other draws alone."""
    return Random(f"{seed} {purpose}")


def around(random: Random, mean: float, spread: float) -> float:
    """Draw uniformly within `spread` × `mean` of the mean; exactly the mean when there is no spread."""
    factor = 1 + spread * (2 * random.random() - 1)
    return tidy(mean * factor) if spread else mean


def tidy(amount: float) -> float:
    """Round to three significant digits, which read well in a table or a file."""
    return float(f"{amount:.3g}")
