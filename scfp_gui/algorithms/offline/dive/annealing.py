"""Improving a plan by simulated annealing over candidate embeddings.

A plan falls short of the bound by the reduced costs of its embeddings and by the capacity that it leaves
unused. Unused capacity is what traps a search: giving up a request loses its whole profit before another can
take its place. So a round begins near the LP: an embedding is charged most of the dual prices of what it
takes, and overloads are penalised lightly. Then the charges fall and the penalties rise.

Every scale follows the gap to the bound for each served request.
"""

from contextlib import suppress
from functools import cache
from math import inf, sqrt

import numpy as np
from numpy.random import Generator

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.offline.dive.annealing_inputs import Moves, Options, Overloads
from scfp_gui.algorithms.offline.dive.candidates import Candidates
from scfp_gui.algorithms.offline.dive.cooling import STATIC, TIMED, Effort, steps_by_stage
from scfp_gui.algorithms.offline.dive.option_table import OptionTable
from scfp_gui.algorithms.offline.dive.penalties import FIXED_PENALTY, Penalties
from scfp_gui.algorithms.precision import usual_size
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.control import Stopped
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.plan import Plan

# Among thousands of limits, some are always overloaded unless the penalties end by soaring.
_FINAL_COOLING_FROM = 0.85
_FINAL_PENALTY_GROWTH = 1.4
_GAP_FILLINGS = 2
_VARYING_SHARE_OF_TIME = 0.15
_PASSES = 20  # over the requests, before the same proposals come again
_LEAST_THRESHOLD = 0.2  # added to a request's count of rival options, which is capped at 1
_LEAST_GAP = 1e-3  # of a request's mean value
# Under congestion, the share of the gap to the bound that a round sets out to close.
_MOST_AMBITION = 0.8
_LEAST_AMBITION = 0.15


class Annealer:
    """Improves plans for a batch, one round at a time, and keeps the candidates that it finds."""

    def __init__(self, batch: Batch, lp: Relaxation, random: Generator) -> None:
        with batch.control.off_the_clock():
            compile_annealing()
        self._batch = batch
        self._random = random
        self._used = np.flatnonzero(np.isfinite(batch.resources.capacity))
        dual_prices = np.zeros((batch.epochs.count, len(batch.resources)))
        np.add.at(dual_prices, (lp.duals.epoch, lp.duals.resource), lp.duals.price)
        if batch.objective == "congestion" and lp.bound:
            dual_prices /= lp.bound  # so that the requests' prices add up to the bound
        self._dual_prices = np.asfortranarray(dual_prices[:, self._used])
        self._candidates = Candidates(batch, lp, random)
        self._is_timed = batch.epochs.count > 1
        self._cooling = TIMED if self._is_timed else STATIC
        self._ambition = _MOST_AMBITION
        seconds_to_keep = (1 - _VARYING_SHARE_OF_TIME) * batch.control.seconds_left
        for _ in range(self._cooling.first_variations):
            if batch.control.seconds_left >= seconds_to_keep:
                self._candidates.vary()

    def improve(self, plan: Plan, bound: float | None) -> Plan:
        """Return a plan that is no worse. Raises Stopped only before the annealing starts."""
        batch = self._batch
        self._candidates.forget_the_old()
        if batch.objective != "congestion":
            return self._improve_under(batch.room, plan, bound)
        value = batch.value(plan)
        target = value - self._ambition * self._random.uniform(0.7, 1.0) * (value - (bound or 0))
        plan = self._improve_under(batch.resources.capacity * (target or 1.0), plan, bound)
        ambition = self._ambition * (1.5 if batch.value(plan) <= target else 0.5)
        self._ambition = min(max(ambition, _LEAST_AMBITION), _MOST_AMBITION)
        return plan

    def _improve_under(self, ceiling: Floats, plan: Plan, bound: float | None) -> Plan:
        value = self._batch.value(plan)
        served = max(1, len(plan.chosen))
        for _ in range(_GAP_FILLINGS):
            self._candidates.fill_gaps(plan, ceiling)
        if not plan.chosen and not any(self._candidates.options.values()):
            return plan
        scale = self._usual_value(plan) or 1.0
        gap = scale
        if bound is not None:
            gap = min(max(abs(bound - value) / served, _LEAST_GAP * scale), scale)
        return self._anneal(plan, Penalties(self._batch, plan.chosen, ceiling, self._used), scale, gap)

    def _usual_value(self, plan: Plan) -> float:
        """Return what a served request adds to the objective. A giant must not set the scale for the rest."""
        embeddings = plan.chosen.values()
        if self._batch.objective == "profit":
            return usual_size(np.array([embedding.task.request.profit for embedding in embeddings]))
        if self._batch.objective == "cost":
            return usual_size(np.array([embedding.footprint.cost for embedding in embeddings]))
        return self._batch.value(plan) / max(1, len(embeddings))

    def _anneal(self, plan: Plan, penalties: Penalties, scale: float, gap: float) -> Plan:
        """Anneal in stages, each with new candidates that suit the present loads."""
        batch = self._batch
        candidates = self._candidates
        places = {request: candidates.keep(request, embedding) for request, embedding in plan.chosen.items()}
        present = {request: candidates.options[request][place] for request, place in places.items()}
        effort = Effort.of(len(candidates.options), self._is_timed)
        with suppress(Stopped):
            for steps in steps_by_stage(effort.stages, batch.control):
                if steps[0] > 0:
                    charges = self._cooling.charged_share.at(steps[0]) * self._dual_prices
                    candidates.suit(present, penalties, charges)
                table = OptionTable(batch, candidates.shortlist(present), self._used, scale)
                chosen = table.choice(present)
                best = self._run(
                    table, chosen, penalties, steps, effort.moves_a_stage // len(steps), scale, gap
                )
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
        penalties: Penalties,
        steps: Floats,
        moves: int,
        scale: float,
        gap: float,
    ) -> Ints:
        """Move `chosen` on. Return the best choice under the ceiling that it met, or else the last."""
        from scfp_gui.algorithms.offline.dive.annealing_kernel import make_moves
        from scfp_gui.algorithms.offline.dive.annealing_kernel_timed import make_timed_moves

        move = make_timed_moves if self._is_timed else make_moves
        cooling = self._cooling
        random = self._random
        worth = table.worth(self._dual_prices)
        without = table.starts[:-1]
        proposals, period = self._proposals(table, worth, gap)
        size_penalty = sqrt(gap * scale) / table.sizes() / sqrt(np.diff(table.spans).mean())
        fixed = FIXED_PENALTY * table.usual_amounts
        best = chosen.copy()
        best_cost = inf
        for done in steps.tolist():
            if self._batch.control.stopped:
                break
            if done > _FINAL_COOLING_FROM:
                penalties.weights *= _FINAL_PENALTY_GROWTH
            charged_share = cooling.charged_share.at(done)
            charges = charged_share * worth
            charges[without] = random.laplace(0, cooling.profit_noise.at(done) * gap, len(without))
            least = cooling.dual_penalty * (1 - charged_share) * self._dual_prices
            least += cooling.size_penalty.at(done) * size_penalty
            overloads = penalties.overloads(least, fixed)
            temperature = cooling.temperature.at(done) * gap
            step = Moves(moves, proposals, period, temperature, charges, int(random.integers(2**31)))
            best_cost = move(table.arrays(), overloads, step, chosen, best, best_cost)
        return best if best_cost < inf else chosen

    def _proposals(self, table: OptionTable, worth: Floats, gap: float) -> tuple[Ints, int]:
        """Return passes over the requests, and one's length. Those with no rival options skip many."""
        reduced = table.costs + worth
        firsts = table.starts[:-1]
        reduced -= np.minimum.reduceat(reduced, firsts)[table.owners]
        rivals = np.bincount(table.owners, np.exp(-reduced / gap)) - 1
        threshold = np.minimum(rivals, 1) + _LEAST_THRESHOLD
        takes_part = self._random.random((_PASSES, len(firsts))) * threshold.max() < threshold
        proposals = np.broadcast_to(firsts, takes_part.shape)[takes_part]
        return proposals, len(proposals) // _PASSES


@cache
def compile_annealing() -> None:
    """Compile the annealing's moves, or load them from the disk cache. The first time takes seconds."""
    from scfp_gui.algorithms.offline.dive.annealing_kernel import make_moves
    from scfp_gui.algorithms.offline.dive.annealing_kernel_timed import make_timed_moves, unit_penalties

    # No moves, for one request that can only go without.
    no_ints = np.zeros(0, dtype=np.int64)
    one_int = np.zeros(1, dtype=np.int64)
    one_float = np.zeros(1)
    spans = np.zeros((1, 2), dtype=np.int64)
    table = np.zeros((1, 1))
    options = Options(one_int, one_float, spans[0], no_ints, np.zeros(0), spans)
    moves = Moves(total=0, proposals=one_int, period=1, temperature=1.0, charges=one_float, seed=0)
    overloads = Overloads(table, table, table, one_float)
    make_moves(options, overloads, moves, one_int, one_int, inf)
    make_timed_moves(options, overloads, moves, one_int, one_int, inf)
    unit_penalties(overloads, 0, 1, np.ones(1), one_float)
