"""Longitude and latitude on a flat map."""

import numpy as np

from scfp_gui.engine.arrays import Floats


def project(degrees: Floats) -> Floats:
    """Project rows of (lon, lat) as (x, y) with north up, true to scale at the network's middle latitude."""
    lon = degrees[:, 0]
    lat = degrees[:, 1]
    if not are_degrees(degrees):
        return np.column_stack([lon, -lat])
    middle = np.radians((lat.min() + lat.max()) / 2)
    return np.column_stack([unwrap(lon) * max(np.cos(middle), 0.2), -lat])


def are_degrees(degrees: Floats) -> bool:
    """Tell whether rows can be (lon, lat). Some collections keep drawing coordinates under those names."""
    return bool((np.abs(degrees) <= (360, 90)).all())


def unwrap(lon: Floats) -> Floats:
    """Keep a Pacific network in one piece, and a worldwide one on the familiar map."""
    eastward = lon % 360
    return eastward if np.ptp(eastward) < 0.6 * np.ptp(lon) else lon
