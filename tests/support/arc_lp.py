"""The textbook LP for chains with no limits or departures: a variable for each flow and arc."""

from collections import defaultdict
from itertools import count
from math import inf

import pulp

from tests.support.brute_force import capacities, hosts_of


def arc_lp_value(scenario, objective):
    """For `profit` or `congestion`, with HiGHS's defaults."""
    network = scenario.network
    names = count()
    problem = pulp.LpProblem("arcs", pulp.LpMaximize if objective == "profit" else pulp.LpMinimize)
    arcs = [(link.source, link.target, link.id) for link in network.links]
    arcs += [] if network.directed else [(head, tail, link) for tail, head, link in arcs]

    def variable(low=0, high=None):
        return problem.add_variable(f"x{next(names)}", low, high)

    loads = defaultdict(list)
    profit = []
    for request in scenario.requests:
        served = variable(int(objective != "profit"), 1)
        (stages, flows) = request.parts()
        placed = {}
        profit.append(request.profit * served)
        for stage in stages:
            placed[stage.id] = {node.id: variable() for node in hosts_of(network, stage)}
            problem += pulp.lpSum(placed[stage.id].values()) == served
            for node, share in placed[stage.id].items() if stage.function else ():
                loads["node", node].append(stage.load * share)
                loads["pool", node, network.node(node).pool_for(stage.function)].append(stage.load * share)
        for flow in flows:
            balance = defaultdict(list)
            for tail, head, link in arcs:
                share = variable()
                balance[tail].append(share)
                balance[head].append(-share)
                loads["link", link].append(flow.bandwidth * share)
            for node, terms in balance.items():
                problem += pulp.lpSum(terms) == placed[flow.source].get(node, 0) - placed[flow.target].get(
                    node, 0
                )
    peak = variable(1, 1) if objective == "profit" else variable()
    for resource, capacity in capacities(network).items():
        if capacity < inf:
            problem += pulp.lpSum(loads[resource]) <= capacity * peak
    problem += pulp.lpSum(profit) if objective == "profit" else 1 * peak
    problem.solve(pulp.HiGHS(msg=False))
    return problem.objective.value()
