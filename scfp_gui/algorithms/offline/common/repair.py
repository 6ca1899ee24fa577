"""Rounding that never overloads: skip a draw that does not fit, then retry those left out."""

from contextlib import suppress

from numpy.random import Generator

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.offline.common.draws import draw
from scfp_gui.engine.control import Progress, Stopped
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.plan import Plan
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp


def best_repaired(batch: Batch, lp: Relaxation, bound: float | None, rounds: int, random: Generator) -> Plan:
    """Return the best of some rounds, or one draw if stopped. The LP's embeddings must be valid."""
    repair = _Repair(batch, lp)
    best = None
    for done in range(1, rounds + 1):
        plan = repair.round(random)
        if best is None or batch.rank(plan) < batch.rank(best):
            best = plan
        batch.control.report(Progress("Rounding", done / rounds, batch.solution_value(best), bound))
        if batch.control.stopped or batch.meets_bound(best, bound):
            break
    assert best is not None
    return best


class _Repair:
    def __init__(self, batch: Batch, lp: Relaxation) -> None:
        self._batch = batch
        self._mixes = {
            request: [entry for entry in mix if entry.weight > 0] for request, mix in lp.mixes.items()
        }
        self._prices = Prices(batch.resources.cost if batch.objective == "cost" else lp.shadow_prices)
        # First those that the LP serves the most of, and that earn the most for the capacity they take.
        self._merit = {}
        for request, mix in self._mixes.items():
            profit = batch.tasks[request].request.profit if batch.objective == "profit" else 1.0
            price = lp.request_prices[request] if batch.objective == "profit" else 0.0
            self._merit[request] = sum(entry.weight for entry in mix) + profit / ((profit + price) or 1.0)

    def round(self, random: Generator) -> Plan:
        plan = self._batch.empty_plan()
        drawn = draw(self._mixes, random)
        shuffled = random.permutation(list(self._mixes)).tolist()
        order = sorted(shuffled, key=lambda request: -round(self._merit[request], 6))
        # The LP's whole embeddings always fit together, so they go before the gambles.
        for request in sorted(order, key=lambda request: len(self._mixes[request]) > 1):
            if request in drawn and plan.fits(request, drawn[request]):
                plan.add(request, drawn[request])
        with suppress(Stopped):
            for request in order:
                if request not in plan.chosen and (embedding := self._retry(plan, request)):
                    plan.add(request, embedding)
        return plan

    def _retry(self, plan: Plan, request: int) -> Embedding | None:
        for embedding, _ in self._mixes[request]:
            if plan.fits(request, embedding):
                return embedding
        batch = self._batch
        prices = plan.at_cost(batch.resources) if batch.pays_for_steps else self._prices
        try:
            task = batch.tasks[request]
            return batch.search.cheapest(task, prices, plan.room(request), occupancy=plan.occupancy(request))
        except GaveUp:
            return None
