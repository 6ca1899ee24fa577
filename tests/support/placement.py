"""The setting of Zhang, Wu and Lui's section 5.3, and its optimum by set packing."""

import random
from itertools import combinations, pairwise, permutations

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from scfp_gui.model import Link, Network, Request, Scenario
from tests.support.random_cases import server


def placement_instance(seed, servers=26, chains=8, length=3):
    """Unit servers, all joined by links that cost up to 1000."""
    rng = random.Random(seed)
    network = Network(
        [server(str(node), "*", capacity=1) for node in range(servers)],
        [
            Link(f"{a}-{b}", str(a), str(b), cost=rng.uniform(0, 1000))
            for a, b in combinations(range(servers), 2)
        ],
    )
    requests = [
        Request(f"r{i}", chain=["f"] * length, max_flow_hops=1, separate="adjacent") for i in range(chains)
    ]
    return Scenario(network, requests)


def least_cost(scenario, whole=True):
    """Of as many disjoint paths as there are requests; unless `whole`, in fractions. No product code."""
    count = len(scenario.network.nodes)
    length = len(scenario.requests[0].chain)
    index = scenario.network.node_index
    cost = {frozenset((index[link.source], index[link.target])): link.cost for link in scenario.network.links}
    paths = [path for path in permutations(range(count), length) if path[0] < path[-1]]
    uses = sparse.coo_array(
        (np.ones(len(paths) * length), (np.ravel(paths), np.repeat(range(len(paths)), length)))
    )
    result = milp(
        [sum(cost[frozenset(pair)] for pair in pairwise(path)) for path in paths],
        constraints=[
            LinearConstraint(uses, ub=1),
            LinearConstraint(np.ones(len(paths)), lb=len(scenario.requests)),
        ],
        integrality=int(whole),
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0, "presolve": False},
    )
    return result.fun
