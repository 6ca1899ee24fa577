"""Drawing embeddings by the LP's weights."""

from collections.abc import Mapping, Sequence
from itertools import accumulate

from numpy.random import Generator

from scfp_gui.algorithms.lp import Weighted
from scfp_gui.engine.embedding import Embedding

Mixes = Mapping[int, Sequence[Weighted]]


def draw(mixes: Mixes, random: Generator) -> dict[int, Embedding]:
    """Draw, for each request, an embedding with the chance of its weight, or none with the rest."""
    drawn = {}
    for (request, mix), throw in zip(mixes.items(), random.random(len(mixes)).tolist(), strict=True):
        for (embedding, _), reach in zip(mix, accumulate(entry.weight for entry in mix), strict=True):
            if throw < reach:
                drawn[request] = embedding
                break
    return drawn


def without_expensive(mix: Sequence[Weighted]) -> list[Weighted]:
    """Keep those that cost at most twice the mix's mean, rescaled to a total weight of 1.

    By Markov's inequality they had at least half the weight, so no weight more than doubles.
    """
    total = sum(weight for _, weight in mix)
    weighted_cost = sum(embedding.footprint.cost * weight for embedding, weight in mix)
    kept = [e for e in mix if e.weight > 0 and e.embedding.footprint.cost * total <= 2 * weighted_cost]
    return rescaled(kept)


def rescaled(mix: Sequence[Weighted]) -> list[Weighted]:
    """Keep those with a weight, and make it 1 in all."""
    total = sum(weight for _, weight in mix)
    return [Weighted(embedding, weight / total) for embedding, weight in mix if weight > 0]
