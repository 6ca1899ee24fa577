"""Seeded random numbers."""

from random import Random
from typing import Annotated

from msgspec import Meta

Seed = Annotated[int, Meta(title="Seed", description="The same seed gives the same result.", ge=0)]


def stream(seed: int, purpose: str) -> Random:
    """One stream a quantity, so that changing a parameter leaves the other draws as they were."""
    return Random(f"{seed} {purpose}")


def around(random: Random, mean: float, spread: float) -> float:
    """Uniform within `spread` × `mean` of the mean; exactly the mean when there is no spread."""
    factor = 1 + spread * (2 * random.random() - 1)
    return tidy(mean * factor) if spread else mean


def tidy(amount: float) -> float:
    """Three significant digits, which read well in a table or a file."""
    return float(f"{amount:.3g}")
