"""Large cases: requests that come and go, on generated networks and real ones, and a planted routing."""

from random import Random

import networkx as nx

from scfp_gui import Scenario
from scfp_gui.formats.library import read_network
from scfp_gui.generators import Provisioning, Waxman, Workload
from scfp_gui.model import Link, Network, Node, Request


def crowded(count, seed=0, network=None, capacity=18.75, lifetime=200):
    """About `lifetime` chains are present at a time. At these capacities two in three can be served."""
    provisioning = Provisioning(
        link_capacity=capacity,
        node_capacity=1.6 * capacity,
        spread=1 / 3,
        functions="a,b,c,d,e,f",
        host_share=0.4,
        function_share=0.4,
        overwrite=True,
        seed=seed,
    )
    network = provisioning.apply(network or Waxman(nodes=50, links=88, reach=0.4, seed=seed).build())
    workload = Workload(
        count=count,
        lifetime=lifetime,
        min_length=1,
        max_length=4,
        bandwidth=3,
        load=3,
        spread=2 / 3,
        bandwidth_change=0,
        profit="random",
        endpoints="any",
        seed=seed,
    )
    return Scenario(network, workload.generate(network))


def from_the_library(key):
    return read_network(key).scenario.network


def by_default(network, count, seed=0, **workload):
    """What a user gets who changes nothing in either generator."""
    network = Provisioning(seed=seed).apply(network)
    return Scenario(network, Workload(count=count, seed=seed, **workload).generate(network))


def planted(seed=0, side=10, sources=10, capacity=10_000):
    """Plain demands on a grid, laid along random paths while they fit. The least congestion is exactly 1.

    Each source has four links, which its demands fill to the brim.
    """
    random = Random(seed)
    grid = nx.relabel_nodes(nx.grid_2d_graph(side, side).to_directed(), lambda cell: f"{cell[0]}.{cell[1]}")
    room = dict.fromkeys(grid.edges, capacity)
    cells = list(grid)
    feeds = [(f"s{source}", cell) for source in range(sources) for cell in random.sample(cells, 4)]
    demands = []
    for source, entry in feeds:
        left = capacity
        while left:
            bandwidth = min(left, round(10 ** random.uniform(1, 3)))
            path = [entry]
            for _ in range(random.randrange(2 * side)):
                onward = [cell for cell in grid[path[-1]] if cell not in path]
                if with_room := [cell for cell in onward if room[path[-1], cell] >= bandwidth]:
                    path.append(random.choice(with_room))
                    room[path[-2], path[-1]] -= bandwidth
            demands.append({"source": source, "target": path[-1], "bandwidth": bandwidth})
            left -= bandwidth
    random.shuffle(demands)
    nodes = [Node(name) for name in (*cells, *dict(feeds))]
    links = [Link(f"{tail}>{head}", tail, head, capacity=capacity) for tail, head in (*room, *feeds)]
    requests = [Request(f"r{index}", **demand) for index, demand in enumerate(demands)]
    return Scenario(Network(nodes, links, directed=True), requests)
