"""Choosing hosts as a quadratic assignment: each flow costs the distance between its two."""

from math import exp, inf

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.compiling import uncounted
from scfp_gui.engine.search.dense.inputs import NONE, Distances, Graph, Ground, Paths
from scfp_gui.engine.search.dense.kernel_paths import row_of

_NEGLIGIBLE = 12.0  # temperatures above the best, at which a host is never drawn


@uncounted
def draw_host(
    ground: Ground,
    graph: Graph,
    paths: Paths,
    known: Distances,
    surcharges: Floats,
    hosts: Ints,
    costs: Floats,
    stage: int,
    heat: float,
) -> bool:
    """Draw a stage's host anew, the cheaper the likelier. `heat` is a share of the least cost.

    Stages whose host is NONE count for nothing. Return False if no node can take it.
    """
    count = len(costs)
    for node in range(count):
        costs[node] = graph.site_prices[stage, node] + surcharges[stage, node]
    for flow in range(len(graph.ends)):
        for side in range(2):
            other = hosts[graph.ends[flow, side]]
            if graph.ends[flow, 1 - side] == stage and other != NONE:
                row = row_of(ground, graph, paths, known, flow, side, other)
                for node in range(count):
                    costs[node] += graph.weights[flow] * known.rows[row, node]
    for other in range(len(hosts)):
        if (
            other != stage
            and hosts[other] != NONE
            and not _may_join(ground, graph, hosts, stage, hosts[other], NONE)
        ):
            costs[hosts[other]] = inf
    least = inf
    for node in range(count):
        least = min(least, costs[node])
    if least == inf:
        return False
    temperature = heat * least + 1e-300
    total = 0.0
    for node in range(count):
        excess = (costs[node] - least) / temperature
        if excess < _NEGLIGIBLE:
            weight = exp(-excess)
            total += weight
            if np.random.random() * total <= weight:
                hosts[stage] = node
    return True


@uncounted
def swap_hosts(
    ground: Ground, graph: Graph, paths: Paths, known: Distances, surcharges: Floats, hosts: Ints
) -> None:
    """Swap the hosts of any two stages where that is cheaper."""
    for one in range(len(hosts)):
        for other in range(one):
            here, there = hosts[one], hosts[other]
            if here == there or graph.site_prices[one, there] + graph.site_prices[other, here] == inf:
                continue
            if not (
                _may_join(ground, graph, hosts, one, there, other)
                and _may_join(ground, graph, hosts, other, here, one)
            ):
                continue
            before = _cost_of_two(ground, graph, paths, known, surcharges, hosts, one, other)
            hosts[one], hosts[other] = there, here
            if _cost_of_two(ground, graph, paths, known, surcharges, hosts, one, other) >= before:
                hosts[one], hosts[other] = here, there


@uncounted
def _cost_of_two(
    ground: Ground,
    graph: Graph,
    paths: Paths,
    known: Distances,
    surcharges: Floats,
    hosts: Ints,
    one: int,
    other: int,
) -> float:
    cost: float = graph.site_prices[one, hosts[one]] + surcharges[one, hosts[one]]
    cost += graph.site_prices[other, hosts[other]] + surcharges[other, hosts[other]]
    for flow in range(len(graph.ends)):
        source, target = graph.ends[flow, 0], graph.ends[flow, 1]
        if source == one or source == other or target == one or target == other:  # noqa: SIM109  (no tuples here)
            row = row_of(ground, graph, paths, known, flow, 0, hosts[source])
            cost += graph.weights[flow] * known.rows[row, hosts[target]]
    return float(cost)


@uncounted
def _may_join(ground: Ground, graph: Graph, hosts: Ints, stage: int, node: int, leaving: int) -> bool:
    load = graph.loads[stage]
    is_shared = False
    for other in range(len(hosts)):
        if hosts[other] == node and other != stage and other != leaving:
            if graph.apart[stage, other]:
                return False
            load += graph.loads[other]
            is_shared |= graph.loads[other] > 0
    return not is_shared or bool(load <= ground.node_room[node])
