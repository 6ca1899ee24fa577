"""The least capacity to add so that one more request fits."""

from contextlib import suppress
from dataclasses import dataclass, replace
from math import ceil, floor, fsum, inf, log10

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.mip.answer import Question
from scfp_gui.algorithms.mip.limit_rows import add_limit_rows
from scfp_gui.algorithms.mip.program import Program, Terms, stack
from scfp_gui.algorithms.mip.request_model import RequestModel, network_arcs
from scfp_gui.algorithms.mip.solving import solve_program
from scfp_gui.algorithms.precision import NOISE, Precision
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.instances import taken
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import GaveUp, Search
from scfp_gui.engine.task import Task
from scfp_gui.engine.tolerance import CAPACITY_TOLERANCE
from scfp_gui.model import Request, Scenario
from scfp_gui.model.decimals import common_step

_SURE_DIGITS = 13  # of a sum of loads; the tolerance of capacities covers the rest
_SAME_TOTAL = 1e-9  # totals within this share count as equal, where amounts have no common step


@dataclass(frozen=True)
class Upgrade:
    """Capacity to add for one request.

    With `additions` by resource, `embedding` fits. Unless `is_least`, a smaller one was not ruled out.

    That is for lack of time, or else it `is_beyond_arithmetic`.
    """

    additions: dict[int, float]
    embedding: Embedding
    is_least: bool
    is_beyond_arithmetic: bool = False

    @property
    def total(self) -> float:
        """The sum of all that is added."""
        return fsum(self.additions.values())


def room_left(capacity: Floats, loads: Floats, objective: str | None) -> Floats:
    """Return each resource's capacity less its load. For congestion, only a capacity of zero is a limit."""
    if objective == "congestion":
        return np.where(capacity > 0, inf, 0.0)
    return capacity - loads


def likely_upgrade(search: Search, task: Task, free: Floats, loads: Floats | None = None) -> Upgrade | None:
    """Find a small upgrade by one search, which prices each use by what it lacks alone. May raise GaveUp."""
    loads = np.zeros(len(free)) if loads is None else loads
    embedding = search.cheapest(task, _shortfall_prices(task, free, loads), np.full(len(free), inf))
    return None if embedding is None else _upgrade_for(embedding, free, loads)


def least_upgrade(
    search: Search, request: Request, free: Floats, control: Control, loads: Floats | None = None
) -> Upgrade | None:
    """Find the least capacity to add to `free`, or None if none would help.

    `loads` tell what instances are running. When stopped, the best so far is given.

    A resource's shortfall depends on the sum of the request's uses, which the search cannot price. So the
    search gives a first answer, and an integer program the least.
    """
    resources = search.resources
    batch = Batch(Scenario(resources.network, (request,)), "congestion", search, control)
    batch.room = np.full(len(resources), np.inf)
    free = np.array(list(map(_without_noise, free.tolist(), resources.capacity.tolist())))
    loads = np.zeros(len(free)) if loads is None else loads
    best = None
    with suppress(GaveUp):
        best = likely_upgrade(search, batch.tasks[0], free, loads)
        if best is None:
            return None
    with suppress(Stopped):
        while not (best and best.is_least):
            answer = _ask_for_less(batch, free, loads, best)
            if answer is best:
                return best and replace(best, is_beyond_arithmetic=not control.stopped)
            best = answer
    return best


def _ask_for_less(batch: Batch, free: Floats, loads: Floats, known: Upgrade | None) -> Upgrade | None:
    """Solve once. Return `known` itself if that neither betters it nor proves it the least.

    Whatever lacks more than `known` is left out of the program, so a better answer allows a finer question.
    """
    most = known.total if known else inf
    program = Program()
    model = RequestModel(program, batch, 0, network_arcs(batch))
    uses = [*model.uses, *_add_new_instances(program, batch.resources, model.uses, loads)]
    _add_shortfalls(program, uses, free, batch.resources.capacity, most)
    amounts = [*batch.demands.bandwidths, *batch.demands.loads, *free[np.isfinite(free)].tolist()]
    amounts += [amount for stage in batch.tasks[0].stages for amount in (stage.needs or {}).values()]
    precision = Precision(float(common_step(amounts)), share=_SAME_TOTAL)
    resolution = precision.margin(most) if known else inf
    answer = solve_program(Question(program, resolution=resolution), batch.control)

    best = known
    embedding = None if answer.values is None else model.read(answer.values)
    if embedding and batch.keeps_rules(0, embedding):
        found = _upgrade_for(embedding, free, loads)
        # Of two that are as small, the search's takes no needless detour.
        if found.total < most * (1 - NOISE):
            best = found
    if best and answer.proved and precision.closes(best.total - answer.bound, best.total):
        return replace(best, is_least=True)
    return best


def _shortfall_prices(task: Task, free: Floats, loads: Floats) -> Prices:
    resources = task.resources
    demand = np.full(len(free), max((stage.load for stage in task.stages if stage.function), default=0.0))
    demand[resources.links] = max((flow.bandwidth for flow in task.flows), default=0.0)
    per_use = np.maximum(demand - free, 0.0)
    if resources.is_plain:
        return Prices(per_use=per_use)
    per_use[resources.links.stop :] = 0.0
    per_host = np.zeros((len(task.stages), len(resources.network.nodes)))
    for stage, sites in enumerate(task.sites):
        for node, pool in sites.tolist() if task.stages[stage].function else ():
            alone = Embedding(task, {stage: (node, pool)}, {}, 0.0)
            per_host[stage, node] = _upgrade_for(alone, free, loads).total
    return Prices(per_use=per_use, per_host=per_host)


def _add_new_instances(
    program: Program, resources: Resources, uses: list[Terms], loads: Floats
) -> list[Terms]:
    """Count the instances that must start, in binary digits. Return what the digits take of their nodes."""
    if not uses or not resources.instance_keys:
        return []
    used, variables, amounts = stack(uses)
    steps = resources.steps
    on_nodes = []
    for group in np.unique(
        used[(resources.instances.start <= used) & (used < resources.instances.stop)]
    ).tolist():
        own = used == group
        size = steps.size.item(group)
        spare = steps.count(loads[group], group).item() - loads.item(group) / size
        counts = 2.0 ** np.arange(ceil(amounts[own].sum() / size).bit_length())
        digits = program.add_variables(f"start_c{group}_d", range(len(counts)))
        terms = [Terms(group, variables[own], amounts[own] / size), Terms(group, digits, -counts)]
        program.add_rows("carried_c", terms, "<=", max(spare, 0.0))
        on_nodes.append(Terms(resources.nodes.start + resources.owners[group], digits, counts * size))
    return on_nodes


def _add_shortfalls(program: Program, uses: list[Terms], free: Floats, capacity: Floats, most: float) -> None:
    """Make the objective the capacity that is lacking, in all. No part of it may pass `most`.

    What a use lacks alone is a plain cost, which solvers keep far more finely than a row. Only what several
    uses of one resource lack together needs rows.
    """
    if not uses:
        return
    used, variables, amounts = stack(uses)
    counted = np.isfinite(free[used]) & (amounts > 0)
    used = used[counted]
    variables = variables[counted]
    amounts = amounts[counted]

    room = np.maximum(free, 0.0)
    fitting = np.minimum(amounts, room[used])
    lacking = amounts - fitting
    program.add_costs(variables, np.where(lacking > _dust(capacity[used]), lacking, 0.0))
    _add_overloads(program, used, variables, free)
    program.rule_out_losses_above(most * (1 + _SAME_TOTAL))

    may_overflow = (np.bincount(used, fitting, len(free)) > room)[used]
    shared = Terms(used[may_overflow], variables[may_overflow], fitting[may_overflow])
    add_limit_rows(program, "room", [shared], room, steps=0.0, soft=True)


def _add_overloads(program: Program, used: Ints, variables: Ints, free: Floats) -> None:
    # A resource that is already overloaded costs its excess too, but only if the request uses it.
    overloaded = np.flatnonzero(free < 0)
    is_in_use = np.full(len(free), -1)
    is_in_use[overloaded] = program.add_variables("overload", overloaded, -free[overloaded])
    entries = np.flatnonzero(free[used] < 0)
    terms = [Terms(entries, variables[entries]), Terms(entries, is_in_use[used[entries]], -1)]
    program.add_rows("uses", terms, "<=")


def _upgrade_for(embedding: Embedding, free: Floats, loads: Floats) -> Upgrade:
    capacity = embedding.task.resources.capacity
    used = embedding.footprint.resources
    amounts = taken(embedding.task.resources, used, embedding.footprint.amounts, loads)
    lacking = amounts - free[used]
    is_short = (amounts > 0) & (lacking > _dust(capacity[used]))
    additions = {
        resource: _without_noise(amount, capacity.item(resource))
        for resource, amount in zip(used[is_short].tolist(), lacking[is_short].tolist(), strict=True)
    }
    return Upgrade(dict(sorted(additions.items())), embedding, is_least=not additions)


def _dust(capacity: Floats) -> Floats:
    """Return the shortfalls that come of rounding, and are neither asked for nor shown."""
    return capacity * CAPACITY_TOLERANCE / 2


def _without_noise(difference: float, capacity: float) -> float:
    """Round a difference between a capacity and a load to the digits that are sure."""
    size = max(capacity, abs(difference))
    if size in (0, inf):
        return difference
    return round(difference, _SURE_DIGITS - 1 - floor(log10(size)))
