"""Ends that are drawn by a gravity model."""

from collections import Counter
from itertools import permutations

import pytest

from scfp_gui.generators import Workload
from scfp_gui.model import Link, Network, Node

PLAIN = Workload(count=6000, min_length=0, max_length=0, endpoints="gravity")


def test_a_pair_is_drawn_as_often_as_the_product_of_its_masses():
    links = [
        Link("ab", "a", "b", 1),
        Link("bc", "b", "c", 2),
        Link("cd", "c", "d", 7),
        Link("xy", "x", "y", 3),
    ]
    network = Network([Node(name) for name in "abcdxyz"], links)
    mass = {"a": 1, "b": 3, "c": 9, "d": 7, "x": 3, "y": 3}
    weights = {(s, t): mass[s] * mass[t] for part in ("abcd", "xy") for s, t in permutations(part, 2)}
    drawn = Counter((request.source, request.target) for request in PLAIN.generate(network))
    assert drawn.keys() == weights.keys()
    for pair, weight in weights.items():
        assert drawn[pair] / 6000 == pytest.approx(weight / sum(weights.values()), abs=0.015)


def test_a_network_without_links_still_gets_requests():
    assert {request.source for request in PLAIN.generate(Network([Node("a"), Node("b")]))} == {"a", "b"}
