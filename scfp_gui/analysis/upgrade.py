"""The least capacity to add so that one more request fits."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.mip.answer import Question
from scfp_gui.algorithms.mip.program import Program, Terms
from scfp_gui.algorithms.mip.request_model import RequestModel, network_arcs
from scfp_gui.algorithms.mip.solving import solve_program
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.ledger import ROUNDING_SLACK
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp, Search
from scfp_gui.engine.task import Task
from scfp_gui.model import Request, Scenario


@dataclass(frozen=True)
class Upgrade:
    """With `additions` by resource, `embedding` fits. Unless `is_least`, a smaller one was not ruled out."""

    additions: dict[int, float]
    embedding: Embedding
    is_least: bool

    @property
    def total(self) -> float:
        return sum(self.additions.values())


def least_upgrade(search: Search, request: Request, free: Floats, control: Control) -> Upgrade | None:
    """`free` is capacity less load. None if no capacity would help. When stopped, the best so far is given.

    A resource's shortfall depends on the sum of the request's uses, which the search cannot price. So the
    search gives a first answer, and an integer program the least.
    """
    resources = search.resources
    batch = Batch(Scenario(resources.network, (request,)), "congestion", search, control)
    batch.room = np.full(len(resources), np.inf)
    best = None
    with suppress(GaveUp):
        first = search.cheapest(batch.tasks[0], _shortfall_prices(batch.tasks[0], free), batch.room)
        if first is None:
            return None
        best = _upgrade_for(first, free, is_least=False)
        if not best.additions:
            return Upgrade({}, first, True)
    with suppress(Stopped):
        program = Program()
        model = RequestModel(program, batch, 0, network_arcs(batch))
        unit = _largest_demand(batch.tasks[0]) or 1.0
        _add_shortfalls(program, model.uses, free, unit)
        answer = solve_program(Question(program), control)
        if answer.values is not None and (embedding := model.read(answer.values)):
            found = _upgrade_for(embedding, free, answer.proved)
            if best is None or found.total < best.total * (1 - 1e-9):
                return found
            # The search's answer is as small, and takes no needless detour.
            return Upgrade(best.additions, best.embedding, answer.proved)
    return best


def _largest_demand(task: Task) -> float:
    return max(
        [flow.bandwidth for flow in task.flows] + [s.load for s in task.stages if s.function], default=0.0
    )


def _shortfall_prices(task: Task, free: Floats) -> Prices:
    demand = np.full(len(free), max((stage.load for stage in task.stages if stage.function), default=0.0))
    demand[task.resources.links] = max((flow.bandwidth for flow in task.flows), default=0.0)
    return Prices(per_use=np.maximum(demand - free, 0.0))


def _add_shortfalls(program: Program, uses: list[Terms], free: Floats, unit: float) -> None:
    """A resource that is already overloaded costs its excess too, but only if the request uses it."""
    limited = np.flatnonzero(np.isfinite(free))
    added = np.full(len(free), -1)
    added[limited] = program.add_variables("add", limited, 1, upper=np.inf, integer=False)
    excess, overloaded = np.full(len(free), -1), np.flatnonzero(free < 0)
    excess[overloaded] = program.add_variables("excess", overloaded, -free[overloaded] / unit)
    rows = []
    for index, terms in enumerate(uses):
        used, variables, amounts = np.broadcast_arrays(*terms)
        kept = np.isfinite(free[used]) & (amounts > 0)
        rows.append(Terms(used[kept], variables[kept], amounts[kept] / unit))
        over = np.flatnonzero(kept & (excess[used] >= 0))
        program.add_rows(
            f"uses{index}_", [Terms(over, variables[over]), Terms(over, excess[used[over]], -1)], "<="
        )
    room = np.where(np.isfinite(free), np.maximum(free, 0.0) / unit, 0.0)
    program.add_rows("room", [*rows, Terms(limited, added[limited], -1)], "<=", room)


def _upgrade_for(embedding: Embedding, free: Floats, is_least: bool) -> Upgrade:
    used, amounts = embedding.footprint.resources, embedding.footprint.amounts
    short = amounts - free[used]
    # Dust from the sums of loads is neither asked for nor shown; the ledger's slack covers it.
    dust = embedding.task.resources.capacity[used] * ROUNDING_SLACK / 2
    additions = {
        int(r): float(f"{x:.11g}") for r, x, least in zip(used, short, dust, strict=True) if x > least
    }
    return Upgrade(dict(sorted(additions.items())), embedding, is_least)
