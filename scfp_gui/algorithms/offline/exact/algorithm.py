"""The optimum, by integer programming."""

from typing import Annotated

from msgspec import Meta
from typing_extensions import override

from scfp_gui.algorithms.algorithm import Job
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.generation import solve_lp
from scfp_gui.algorithms.mip.answer import HIGHS
from scfp_gui.algorithms.mip.flow_model import size_obstacle
from scfp_gui.algorithms.offline.base import OfflineAlgorithm, Proposal, infeasible
from scfp_gui.algorithms.offline.common.incumbent import Incumbent
from scfp_gui.algorithms.offline.dive import dive
from scfp_gui.algorithms.offline.exact.proving import NO_FIT, Prover
from scfp_gui.model import InputError, Objective, Scenario
from scfp_gui.model.parameters import Parameters

_LP_SHARE_OF_TIME = 0.4
_ANNEALING_ROUNDS = 3
_FEW_REQUESTS = 20  # the solver is done with these sooner than the annealing


class ExactParameters(Parameters, frozen=True):
    """The parameters of `exact`."""

    solver: Annotated[
        str,
        Meta(
            title="Solver",
            description="PuLP's name for an installed solver, such as COIN_CMD or GUROBI. "
            "Only HiGHS reports its progress and keeps its best solution when stopped.",
        ),
    ] = HIGHS
    warm_start: Annotated[
        bool, Meta(title="Warm start", description="Begin from dive's plan and the LP's bound.")
    ] = True


class Exact(OfflineAlgorithm):
    """A compact flow model for every shape, limit and lifetime, so also an online run's best in hindsight.

    The problem is NP-hard: expect a proof for tens of requests, and set a time limit for more.
    """

    name = "exact"
    title = "Exact"
    summary = (
        "Finds the best possible plan with an integer program, and proves it. Slow beyond tens of requests."
    )
    objectives = ("profit", "cost", "congestion")
    Parameters = ExactParameters
    repairs = True
    all_or_nothing = True
    plans_in_whole_units = True

    @classmethod
    @override
    def obstacle(cls, scenario: Scenario, objective: Objective) -> str | None:
        return size_obstacle(scenario) or super().obstacle(scenario, objective)

    @classmethod
    @override
    def propose(cls, job: Job, batch: Batch, requests: list[int]) -> Proposal:
        solver = _installed(job.parameters.solver)
        plan = batch.empty_plan()
        bound = None
        if job.parameters.warm_start or not requests:
            lp = solve_lp(
                batch, requests, lambda task: True, seconds=_LP_SHARE_OF_TIME * job.control.seconds_left
            )
            if lp.bound is None:
                return infeasible(batch, NO_FIT)
            bound = lp.bound
            is_worth_it = len(requests) > _FEW_REQUESTS or job.objective == "congestion"
            rounds = _ANNEALING_ROUNDS if is_worth_it else 0
            plan = dive(batch, lp, bound, rounds, job.seed)
        if batch.meets_bound(plan, bound):
            return Proposal(plan, batch.value(plan), status="optimal")
        incumbent = Incumbent(batch, "Solving the integer program", plan, bound)
        return Prover(batch, requests, incumbent, solver, job.seed).prove()


def _installed(name: str) -> str:
    if name.lower() == HIGHS.lower():
        return HIGHS
    from scfp_gui.algorithms.mip.solvers import available_solvers

    installed = available_solvers()
    for solver in installed:
        if solver.lower() == name.lower():
            return solver
    raise InputError(f'exact: PuLP finds no solver "{name}"; it finds {", ".join(installed)}')
