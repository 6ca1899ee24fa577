"""Distances on the globe, and the delay of a fibre that long."""

from math import asin, cos, radians, sin, sqrt

EARTH_RADIUS_KM = 6371.0
FIBRE_KM_PER_MS = 200.0


def great_circle_km(lon_a: float, lat_a: float, lon_b: float, lat_b: float) -> float:
    """Return the distance over the globe between two points given in degrees."""
    north = radians(lat_b - lat_a)
    east = radians(lon_b - lon_a)
    haversine = sin(north / 2) ** 2 + cos(radians(lat_a)) * cos(radians(lat_b)) * sin(east / 2) ** 2
    return 2 * EARTH_RADIUS_KM * asin(min(1.0, sqrt(haversine)))


def fibre_delay(kilometres: float) -> float:
    """Return a fibre's delay in milliseconds, to the microsecond."""
    return round(kilometres / FIBRE_KM_PER_MS, 3)
