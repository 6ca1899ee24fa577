"""The LP bound of a scenario."""

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.generation import solve_lp
from scfp_gui.algorithms.lp.relaxation import Relaxation
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.model import Objective, Scenario


def relax(scenario: Scenario, objective: Objective, control: Control | None = None) -> Relaxation:
    """Solve a scenario's LP.

    Its embeddings are those of `Search.relaxed`, so that the bound holds; they need not all be valid.

    Args:
        scenario: The network and its requests.
        objective: "profit", "cost" or "congestion".
        control: If this stops it before it converges, the bound still holds but may be loose.

    Returns:
        The bound, each request's mix of embeddings, and the dual prices.
    """
    control = control or Control()
    resources = Resources.of(scenario)
    try:
        batch = Batch(scenario, objective, Search(resources, control), control)
    except Stopped:
        trivial = sum(request.profit for request in scenario.requests) if objective == "profit" else 0
        return Relaxation(float(trivial), 0.0, False, {}, np.zeros(len(resources)), {})
    return solve_lp(batch, range(len(batch.tasks)))
