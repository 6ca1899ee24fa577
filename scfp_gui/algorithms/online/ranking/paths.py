"""The few simple paths of fewest hops between two nodes, however loaded they are."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice, pairwise

from scfp_gui.model import Network

_PAIRS_KEPT = 2048  # an unfinished listing holds all its candidates

Hops = list[list[int]]  # for each hop, the parallel links that make it


class FewestHopPaths:
    """Lists paths only as far as they are asked for, and remembers them."""

    def __init__(self, network: Network, count: int) -> None:
        import networkx as nx

        self._count = count
        self._graph = nx.DiGraph() if network.directed else nx.Graph()
        self._graph.add_nodes_from(range(len(network.nodes)))
        for index, link in enumerate(network.links):
            ends = network.node_index[link.source], network.node_index[link.target]
            self._graph.add_edge(*ends)
            self._graph.edges[ends].setdefault("links", []).append(index)
        self._listing = lru_cache(_PAIRS_KEPT)(self._start_listing)

    def between(self, start: int, goal: int) -> Iterator[Hops]:
        """Yield the paths, the shortest first."""
        listed, rest = self._listing(start, goal)
        yield from listed
        for path in rest:
            listed.append(path)
            yield path

    def _start_listing(self, start: int, goal: int) -> tuple[list[Hops], Iterator[Hops]]:
        return [], self._list(start, goal)

    def _list(self, start: int, goal: int) -> Iterator[Hops]:
        import networkx as nx

        with suppress(nx.NetworkXNoPath):
            for nodes in islice(nx.shortest_simple_paths(self._graph, start, goal), self._count):
                yield [self._graph.edges[hop]["links"] for hop in pairwise(nodes)]
