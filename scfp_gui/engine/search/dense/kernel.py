"""The compiled embedding of a dense graph: anneal the hosts, route the flows, and start again."""

from math import inf

import numpy as np

from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.engine.compiling import compiled, uncounted
from scfp_gui.engine.search.dense.inputs import NONE, Distances, Graph, Ground, Paths
from scfp_gui.engine.search.dense.kernel_hosts import draw_host, swap_hosts
from scfp_gui.engine.search.dense.kernel_paths import dijkstra, row_of

_MOST_DISTANCES = 4_000_000
_SWEEPS = 6
_FIRST_HEAT = 0.15
_COOLING = 0.55
_FIRST_STAGES_HEAT = 0.5
_ORDERS = 4  # in which the flows are routed, before their hosts are blamed
_DETOUR_SHARE = 0.5  # that each end of a flow is charged
_BLAME = 0.15  # of a flow's usual price


@compiled
def embed(
    ground: Ground, graph: Graph, order: Ints, wanted: int, tries: int, seed: int, cancel: Flags
) -> tuple[float, Ints, Ints, Ints]:
    """Return the cheapest of the first `wanted` embeddings found in so many tries, or an infinite price.

    It comes as its price, hosts by stage, hops by flow, and a row of links for each flow. Stages are first
    placed in an `order` in which each has a flow to an earlier one.
    """
    np.random.seed(seed)
    stage_count, node_count = graph.site_prices.shape
    flow_count = len(graph.ends)
    heap = len(ground.arcs) + 2
    ints = np.zeros((3, node_count), np.int64)
    paths = Paths(np.zeros(node_count), ints[0], ints[1], ints[2], np.zeros(heap), np.zeros(heap, np.int64))
    known = _no_distances(graph, node_count)
    surcharges = np.zeros((stage_count, node_count))
    hosts = np.empty(stage_count, np.int64)
    hops = np.zeros(flow_count, np.int64)
    routes = np.empty((flow_count, node_count), np.int64)
    best = inf, hosts.copy(), hops.copy(), routes.copy()
    costs = np.empty(node_count)
    for _ in range(tries):
        if wanted == 0 or cancel[0]:
            break
        if not _anneal(ground, graph, paths, known, surcharges, hosts, costs, order):
            continue
        price, stuck = _route_all(ground, graph, paths, hosts, hops, routes)
        if stuck != NONE:
            _blame(graph, surcharges, hosts, stuck)
            continue
        wanted -= 1
        _charge_detours(ground, graph, paths, known, surcharges, hosts, hops, routes)
        if price < best[0]:
            best = price, hosts.copy(), hops.copy(), routes.copy()
    return best


@compiled
def _no_distances(graph: Graph, node_count: int) -> Distances:
    slots = np.full((2, len(graph.class_prices), node_count), NONE)
    rows = np.empty((min(slots.size, max(_MOST_DISTANCES // node_count, 2)), node_count))
    prices = graph.class_prices.ravel()
    return Distances(slots, rows, np.zeros(1, np.int64), 4 * prices[prices < inf].sum() + 1.0)


@uncounted
def _anneal(
    ground: Ground,
    graph: Graph,
    paths: Paths,
    known: Distances,
    surcharges: Floats,
    hosts: Ints,
    costs: Floats,
    order: Ints,
) -> bool:
    for stage in range(len(hosts)):
        hosts[stage] = NONE
    for sweep in range(_SWEEPS + 1):
        for place in range(len(order)):
            heat = _FIRST_HEAT * _COOLING**sweep if sweep or place else _FIRST_STAGES_HEAT
            if not draw_host(ground, graph, paths, known, surcharges, hosts, costs, order[place], heat):
                return False
        swap_hosts(ground, graph, paths, known, surcharges, hosts)
    return True


@compiled
def _route_all(
    ground: Ground, graph: Graph, paths: Paths, hosts: Ints, hops: Ints, routes: Ints
) -> tuple[float, int]:
    """Route the flows, the widest first. Return the embedding's price, and NONE or a flow that is stuck."""
    order = np.argsort(-graph.bandwidths, kind="mergesort")
    stuck = NONE
    for _ in range(_ORDERS):
        room = ground.link_room.copy()
        price = 0.0
        stuck = NONE
        for place in range(len(order)):
            flow = order[place]
            if not _route(ground, graph, paths, room, hosts, hops, routes, flow):
                stuck = flow
                order[1 : place + 1] = order[:place].copy()
                order[0] = stuck
                break
            for link in routes[flow, : hops[flow]]:
                room[link] -= graph.bandwidths[flow]
                price += graph.link_prices[flow, link]
        if stuck == NONE:
            for stage in range(len(hosts)):
                price += graph.site_prices[stage, hosts[stage]]
            return price, NONE
    return inf, stuck


@compiled
def _route(
    ground: Ground, graph: Graph, paths: Paths, room: Floats, hosts: Ints, hops: Ints, routes: Ints, flow: int
) -> bool:
    """Take a flow's cheapest route or, if that breaks a limit, its shortest or its quickest."""
    start, goal = hosts[graph.ends[flow, 0]], hosts[graph.ends[flow, 1]]
    prices = graph.link_prices[flow]
    for attempt in range(3):
        if attempt:
            prices = np.where(prices < inf, np.ones(len(prices)) if attempt == 1 else ground.link_delay, inf)
        dijkstra(ground, paths, prices, room, graph.bandwidths[flow], 0, start, goal)
        if paths.distances[goal] == inf:
            return False
        hops[flow] = paths.hops[goal]
        node = goal
        delay = 0.0
        for place in range(hops[flow] - 1, -1, -1):
            routes[flow, place] = paths.via_link[node]
            delay += ground.link_delay[paths.via_link[node]]
            node = paths.via_node[node]
        if hops[flow] <= graph.most_hops and delay <= graph.most_delays[flow]:
            return True
    return False


@compiled
def _blame(graph: Graph, surcharges: Floats, hosts: Ints, flow: int) -> None:
    """Make the two hosts of a flow that found no route dearer for their stages."""
    prices = graph.link_prices[flow]
    usable = prices[prices < inf]
    usual = np.median(usable) if len(usable) else 1.0
    for stage in graph.ends[flow]:
        surcharges[stage, hosts[stage]] += _BLAME * usual * len(hosts) + surcharges[stage, hosts[stage]]


@compiled
def _charge_detours(
    ground: Ground,
    graph: Graph,
    paths: Paths,
    known: Distances,
    surcharges: Floats,
    hosts: Ints,
    hops: Ints,
    routes: Ints,
) -> None:
    """Make hosts dearer where flows got in each other's way, which distances alone do not show."""
    for flow in range(len(graph.ends)):
        source, target = graph.ends[flow, 0], graph.ends[flow, 1]
        row = row_of(ground, graph, paths, known, flow, 0, hosts[source])
        detour = -graph.weights[flow] * known.rows[row, hosts[target]]
        for link in routes[flow, : hops[flow]]:
            detour += graph.link_prices[flow, link]
        if detour > 0:
            surcharges[source, hosts[source]] += _DETOUR_SHARE * detour
            surcharges[target, hosts[target]] += _DETOUR_SHARE * detour
