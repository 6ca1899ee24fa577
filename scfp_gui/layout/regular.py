"""Layouts that put nodes on a circle or in rows."""

from itertools import chain
from typing import TYPE_CHECKING

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints

if TYPE_CHECKING:
    import networkx as nx


def circular(count: int, ends: Ints) -> Floats:
    """Put nodes on a circle in depth-first order, which keeps those of a path or ring side by side."""
    import networkx as nx

    angles = np.empty(count)
    angles[list(nx.dfs_preorder_nodes(_graph(count, ends)))] = np.arange(count) * 2 * np.pi / count
    return np.column_stack([np.sin(angles), -np.cos(angles)])


def layered(count: int, ends: Ints) -> Floats:
    """Put nodes in rows by their hops from the leaves, which are at the bottom.

    The nodes of a pod stay together.
    """
    import networkx as nx

    graph = _graph(count, ends)
    bottom: list[int] = []
    for part in nx.connected_components(graph):
        bottom += [node for node in part if graph.degree[node] <= 1] or _lowest_row(graph, part)
    rows = [sorted(row) for row in nx.bfs_layers(graph, sorted(bottom))]
    # A node's pod is the part that it lies in once the rows above it are taken away.
    pods = nx.utils.UnionFind()
    below = set[int]()
    members_of: dict[int, list[int]] = {}
    for row in rows:
        for node in row:
            below.add(node)
            met = {pods[other] for other in (node, *graph[node]) if other in below}
            members, *others = (members_of.pop(leader, [leader]) for leader in sorted(met))
            members.extend(chain.from_iterable(others))
            pods.union(*met)
            members_of[pods[node]] = members
    rank = {node: place for place, node in enumerate(chain.from_iterable(members_of.values()))}
    points = np.zeros((count, 2))
    for height, row in enumerate(rows):
        row.sort(key=rank.__getitem__)
        if height:
            lower = set(rows[height - 1])
            row.sort(key=lambda node: round(points[[n for n in graph[node] if n in lower], 0].mean(), 9))
        points[row, 0] = (np.arange(len(row)) + 0.5) / len(row)
        points[row, 1] = -0.55 * height / max(len(rows) - 1, 1)
    return points


def _lowest_row(graph: "nx.Graph[int]", part: set[int]) -> list[int]:
    """Return the leaves, or else the nodes of least degree, or one of those if they are linked."""
    least = min(graph.degree[node] for node in part)
    nodes = sorted(node for node in part if graph.degree[node] == least)
    return nodes[:1] if graph.subgraph(nodes).number_of_edges() else nodes


def _graph(count: int, ends: Ints) -> "nx.Graph[int]":
    import networkx as nx

    graph: nx.Graph[int] = nx.empty_graph(count)
    graph.add_edges_from((source, target) for source, target in ends.tolist() if source != target)
    return graph
