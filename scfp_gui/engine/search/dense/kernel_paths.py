"""Shortest paths for the compiled embedding of dense graphs."""

from math import inf

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.compiling import uncounted
from scfp_gui.engine.search.dense.inputs import NONE, Distances, Graph, Ground, Paths


@uncounted
def dijkstra(
    ground: Ground, paths: Paths, prices: Floats, room: Floats, width: float, side: int, start: int, goal: int
) -> None:
    """Search from a node over the links with room for a width, until a goal if that is not NONE."""
    for node in range(len(paths.distances)):
        paths.distances[node] = inf
    paths.distances[start] = 0.0
    paths.hops[start] = 0
    _push(paths, 0, 0.0, start)
    size = 1
    while size:
        distance = paths.heap_keys[0]
        node = paths.heap_nodes[0]
        size -= 1
        _sift_down(paths, size)
        if node == goal:
            return
        if distance > paths.distances[node]:
            continue
        for arc in range(ground.arc_starts[side, node], ground.arc_starts[side, node + 1]):
            neighbour = ground.arcs[arc, 0]
            link = ground.arcs[arc, 1]
            further = distance + prices[link]
            if further < paths.distances[neighbour] and width <= room[link]:
                paths.distances[neighbour] = further
                paths.hops[neighbour] = paths.hops[node] + 1
                paths.via_link[neighbour] = link
                paths.via_node[neighbour] = node
                _push(paths, size, further, neighbour)
                size += 1


@uncounted
def row_of(
    ground: Ground, graph: Graph, paths: Paths, known: Distances, flow: int, side: int, node: int
) -> int:
    """Return the row of a flow's distances from a node (side 0), or to it. It holds until the next call."""
    side = side if ground.is_directed else 0
    kind = graph.classes[flow]
    if known.slots[side, kind, node] == NONE:
        if known.used[0] == len(known.rows):
            _forget(known)
        row = known.used[0]
        known.used[0] += 1
        known.slots[side, kind, node] = row
        dijkstra(ground, paths, graph.class_prices[kind], ground.link_room, 0.0, side, node, NONE)
        for other in range(len(paths.distances)):
            distance = min(paths.distances[other], known.unreachable)
            # A way with fewer hops may exist, so this is made dear and not impossible.
            is_long = distance < known.unreachable and paths.hops[other] > graph.most_hops
            known.rows[row, other] = distance + known.unreachable / 4 if is_long else distance
    return int(known.slots[side, kind, node])


@uncounted
def _forget(known: Distances) -> None:
    known.used[0] = 0
    for side in range(known.slots.shape[0]):
        for kind in range(known.slots.shape[1]):
            for node in range(known.slots.shape[2]):
                known.slots[side, kind, node] = NONE


@uncounted
def _push(paths: Paths, place: int, key: float, node: int) -> None:
    while place and paths.heap_keys[(place - 1) >> 1] > key:
        parent = (place - 1) >> 1
        paths.heap_keys[place] = paths.heap_keys[parent]
        paths.heap_nodes[place] = paths.heap_nodes[parent]
        place = parent
    paths.heap_keys[place] = key
    paths.heap_nodes[place] = node


@uncounted
def _sift_down(paths: Paths, size: int) -> None:
    """Fill the heap's first place from its last, which is at `size`."""
    key = paths.heap_keys[size]
    node = paths.heap_nodes[size]
    place = 0
    while 2 * place + 1 < size:
        child = 2 * place + 1
        if child + 1 < size and paths.heap_keys[child + 1] < paths.heap_keys[child]:
            child += 1
        if key <= paths.heap_keys[child]:
            break
        paths.heap_keys[place] = paths.heap_keys[child]
        paths.heap_nodes[place] = paths.heap_nodes[child]
        place = child
    paths.heap_keys[place] = key
    paths.heap_nodes[place] = node
