"""An integer program that picks among given embeddings, such as the LP's."""

from collections.abc import Mapping, Sequence

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.mip.answer import Answer, Question
from scfp_gui.algorithms.mip.capacity_rows import add_room_rows
from scfp_gui.algorithms.mip.program import Program, Terms
from scfp_gui.algorithms.mip.solving import solve_program
from scfp_gui.algorithms.mip.step_rows import StepModel
from scfp_gui.algorithms.offline.common.incumbent import Incumbent
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Stopped
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.instances import without_instances
from scfp_gui.engine.plan import Plan

# A count of nodes, not seconds, so that a seed always gives the same result.
_MOST_NODES = 200
# Embeddings that the LP tried and dropped help a small program, and only slow a large one down.
_MOST_UNUSED = 300


def best_selection(batch: Batch, lp: Relaxation, start: Plan, bound: float | None, seed: int) -> Plan:
    """Choose among the LP's embeddings, which must be valid, and those of `start`.

    The plan is no worse than `start`.
    """
    options = [(request, e) for request, mix in lp.mixes.items() for e, weight in mix if weight > 0]
    unused = [(request, e) for request, mix in lp.mixes.items() for e, weight in mix if weight == 0]
    options += unused if len(unused) <= _MOST_UNUSED else []
    return best_among(batch, {request: [request] for request in lp.mixes}, options, start, bound, seed)


def best_among(
    batch: Batch,
    twins: Mapping[int, Sequence[int]],
    offered: Sequence[tuple[int, Embedding]],
    start: Plan,
    bound: float | None,
    seed: int,
) -> Plan:
    """Choose the best of these embeddings by an integer program.

    `twins` has groups of equal requests by their first, whose offers serve the whole group. Where there
    are steps, each group must be of one.
    """
    first = {request: group[0] for group in twins.values() for request in group}
    options = [*offered, *((first[request], embedding) for request, embedding in start.chosen.items())]
    if not options or batch.meets_bound(start, bound):
        return start
    if batch.objective == "profit":
        costs = np.array([-embedding.task.request.profit for _, embedding in options])
    else:
        # Serving one more request outweighs any saving.
        costs = np.array([embedding.footprint.cost for _, embedding in options])
        costs -= (len(first) + 1) * max(_cost_alone(embedding) for _, embedding in options) or 1
    program = Program()
    sizes = np.bincount(list(first.values()))
    picked = program.add_variables("pick", range(len(options)), costs, upper=sizes.max().item())
    program.add_rows("once_r", [Terms([request for request, _ in options], picked)], "<=", sizes)
    uses: dict[int, list[Terms]] = {}
    for variable, (request, embedding) in enumerate(options):
        used, amounts, *_ = embedding.footprint
        own_amounts = without_instances(batch.resources, used, amounts)
        uses.setdefault(request, []).append(Terms(used, variable, own_amounts))
    try:
        steps = StepModel(program, batch, uses)
        add_room_rows(program, batch, uses, batch.room, steps.on_nodes)
    except Stopped:
        return start

    def read(values: Floats) -> Plan:
        free = {request: iter(group) for request, group in twins.items()}
        chosen = {}
        for variable in np.repeat(picked, np.rint(values[picked]).astype(np.int64)).tolist():
            request = next(free[options[variable][0]])
            found = options[variable][1]
            chosen[request] = Embedding(batch.tasks[request], found.sites, found.routes, found.price)
        return batch.plan_of(chosen)

    def watch(answer: Answer) -> None:
        if answer.values is not None:
            incumbent.offer(read(answer.values))

    incumbent = Incumbent(batch, "Choosing among the LP's embeddings", start, bound)
    values = np.zeros(program.size)
    values[picked] = picked >= len(options) - len(start.chosen)
    steps.write(start, values)
    resolution = batch.precision.least_term
    question = Question(program, start=values, seed=seed, most_nodes=_MOST_NODES, resolution=resolution)
    watch(solve_program(question, batch.control, watch))
    return incumbent.plan


def _cost_alone(embedding: Embedding) -> float:
    """Return the most that an embedding can add to a plan's cost."""
    used, amounts, cost, _ = embedding.footprint
    steps = embedding.task.resources.steps
    return cost + float(np.ceil(amounts / steps.size[used]) @ steps.cost[used])
