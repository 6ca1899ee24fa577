"""Spreading a drawing, the map that fits it, and the coasts on that."""

import numpy as np
import pytest
from matplotlib.path import Path

from scfp_gui.layout import display_positions, lay_out
from scfp_gui.layout.coastlines import coasts
from scfp_gui.layout.map_frame import MapFrame
from scfp_gui.layout.spread import spread_out
from scfp_gui.model import Network, Node
from tests.support.large_cases import from_the_library

GEANT = from_the_library("topozoo/Geant2012")


def nearest_gaps(points):
    distances = np.linalg.norm(points[:, None] - points, axis=2)
    return np.sort(distances, axis=1)[:, 1]


@pytest.mark.parametrize("seed", range(5))
def test_spreading_gives_clusters_room_and_keeps_every_order(seed):
    random = np.random.default_rng(seed)
    points = (random.uniform(0, 1000, (3, 1, 2)) + random.normal(0, 12, (3, 20, 2))).reshape(-1, 2).round()
    spread = spread_out(points)
    assert (np.sign(spread[:, None] - spread) == np.sign(points[:, None] - points)).all()
    assert (
        np.median(nearest_gaps(spread))
        > 3 * np.median(nearest_gaps(points)) * 1000 / np.ptp(points, axis=0).max()
    )


@pytest.mark.parametrize("points", [[[3, 4]], [[0, 0], [0, 0]], [[0, 0], [5, 0], [6, 0]]])
def test_a_point_or_a_row_can_be_spread(points):
    assert np.isfinite(spread_out(np.array(points, dtype=float))).all()


@pytest.mark.parametrize("change", [lambda points: points, lambda points: 3 * points - 70, spread_out])
def test_the_map_puts_each_town_under_its_node(change):
    positions = change(display_positions(GEANT))
    lon, lat = np.array([(node.lon, node.lat) for node in GEANT.nodes]).T
    frame = MapFrame.of(GEANT, positions)
    assert np.column_stack(frame.to_scene(lon, lat)) == pytest.approx(positions, abs=1e-6)
    assert np.array(frame.to_degrees(*positions.T)) == pytest.approx(np.array([lon, lat]), abs=1e-6)


def test_a_dragged_node_leaves_the_map_alone_and_another_layout_has_none():
    positions = display_positions(GEANT)
    place = np.array([10.0]), np.array([50.0])
    before = MapFrame.of(GEANT, positions).to_scene(*place)
    positions[3] += 90
    assert np.array(MapFrame.of(GEANT, positions).to_scene(*place)) == pytest.approx(np.array(before))
    assert MapFrame.of(GEANT, lay_out(GEANT, "circular")) is None


def test_a_pacific_network_has_one_map_across_the_date_line():
    network = Network([Node("Tokyo", lon=139.7, lat=35.7), Node("Honolulu", lon=-157.9, lat=21.3)])
    positions = display_positions(network)
    x, _ = MapFrame.of(network, positions).to_scene(np.array([360 - 157.9]), np.array([21.3]))
    assert x[0] == pytest.approx(positions[1, 0])


@pytest.mark.parametrize("detail", ["c", "l", "i"])
@pytest.mark.parametrize(
    ("place", "is_land"),
    [((13.4, 52.5), True), ((-30, 40), False), ((-87.5, 47.6), False), ((360 - 105, 39.7), True)],
    ids=["Berlin", "Atlantic", "Lake Superior", "Denver, past the date line"],
)
def test_known_places_are_on_land_or_water(detail, place, is_land):
    point = np.array(place, dtype=float)
    around = [
        is_water
        for line, is_water in coasts(detail).within(point, point, 0)
        if Path(line).contains_point(place)
    ]
    assert (around[-1:] == [False]) == is_land
