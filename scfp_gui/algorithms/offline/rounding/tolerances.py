"""How far Rost and Schmid's rounding may overload nodes (β) and links (γ).

A request puts at most M on a resource of capacity c, and its largest single use d is at most εc, so
M ≤ (M ÷ d) εc. With Δ = Σ (M ÷ d)² over the requests, Hoeffding's inequality bounds the chance that the load
passes its mean by εc √(2Δ ln N) at N⁻⁴. The mean is at most c, or 2c without expensive embeddings.
"""

from math import log, sqrt
from typing import NamedTuple

import numpy as np

from scfp_gui.algorithms.batch import Batch


class Tolerances(NamedTuple):
    """The factors by which nodes (β) and links (γ) may be overloaded."""

    nodes: float
    links: float


def overload_tolerances(batch: Batch, requests: list[int]) -> Tolerances:
    """Work out β and γ for these requests, counting only the resources that each could use."""
    resources = batch.resources
    capacity = resources.capacity
    epsilon = 0.0
    node_spread = np.zeros(len(resources))
    link_spread = 0
    functions = set()
    for request in requests:
        task = batch.tasks[request]
        total = np.zeros(len(resources))
        largest = np.zeros(len(resources))
        for stage, sites in zip(task.stages, task.sites, strict=True):
            if stage.function is not None:
                functions.add(stage.function)
                pairs = sites + np.array([resources.nodes.start, 0])
                usable = pairs[(stage.load <= batch.room[pairs]).all(axis=1)].ravel()
                total[usable] += stage.load
                largest[usable] = np.maximum(largest[usable], stage.load)
        links = np.arange(resources.links.stop)
        for flow, rule in zip(task.flows, task.link_rules, strict=True):
            usable = links[(np.isin(links, rule.listed) == rule.only) & (flow.bandwidth <= batch.room[links])]
            largest[usable] = np.maximum(largest[usable], flow.bandwidth)
        hosts = np.flatnonzero((total > 0) & np.isfinite(capacity))
        node_spread[hosts] += (total[hosts] / largest[hosts]) ** 2
        link_spread += len(task.flows) ** 2
        epsilon = resources.utilisation(largest).max(initial=epsilon)

    mean = 2 if batch.objective == "cost" else 1
    node_count = max(1, len(resources.network.nodes))
    return Tolerances(
        mean + epsilon * sqrt(2 * node_spread.max(initial=0.0) * log(node_count * max(1, len(functions)))),
        mean + epsilon * sqrt(2 * link_spread * log(node_count)),
    )
