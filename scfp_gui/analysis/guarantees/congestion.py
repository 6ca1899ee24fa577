"""Gao and Rouskas's guarantee for OL-Comp and OL-CompCL."""

from math import log
from typing import Any

import numpy as np

from scfp_gui.algorithms import paper_models
from scfp_gui.algorithms.batch import Batch
from scfp_gui.analysis.guarantees.assumptions import CUT_SHORT, Assumption, Guarantee, brief_lp, within_model
from scfp_gui.engine.task import Task
from scfp_gui.model.amounts import amount_text


def of_ol_comp(batch: Batch, parameters: Any) -> Guarantee:
    """State Theorem 4. Its proof knows the best congestion, so its factor is no ratio for a real run."""
    resources = batch.resources
    count = max(1, len(resources.limited))
    sigma = 1 / (1 - parameters.excess())
    factor = log(sigma * count) / log(parameters.gamma)
    statement = (
        f"With m = {count:,} limited resources and σ = {amount_text(sigma, 3)}, congestion is at most "
        f"log_γ(σm) = {amount_text(factor, 3)} times the estimate λ. As λ stays within a constant "
        "factor of the best congestion, that is O(log m) times the best."
    )
    ours = [
        "m counts every limited link, node and pool; the paper's counts links.",
        "The test for doubling λ divides load by capacity, which the paper leaves out.",
    ]
    if (resources.limited >= resources.pools.start).any():
        ours.append("Pools: the paper has none, but its proof treats all resources alike.")
    if batch.objective == "congestion":
        first = _requests_are_small(batch)
    else:
        first = Assumption(f"Needs the objective congestion, not {batch.objective}.", False)
    return Guarantee(statement, (first, *within_model(batch, paper_models.GAO_ROUSKAS)), ours=tuple(ours))


def _requests_are_small(batch: Batch) -> Assumption:
    alone = max((_most_congestion_alone(task) for task in batch.tasks), default=0.0)
    lp = brief_lp(batch)
    if lp.bound is None:
        return Assumption("Needs every request to have an embedding; some has none.", False)
    text = (
        "Needs no request to be able to cause the best congestion alone; one could "
        f"reach {amount_text(alone, 3)}, and the best is at least {amount_text(lp.bound, 3)}."
    )
    if not lp.converged:
        text += f" {CUT_SHORT}, so that bound may be loose."
    return Assumption(text, True if alone <= lp.bound else None)


def _most_congestion_alone(task: Task) -> float:
    resources = task.resources
    loads = np.zeros(len(resources))
    loads[resources.links] = sum(flow.bandwidth for flow in task.flows)
    for stage, sites in zip(task.stages, task.sites, strict=True):
        if stage.function:
            loads[resources.nodes.start + sites[:, 0]] += stage.load
            loads[sites[:, 1]] += stage.load
    return float(resources.utilisation(loads).max(initial=0.0))
