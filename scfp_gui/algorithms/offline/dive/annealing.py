"""Improving a plan by simulated annealing over a pool of embeddings.

A plan falls short of the bound by the reduced costs of its embeddings and by the capacity that it leaves
unused. Unused capacity is what traps a search: giving up a request loses its whole profit before another can
take its place. So a round begins near the LP: an embedding pays rent for capacity at most of the shadow
prices, and overloads are fined lightly. Then the rents fall and the fines rise.

Every scale follows the gap to the bound for each served request.
"""

from contextlib import suppress
from functools import cache
from math import inf, sqrt

import numpy as np
from numpy.random import Generator

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.offline.dive.candidates import Pool
from scfp_gui.algorithms.offline.dive.option_table import OptionTable
from scfp_gui.algorithms.offline.dive.penalties import TOLL, Fines
from scfp_gui.algorithms.precision import usual_size
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.control import Stopped
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.plan import Plan

# Pairs go from the first step of a round to the last.
_TEMPERATURE = 0.25, 0.18  # in gaps
_RENT = 0.85, 0.6  # of the shadow prices
_SIZE_FINE = 0.17, 0.85  # for overloading by a whole embedding, in geometric means of gap and value
_WHIM = 0.6, 0.0  # in gaps: how far the worth of serving a request is disturbed at each step
_SHADOW_FINE = 1.4  # times the part of a shadow price that is not charged as rent
_STEPS = 80
# Among thousands of limits, some are always overloaded unless the fines end by soaring.
_QUENCH_FROM = 0.85
_QUENCH = 1.4
_FIRST_VARIATIONS = 15
_GAP_FILLINGS = 2
_MOST_MOVES = 4_000_000  # in a round, with one epoch
# For each request in a round.
_MOVES_A_SEARCH = 1000
_MOST_SEARCHES = 20
_LEAST_APPEAL = 0.2  # added to a request's count of rival options, which is capped at 1
_LEAST_GAP = 1e-3  # of a request's mean value


class Annealer:
    def __init__(self, batch: Batch, lp: Relaxation, random: Generator) -> None:
        with batch.control.off_the_clock():
            compile_annealing()
        self._batch = batch
        self._random = random
        self._used = np.flatnonzero(np.isfinite(batch.resources.capacity))
        shadow = np.zeros((batch.epochs.count, len(batch.resources)))
        np.add.at(shadow, (lp.duals.epoch, lp.duals.resource), lp.duals.price)
        if batch.objective == "congestion" and lp.bound:
            shadow /= lp.bound  # so that the requests' prices add up to the bound
        self._shadow = np.ascontiguousarray(shadow[:, self._used])
        self._pool = Pool(batch, lp, random)
        for _ in range(_FIRST_VARIATIONS):
            self._pool.vary()

    def improve(self, plan: Plan, bound: float | None) -> Plan:
        """A plan that is no worse. Raises Stopped only before the annealing starts."""
        batch = self._batch
        value = self._batch.value(plan)
        served = max(1, len(plan.chosen))
        ceiling = batch.room
        if batch.objective == "congestion":
            ceiling = batch.resources.capacity * (
                value - self._random.uniform(0.1, 0.6) * (value - (bound or 0)) or 1.0
            )
        for _ in range(_GAP_FILLINGS):
            self._pool.fill_gaps(plan, ceiling)
        if not plan.chosen and not any(self._pool.options.values()):
            return plan
        scale = self._usual_value(plan) or 1.0
        gap = scale if bound is None else min(max(abs(bound - value) / served, _LEAST_GAP * scale), scale)
        return self._anneal(plan, Fines(batch, plan.chosen, ceiling, self._used), scale, gap)

    def _usual_value(self, plan: Plan) -> float:
        """Return what a served request adds to the objective. A giant must not set the scale for the rest."""
        embeddings = plan.chosen.values()
        if self._batch.objective == "profit":
            return usual_size(np.array([embedding.task.request.profit for embedding in embeddings]))
        if self._batch.objective == "cost":
            return usual_size(np.array([embedding.footprint.cost for embedding in embeddings]))
        return self._batch.value(plan) / max(1, len(embeddings))

    def _anneal(self, plan: Plan, fines: Fines, scale: float, gap: float) -> Plan:
        """In stages, before each of which the pool gains the embeddings that best suit the present loads."""
        batch = self._batch
        pool = self._pool
        places = {request: pool.keep(request, embedding) for request, embedding in plan.chosen.items()}
        present = {request: pool.options[request][place] for request, place in places.items()}
        count = len(pool.options)
        span = float((batch.epochs.end - batch.epochs.first)[list(pool.options)].mean())
        # A move costs more over many epochs, and a few requests are soon tried in every way that matters.
        moves = int(min(_MOST_MOVES / span**0.6, 3 * count**3 + 16_000))
        stages = min(max(moves // (_MOVES_A_SEARCH * count), 4), _MOST_SEARCHES)
        with suppress(Stopped):
            for steps in np.array_split(np.linspace(0, 1, _STEPS), stages):
                if steps[0] > 0:
                    pool.suit(present, fines, _at(_RENT, steps[0]) * self._shadow)
                table = OptionTable(batch, pool.shortlist(present), self._used, scale)
                chosen = table.choice(present)
                best = self._run(table, chosen, fines, steps, moves // _STEPS, scale, gap)
                present = table.embeddings(chosen)
                plan = min(plan, self._what_fits(table.embeddings(best)), key=batch.rank)
        return plan

    def _what_fits(self, chosen: dict[int, Embedding]) -> Plan:
        plan = self._batch.empty_plan()
        for request in sorted(chosen, key=lambda request: -self._batch.tasks[request].request.profit):
            if plan.fits(request, chosen[request]):
                plan.add(request, chosen[request])
        return plan

    def _run(
        self,
        table: OptionTable,
        chosen: Ints,
        fines: Fines,
        steps: Floats,
        moves: int,
        scale: float,
        gap: float,
    ) -> Ints:
        """Moves `chosen` on, and returns the best choice under the ceiling that it met, or else the last."""
        from scfp_gui.algorithms.offline.dive.annealing_kernel import anneal

        random = self._random
        worth = table.worth(self._shadow)
        without = table.starts[:-1]
        proposals, period = self._proposals(table, worth, gap)
        size_fine = sqrt(gap * scale) / table.sizes() / sqrt(np.diff(table.spans).mean())
        best = chosen.copy()
        best_cost = inf
        for done in steps.tolist():
            if self._batch.control.stopped:
                break
            if done > _QUENCH_FROM:
                fines.weights *= _QUENCH
            rents = _at(_RENT, done) * worth
            rents[without] = random.laplace(0, _at(_WHIM, done) * gap, len(without))
            least = _SHADOW_FINE * (1 - _at(_RENT, done)) * self._shadow + _at(_SIZE_FINE, done) * size_fine
            best_cost = anneal(
                table.owners, table.costs, table.entry_starts, table.resources, table.amounts, table.spans,
                proposals, fines.spare, fines.weights, least, chosen, best, best_cost,
                _at(_TEMPERATURE, done) * gap, moves, period, int(random.integers(2**31)),
                rents, TOLL * table.usual_amounts,
            )  # fmt: skip
        return best if best_cost < inf else chosen

    def _proposals(self, table: OptionTable, worth: Floats, gap: float) -> tuple[Ints, int]:
        """Passes over the requests, and one's length. Those whose best option has no rival skip many."""
        reduced = table.costs + worth
        firsts = table.starts[:-1]
        reduced -= np.minimum.reduceat(reduced, firsts)[table.owners]
        appeal = np.minimum(np.bincount(table.owners, np.exp(-reduced / gap)) - 1, 1) + _LEAST_APPEAL
        takes_part = self._random.random((20, len(firsts))) * appeal.max() < appeal
        proposals = np.broadcast_to(firsts, takes_part.shape)[takes_part]
        return proposals, len(proposals) // len(takes_part)


@cache
def compile_annealing() -> None:
    """Compile the annealing's moves, or load them from the disk cache. The first time takes seconds."""
    from scfp_gui.algorithms.offline.dive.annealing_kernel import anneal

    # No moves, for one request that can only go without.
    no_ints = np.zeros(0, dtype=np.int64)
    one_int = np.zeros(1, dtype=np.int64)
    one_float = np.zeros(1)
    spans = np.zeros((1, 2), dtype=np.int64)
    table = np.zeros((1, 1))
    anneal(
        one_int, one_float, spans[0], no_ints, np.zeros(0), spans,
        one_int, table, table, table, one_int, one_int, inf, 1.0, 0, 1, 0, one_float, one_float,
    )  # fmt: skip


def _at(ends: tuple[float, float], done: float) -> float:
    return float(ends[0] + (ends[1] - ends[0]) * done)
