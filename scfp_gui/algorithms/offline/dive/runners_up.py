"""Under `cost`: an integer program over the embeddings that the LP nearly chose.

A plan falls short of the bound by at least its embeddings' reduced costs, so a better plan has none whose
reduced cost passes the present gap. Annealing meets such embeddings by chance; here they are listed in order.
"""

from collections.abc import Iterator
from contextlib import suppress
from heapq import heappop, heappush, merge
from itertools import count, islice, takewhile
from math import inf

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.lp.pricing import demand_key
from scfp_gui.algorithms.offline.common.knapsack import best_among
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.plan import Plan
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp
from scfp_gui.engine.task import Task

_MOST_LISTED = 500


def best_of_runners_up(batch: Batch, lp: Relaxation, start: Plan, bound: float | None, seed: int) -> Plan:
    """Return a plan at least as good as `start`. Raises Stopped only while it lists embeddings."""
    groups: dict[object, list[int]] = {}
    for request in lp.mixes:
        asked = batch.tasks[request].request
        span = batch.epochs.span(request)
        groups.setdefault((demand_key(asked), span.start, span.stop), []).append(request)
    twins = {group[0]: group for group in groups.values()}

    value = batch.solution_value(start)
    gap = inf if value is None or bound is None else value - bound
    in_order = merge(*(_by_reduced_cost(batch, lp, request) for request in twins), key=lambda entry: entry[0])
    listed = islice(takewhile(lambda entry: entry[0] <= gap, in_order), _MOST_LISTED)
    options = [(request, embedding) for _, request, embedding in listed]
    for first, group in twins.items():
        for request in group:
            options += [(first, embedding) for embedding, weight in lp.mixes[request] if weight > 0]
    distinct = {(request, embedding.footprint.key()): (request, embedding) for request, embedding in options}
    return best_among(batch, twins, list(distinct.values()), start, bound, seed)


def _by_reduced_cost(batch: Batch, lp: Relaxation, request: int) -> Iterator[tuple[float, int, Embedding]]:
    task = batch.tasks[request]
    span = batch.epochs.span(request)
    prices = lp.duals.during(span.start, span.stop, batch.resources.cost)
    least = inf
    for embedding in _by_price(batch, task, prices):
        least = min(least, embedding.price)
        yield embedding.price - least, request, embedding


def _by_price(batch: Batch, task: Task, prices: Prices) -> Iterator[Embedding]:
    """Yield each choice of hosts with its cheapest routes, cheapest first, by Lawler's partition."""
    waiting: list[tuple[float, int, Task, Embedding]] = []
    parts = [task]
    order = count()
    while True:
        for part in parts:
            with suppress(GaveUp):
                if found := batch.search.cheapest(part, prices, batch.room, tries_to_improve=2):
                    heappush(waiting, (found.price, next(order), part, found))
        if not waiting:
            return
        *_, part, found = heappop(waiting)
        yield found
        parts = list(_other_hosts(part, found))


def _other_hosts(task: Task, found: Embedding) -> Iterator[Task]:
    """Yield one task for each stage that moves while those before it stay."""
    for stage, (node, _) in sorted(found.sites.items()):
        sites = task.sites[stage]
        if len(sites) > 1 or task.request.kind == "choice":  # a choice can go round a stage
            yield task.with_sites({stage: sites[sites[:, 0] != node]})
            task = task.with_sites({stage: sites[sites[:, 0] == node]})
