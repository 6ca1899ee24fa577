"""Giving crowded regions of a drawing the room that empty ones have."""

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.layout.arrays import to_scene_size

_EVENNESS = 0.4  # the power of each gap: 1 would change nothing, and 0 make all gaps equal
_MOST_STRETCH = 1.8
_SAME_PLACE = 1e-7  # of the extent


def spread_out(positions: Floats, aspect: float = 1.0) -> Floats:
    """Even out the gaps between nodes along each axis. A node that was left of or above another stays so.

    Args:
        positions: An array of shape (nodes, 2).
        aspect: The width ÷ height of the room to draw in, towards which the drawing is stretched.

    Returns:
        An array of the same shape, about 1000 units across.
    """
    width, height = np.ptp(positions, axis=0).tolist()
    if width and height:
        width *= float(np.clip(aspect * height / width, 1 / _MOST_STRETCH, _MOST_STRETCH))
    return to_scene_size(
        np.column_stack([width * _evened(positions[:, 0]), height * _evened(positions[:, 1])])
    )


def _evened(values: Floats) -> Floats:
    """Return places from 0 to 1 in the values' order."""
    distinct, ranks = np.unique(values, return_inverse=True)
    gaps = np.diff(distinct) / (np.ptp(distinct) or 1.0)
    widened = np.where(gaps > _SAME_PLACE, gaps**_EVENNESS, gaps)  # Rounding must not break up a row.
    places = np.concatenate([[0.0], np.cumsum(widened)])
    evened: Floats = places[ranks] / (places[-1] or 1.0)
    return evened
