"""The array forms that layouts share."""

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.model import Network

SCENE_SIZE = 1000.0


def link_ends(network: Network) -> Ints:
    """Return the index of each link's source and target, of shape (links, 2)."""
    index = network.node_index
    ends = [(index[link.source], index[link.target]) for link in network.links]
    return np.array(ends, dtype=np.int64).reshape(-1, 2)


def to_scene_size(points: Floats) -> Floats:
    """Return the same shape, moved to the origin and scaled so that its longer side is SCENE_SIZE."""
    extent = float(np.ptp(points, axis=0).max())
    scaled: Floats = (points - points.min(axis=0)) / (extent or 1.0) * SCENE_SIZE
    return scaled


def sunflower(count: int) -> Floats:
    """Return points that fill a disc evenly from its centre, each at least one unit from every other."""
    rank = np.arange(count)
    angle = rank * np.pi * (3 - np.sqrt(5))
    return np.column_stack([np.sqrt(rank) * np.cos(angle), np.sqrt(rank) * np.sin(angle)])
