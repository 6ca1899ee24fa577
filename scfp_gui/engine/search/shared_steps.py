"""The cheapest embedding where a request's own stages can share a step, such as a new site.

Their prices then do not add up, which the search needs. Charging each stage the whole step gives an
embedding, and charging each a share gives a bound. A branch and bound on buying each step closes the gap.
"""

from collections.abc import Callable
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.instances import Occupancy
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search.hosting import Hosting, sharers_of_steps
from scfp_gui.engine.search.inputs import Terms
from scfp_gui.engine.steps import STEP_TOLERANCE
from scfp_gui.engine.task import Task

# Finds the cheapest valid embedding under a price, and a price that none is under.
Bracket = Callable[[Hosting, float], tuple[Embedding | None, float]]

_SEARCHES_A_TRY = 4
_SAME_PRICE = 1e-9


class _Branch(NamedTuple):
    """The embeddings within `room` that take all the steps up to `paid_up_to`, which cost `paid`."""

    room: Floats
    paid_up_to: Floats
    paid: float


class SharedSteps:
    """One search for a task at prices that have `per_step`."""

    def __init__(self, task: Task, terms: Terms, prices: Prices, occupancy: Occupancy | None) -> None:
        assert prices.per_step is not None
        self._task = task
        self._terms = terms
        self._prices = prices
        self._per_step = prices.per_step
        self._occupancy = occupancy
        self._highest = np.zeros(len(terms.room)) if occupancy is None else occupancy.loads.max(axis=0)
        self._whole = Hosting(task, terms, prices, occupancy)

    def cheapest(self, bracket: Bracket, below: float, tries: int) -> tuple[Embedding | None, float]:
        """Return the best embedding under a price, at what it truly costs, and a price that none is under."""
        found, least = bracket(self._whole, np.inf)
        if found is None:
            return None, below if least == np.inf else 0.0
        best = self._repriced(found, self._whole)
        paid_up_to = self._highest if self._prices.paid_up_to is None else self._prices.paid_up_to
        serials = count()
        waiting = [(0.0, next(serials), _Branch(self._terms.room, paid_up_to, 0.0))]
        if max(sharers_of_steps(self._task).values(), default=1) == 1:
            waiting.clear()
        for _ in range(_SEARCHES_A_TRY * tries):
            to_beat = min(best.price * (1 - _SAME_PRICE), below)
            if not waiting or waiting[0][0] >= to_beat:
                break
            _, _, branch = heappop(waiting)
            hosting = self._hosting_of(branch)
            found, bound = bracket(hosting, to_beat - branch.paid)
            if found is not None:
                children = self._split(found, hosting, branch)
                best = min(best, self._repriced(found, hosting), key=lambda each: each.price)
                for child in children:
                    heappush(waiting, (branch.paid + bound, next(serials), child))
        least = min(best.price, below, *(bound for bound, _, _ in waiting[:1]))
        return (best if best.price < below else None), least

    def _hosting_of(self, branch: _Branch) -> Hosting:
        terms = self._terms._replace(room=branch.room)
        prices = self._prices._replace(paid_up_to=branch.paid_up_to)
        return Hosting(self._task, terms, prices, self._occupancy, shares_steps=True)

    def _repriced(self, found: Embedding, hosting: Hosting) -> Embedding:
        """Return the embedding with the price that it has outside any branch."""
        on_hosts = sum(hosting.price_of(stage, node) for stage, (node, _) in found.sites.items())
        price = max(found.price - on_hosts, 0.0) + sum(self._whole.stage_prices(found).values())
        return Embedding(found.task, found.sites, found.routes, price)

    def _split(self, found: Embedding, hosting: Hosting, branch: _Branch) -> list[_Branch]:
        """Branch on the most expensive step that an embedding takes: it is bought, or it is not taken."""
        used = found.footprint.resources
        owed = hosting.new_steps(found.footprint) * self._per_step[used]
        if not owed.any():
            return []
        resource = used.item(owed.argmax())
        steps = self._task.resources.steps
        size = steps.size.item(resource)
        covered = steps.count(branch.paid_up_to[resource], resource).item() * size
        room = branch.room.copy()
        room[resource] = min(room[resource], covered + STEP_TOLERANCE * size - self._highest[resource])
        paid_up_to = branch.paid_up_to.copy()
        paid_up_to[resource] = covered + size
        bought = _Branch(branch.room, paid_up_to, branch.paid + self._per_step.item(resource))
        return [bought, branch._replace(room=room)]
