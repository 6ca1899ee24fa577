"""The least price by one integer program, which has every request once for each case."""

from copy import copy
from math import inf

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.mip.answer import Answer, Question
from scfp_gui.algorithms.mip.flow_model import FlowModel
from scfp_gui.algorithms.mip.solving import solve_program
from scfp_gui.analysis.planning.buying import Buyer
from scfp_gui.analysis.planning.market import Case
from scfp_gui.engine.embedding import Embedding


def variable_count(batch: Batch, cases: list[Case]) -> int:
    """Return about how many variables the program would have."""
    network = batch.resources.network
    arcs = len(network.links) * (1 if network.directed else 2)
    return len(cases) * sum(len(task.flows) * arcs + sum(map(len, task.sites)) for task in batch.tasks)


def prove(batch: Batch, cases: list[Case], buyer: Buyer, resolution: float) -> float:
    """Give the buyer any cheaper plan. Return a bound on the price, which is infinite if there is no plan."""
    whole = _one_after_another(batch, cases)
    count = len(batch.tasks)
    model = FlowModel(whole, range(len(whole.tasks)))
    start = None
    if buyer.embeddings:
        known = dict(enumerate(embedding for row in buyer.embeddings for embedding in row))
        start = model.write(whole.plan_of(known))

    def take(answer: Answer) -> None:
        plan = None if answer.values is None else model.read(answer.values)
        if plan and len(plan.chosen) == len(whole.tasks) and whole.is_sound(plan):
            found: list[Embedding] = [plan.chosen[request] for request in range(len(whole.tasks))]
            buyer.offer([found[at : at + count] for at in range(0, len(found), count)], plan.peak_loads())

    answer = solve_program(Question(model.program, start=start, resolution=resolution), batch.control, take)
    take(answer)
    if answer.proved and answer.values is None:
        return 0.0 if buyer.embeddings else inf
    return max(answer.bound, 0.0)


def _one_after_another(batch: Batch, cases: list[Case]) -> Batch:
    """Return a batch that has each case in epochs of its own, so that only the steps are shared."""
    epochs = copy(batch.epochs)
    offsets = np.repeat(np.arange(len(cases)) * epochs.count, len(batch.tasks))
    epochs.first = np.tile(epochs.first, len(cases)) + offsets
    epochs.end = np.tile(epochs.end, len(cases)) + offsets
    epochs.count *= len(cases)
    whole = copy(batch)
    whole.epochs = epochs
    whole.tasks = [case.narrowed(task) for case in cases for task in batch.tasks]
    return whole
