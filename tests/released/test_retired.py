"""The compiled functions of 0.2.0 give the same answers for their old, flat arguments."""

from math import inf

import numpy as np

from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search, columns
from scfp_gui.engine.search.adjacency import Adjacency
from scfp_gui.model import Link, Network, Node, Request
from scfp_gui.retired import anneal, sweep


def test_sweep_takes_the_cheaper_way_round():
    links = [Link("ab", "a", "b"), Link("bc", "b", "c"), Link("ac", "a", "c")]
    network = Network([Node(name) for name in "abc"], links)
    resources = Resources(network)
    adjacency = Adjacency(network)
    layers = Search(resources).prepare(Request("r", source="a", target="c")).layered_graph.layers
    per_use = np.zeros(len(resources))
    per_use[:3] = 1, 2, 5
    substrate = (adjacency.starts, adjacency.arcs, adjacency.dead_end, resources.delay)
    terms = (np.zeros(len(resources)), per_use, 0.0, np.zeros(0), resources.capacity.copy())
    labels = np.empty((64, columns.LABEL_COLUMNS), np.int32)
    memory = (labels, np.empty((64, 2)), np.empty(64), np.empty(64, np.int64), np.zeros(1, bool))
    status, price, _ = sweep(*substrate, *layers[:7], *terms, inf, inf, inf, np.zeros((0, 2)), *memory)
    assert (status, price) == (columns.FOUND, 3)


def test_anneal_serves_a_request_that_fits():
    # One request, which goes without at a cost of 5 or takes 1 of a resource that has 2 to spare.
    options = (np.array([0, 0]), np.array([5.0, 0.0]), np.array([0, 0, 1]), np.array([0]), np.array([1.0]))
    spare = np.array([[2.0]])
    loads = (spare, np.ones((1, 1)), np.ones(1))
    chosen = np.array([0])
    best = chosen.copy()
    cost = anneal(*options, np.array([[0, 1]]), np.array([0]), *loads, chosen, best, inf, 0.01, 10, 5, 0)
    assert (cost, best.tolist(), spare.item()) == (0, [1], 1)
