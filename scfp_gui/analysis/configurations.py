"""How far the LP over interchangeable chains is from whole, in Zhang, Wu and Lui's three measures."""

from collections import defaultdict
from math import inf

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.generation import solve_lp
from scfp_gui.algorithms.offline.common.servers import walk_of
from scfp_gui.engine.control import Control
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.model import Scenario

_LEAST_WEIGHT = 1e-7  # below this it is the solver's rounding

Configuration = tuple[int, ...]


def configuration_figures(scenario: Scenario, time_limit: float | None = None) -> dict[str, float]:
    """Solve the paper's LP and return the measures, or none if it has no solution within the time.

    A configuration is a chain's servers in order. Chains on one, in either direction, count together.
    """
    control = Control()
    batch = Batch(scenario, "cost", Search(Resources.of(scenario), control), control)
    # Unlike the bound's LP, the paper's has only configurations that fit by themselves.
    lp = solve_lp(batch, range(len(batch.tasks)), lambda task: True, seconds=time_limit or inf)
    if not lp.converged or lp.bound is None:
        return {}
    weights: dict[Configuration, float] = defaultdict(float)
    for mix in lp.mixes.values():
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
