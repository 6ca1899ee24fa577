"""Diving in the LP, then annealing."""

from contextlib import suppress
from typing import Annotated

import numpy as np
from msgspec import Meta
from numpy.random import Generator
from typing_extensions import override

from scfp_gui.algorithms.algorithm import Job
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.lp.generation import FEW_TIMED_REQUESTS, solve_lp
from scfp_gui.algorithms.offline.base import OfflineAlgorithm, Proposal
from scfp_gui.algorithms.offline.common.modes import shortfall_notes
from scfp_gui.algorithms.offline.common.repair import best_repaired
from scfp_gui.algorithms.offline.dive.annealing import Annealer
from scfp_gui.algorithms.offline.dive.diving import Diver
from scfp_gui.algorithms.offline.dive.runners_up import best_of_runners_up
from scfp_gui.algorithms.offline.packing import Packer
from scfp_gui.algorithms.precision import BEYOND_THE_ARITHMETIC, NOISE
from scfp_gui.engine.control import Progress, Stopped
from scfp_gui.engine.plan import Plan
from scfp_gui.model.parameters import Parameters

# Of what is left when each begins.
_LP_SHARE_OF_TIME = 0.35
_DIVE_SHARE_OF_TIME = 0.4
_FEW_REQUESTS = 100


class DiveParameters(Parameters, frozen=True):
    """The parameters of `dive`."""

    rounds: Annotated[
        int, Meta(ge=0, title="Rounds", description="Of annealing after the dive: better and slower.")
    ] = 10


class Dive(OfflineAlgorithm):
    """A dive in the LP, followed by annealing.

    It fixes the LP's heaviest embeddings a few at a time, pricing anew on what is left. Then it anneals over
    embeddings of small reduced cost, and others found on the way. Where there are instances or fixed costs,
    it also anneals with moves that empty one instance or site, and place its requests anew.

    It takes any request, and has no guarantee but its bound. A round takes up to about two seconds. With many
    requests that come and go it only anneals, and a round takes about half a second for each hundred.
    """

    name = "dive"
    title = "Dive"
    summary = (
        "Fixes the LP's embeddings a few at a time, then anneals. The nearest to the best for a large batch."
    )
    objectives = ("profit", "cost", "congestion")
    Parameters = DiveParameters
    repairs = True
    plans_in_whole_units = True

    @classmethod
    @override
    def propose(cls, job: Job, batch: Batch, requests: list[int]) -> Proposal:
        lp = solve_lp(
            batch, requests, lambda task: True, seconds=_LP_SHARE_OF_TIME * job.control.seconds_left
        )
        bound = lp.bound if job.objective == "profit" or len(requests) == len(batch.tasks) else None
        plan = dive(batch, lp, bound, job.parameters.rounds, job.seed)
        if batch.meets_bound(plan, bound):
            return Proposal(plan, batch.value(plan), status="optimal")
        if bound is None:
            return Proposal(plan, None, ("It is proved that not every request can be served.",))
        notes = shortfall_notes(lp)
        if abs(batch.value(plan) - bound) <= NOISE * bound and not batch.precision.can_prove(bound):
            notes += (BEYOND_THE_ARITHMETIC,)
        return Proposal(plan, bound, notes)


def dive(batch: Batch, lp: Relaxation, bound: float | None, rounds: int, seed: int) -> Plan:
    """Return the best plan found before it ends or is stopped. The LP's embeddings must be valid."""
    random = np.random.default_rng(seed)
    best = best_repaired(batch, lp, bound, 1, random)
    if batch.pays_for_steps:  # The dive and the annealing would not see those costs.
        return _in_rounds(batch, lp, best, bound, rounds, [Packer], random)
    with suppress(Stopped):
        # A dive solves the LP by the simplex many times over, so it is hopeless where once takes long.
        is_quick = lp.converged and (batch.epochs.count == 1 or len(lp.mixes) <= FEW_TIMED_REQUESTS)
        if lp.mixes and (is_quick or not rounds) and not batch.meets_bound(best, bound):
            seconds = batch.control.seconds_left * (_DIVE_SHARE_OF_TIME if rounds else 1)
            best = min(best, Diver(batch, lp).dive(seconds), key=batch.rank)
    has_instances = bool(batch.resources.instance_keys)
    best = _in_rounds(
        batch, lp, best, bound, rounds, [Annealer, Packer] if has_instances else [Annealer], random
    )
    with suppress(Stopped):
        # Under profit it takes ten times as long as the annealing, and seldom betters it.
        is_few = 0 < len(lp.mixes) <= _FEW_REQUESTS and batch.objective == "cost" and not has_instances
        if rounds and is_few and not batch.meets_bound(best, bound):
            best = best_of_runners_up(batch, lp, best, bound, seed)
    return best


def _in_rounds(
    batch: Batch,
    lp: Relaxation,
    plan: Plan,
    bound: float | None,
    rounds: int,
    kinds: list[type[Annealer | Packer]],
    random: Generator,
) -> Plan:
    """Let each kind of annealing improve a plan in each round, until it is stopped."""
    improvers: list[Annealer | Packer] = []
    with suppress(Stopped):
        for done in range(rounds):
            batch.control.check()
            if not lp.mixes or batch.meets_bound(plan, bound):
                break
            batch.control.report(Progress("Annealing", done / rounds, batch.solution_value(plan), bound))
            improvers = improvers or [kind(batch, lp, random) for kind in kinds]
            for improver in improvers:
                plan = improver.improve(plan, bound)
    return plan
