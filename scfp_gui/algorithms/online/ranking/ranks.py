"""Scores for the vertices of a graph: a network's nodes by what is free, or stages by their demands."""

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints

_DAMPING = 0.85
_SETTLED = 1e-5


def global_resource_capacity(amounts: Floats, ends: Ints, bandwidths: Floats) -> Floats:
    """Return each vertex's share of the amounts, spread along the edges as PageRank is."""
    count = len(amounts)
    senders, receivers = np.concatenate([ends, ends[:, ::-1]]).T
    totals = _bandwidth_at(count, ends, bandwidths)[senders]
    passed_on = np.divide(np.tile(bandwidths, 2), totals, out=np.zeros(len(totals)), where=totals > 0)
    shares = amounts / (amounts.sum() or 1.0)
    ranks = shares
    while True:
        before = ranks
        ranks = (1 - _DAMPING) * shares + _DAMPING * np.bincount(
            receivers, before[senders] * passed_on, count
        )
        if np.linalg.norm(ranks - before) < _SETTLED:
            return ranks


def node_resource_metric(amounts: Floats, ends: Ints, bandwidths: Floats) -> Floats:
    """Return each vertex's amount × the bandwidth of its edges."""
    return amounts * _bandwidth_at(len(amounts), ends, bandwidths)


def _bandwidth_at(count: int, ends: Ints, bandwidths: Floats) -> Floats:
    return np.bincount(ends.ravel(), np.repeat(bandwidths, 2), count).astype(float)
