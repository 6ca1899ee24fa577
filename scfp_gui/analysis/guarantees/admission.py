"""Lukovszki and Schmid's guarantee for ACE."""

from math import inf, log2
from typing import Any

import numpy as np

from scfp_gui.algorithms import paper_models
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.online.ace import most_functions
from scfp_gui.analysis.guarantees.assumptions import Assumption, Guarantee, no_request, within_model
from scfp_gui.engine.task import Task
from scfp_gui.model.amounts import amount_text


def of_ace(batch: Batch, parameters: Any) -> Guarantee:
    """State Theorem 1, with the constant that its proof reaches."""
    resources = batch.resources
    lengths = {most_functions(task) for task in batch.tasks}
    length = parameters.chain_length or max(lengths, default=1)
    needed = log2(2 * length + 2)
    hosts = [resources.nodes.start + node for node, _ in resources.pool_keys]
    capacities = resources.capacity[hosts]
    smallest = capacities[capacities > 0].min(initial=inf)
    smallest_text = amount_text(smallest) if smallest < inf else "unlimited"
    limited = int(
        np.isfinite(resources.capacity[resources.links]).sum()
        + np.isfinite(resources.capacity[resources.pools]).sum()
    )
    # Shorter chains keep the guarantee of a given ℓ, since the proof only needs at most ℓ functions.
    one_length = max(lengths, default=0) <= length if parameters.chain_length else len(lengths) <= 1
    ours = ["The rule of one function a node: the paper counts a request once on a node, SCFP each function."]
    if one_length and min(lengths, default=length) < length:
        ours.append(
            "Chains shorter than ℓ: the paper has none, but its proof needs only at most ℓ functions."
        )
    if resources.network.directed:
        ours.append("Directed links: the paper has none, but its proof does not look at links.")
    base = 2 * length + 2
    own_base = []
    if parameters.mu is not None:
        text = f"Needs μ = {base}; it is {amount_text(parameters.mu)}."
        own_base.append(Assumption(text, parameters.mu == base))
    return Guarantee(
        f"With ℓ = {length} and μ = {base}, the optimum accepts at most "
        f"1 + 2 log₂ μ = {amount_text(1 + 2 * needed, 3)} times as many requests.",
        (
            Assumption(
                f"Needs node capacity ≥ log₂ μ = {amount_text(needed, 3)}; the smallest is {smallest_text}.",
                bool(smallest >= needed),
            ),
            Assumption(
                f"Needs one ℓ that covers every request; they have {min(lengths, default=0)} "
                f"to {max(lengths, default=0)} functions.",
                one_length,
            ),
            Assumption(f"Needs unlimited links and pools; {limited:,} have a capacity.", not limited),
            no_request(batch, "loads and profits of 1", _has_other_amounts, "with others"),
            no_request(
                batch, "one function of a request a node", _can_double_up, "that could put two on one node"
            ),
            *own_base,
            *within_model(batch, paper_models.LUKOVSZKI_SCHMID),
        ),
        1 + 2 * needed,
        tuple(ours),
    )


def _has_other_amounts(task: Task) -> bool:
    return task.request.profit != 1 or any(stage.function and stage.load != 1 for stage in task.stages)


def _can_double_up(task: Task) -> bool:
    if task.separate == "all":
        return False
    if task.separate and most_functions(task) == 2:
        return False
    return paper_models.can_share_a_node(task)
