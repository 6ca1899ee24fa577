"""How far the LP over interchangeable chains is from whole, in Zhang, Wu and Lui's three measures."""

from collections import defaultdict

import numpy as np

from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.offline.common.servers import walk_of

_LEAST_WEIGHT = 1e-7  # below this it is the solver's rounding

Configuration = tuple[int, ...]


def configuration_figures(lp: Relaxation) -> dict[str, float]:
    """Return the measures, or none if the LP was not solved.

    A configuration is a chain's servers in order. Chains on one, in either direction, count together.
    """
    weights: dict[Configuration, float] = defaultdict(float)
    for mix in lp.mixes.values() if lp.converged and lp.bound is not None else ():
        for embedding, weight in mix:
            if weight > _LEAST_WEIGHT:
                servers = walk_of(embedding).nodes
                weights[min(servers, servers[::-1])] += weight
    if not weights:
        return {}
    return {
        "lp_configurations": len(weights),
        "lp_least_weight": min(weights.values()),
        "lp_disjoint": _most_disjoint(list(weights)),
    }


def _most_disjoint(configurations: list[Configuration]) -> int:
    """Count the most configurations of which no two share a server."""
    from scipy.optimize import Bounds, LinearConstraint, milp

    servers = sorted({server for each in configurations for server in each})
    uses = np.array([[server in each for each in configurations] for server in servers], dtype=float)
    taken = milp(
        -np.ones(len(configurations)),
        constraints=LinearConstraint(uses, ub=1),
        integrality=1,
        bounds=Bounds(0, 1),
    )
    return round(-float(taken.fun))
