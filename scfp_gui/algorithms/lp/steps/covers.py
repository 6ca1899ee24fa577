"""The fewest steps that serving all requests can take, wherever they go."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.steps import STEP_TOLERANCE
from scfp_gui.engine.tolerance import most_load


class Cover(NamedTuple):
    """These `resources` take at least so many `steps` together."""

    resources: Ints
    steps: int


def find_covers(batch: Batch, requests: Sequence[int]) -> list[Cover]:
    """List the fewest instances of each function, and the fewest sites."""
    resources = batch.resources
    covers = []
    on_nodes = np.zeros(batch.epochs.count)
    for function, loads in _loads_by_function(batch, requests).items():
        by_node = resources.instances_of(function)
        if by_node is None or not (groups := by_node[by_node >= 0]).size:
            on_nodes += loads
            continue
        # Each node's count is rounded with a tolerance of its own.
        size = resources.steps.size[groups[0]]
        counts = np.ceil(loads / size - STEP_TOLERANCE * len(groups)).clip(min=0)
        covers.append(Cover(groups, int(counts.max())))
        on_nodes += counts * size
    if resources.opened_nodes and on_nodes.max() > 0:
        capacities = resources.capacity[resources.nodes][resources.opened_nodes]
        together = most_load(np.cumsum(np.sort(capacities)[::-1]))
        count = min(int(np.searchsorted(together, on_nodes.max())) + 1, len(capacities))
        covers.append(Cover(np.arange(resources.opened.start, resources.opened.stop), count))
    return covers


def least_cost(batch: Batch, covers: Sequence[Cover]) -> float:
    """Return what the steps of the covers cost at least."""
    resources = batch.resources
    total = 0.0
    for among, count in covers:
        costs = np.sort(resources.steps.cost[among])
        is_of_sites = among[0] >= resources.opened.start
        total += float(costs[:count].sum() if is_of_sites else costs[0] * count)
    return total


def _loads_by_function(batch: Batch, requests: Sequence[int]) -> dict[str, Floats]:
    """Return each function's load by epoch. A choice may go without any of its functions, so it adds none."""
    loads: dict[str, Floats] = defaultdict(lambda: np.zeros(batch.epochs.count))
    for request in requests:
        task = batch.tasks[request]
        for stage in task.stages if task.request.kind != "choice" else ():
            if stage.function:
                loads[stage.function][batch.epochs.span(request)] += stage.load
    return loads
