"""The optimum, by integer programming."""

from dataclasses import replace
from math import inf
from typing import Annotated

from msgspec import Meta

from scfp_gui.algorithms.algorithm import Job
from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.generation import solve_lp
from scfp_gui.algorithms.mip.answer import HIGHS, Answer, Question
from scfp_gui.algorithms.mip.flow_model import FlowModel, size_obstacle
from scfp_gui.algorithms.mip.solving import solve_program
from scfp_gui.algorithms.offline.base import OfflineAlgorithm, Proposal, infeasible
from scfp_gui.algorithms.offline.dive import dive
from scfp_gui.algorithms.offline.incumbent import Incumbent
from scfp_gui.engine.control import Stopped
from scfp_gui.model import InputError, Objective, Scenario
from scfp_gui.model.parameters import Parameters

_LP_SHARE_OF_TIME = 0.4
_ANNEALING_ROUNDS = 3
_FEW_REQUESTS = 20  # the solver is done with these sooner than the annealing
_LEAST_GAIN = 1e-6  # of the congestion
_NODES_BEFORE_ASKING_AGAIN = 100
_NO_FIT = "The requests do not all fit together."


class ExactParameters(Parameters, frozen=True):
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
    all_or_nothing = True

    @classmethod
    def obstacle(cls, scenario: Scenario, objective: Objective) -> str | None:
        return size_obstacle(scenario) or super().obstacle(scenario, objective)

    @classmethod
    def propose(cls, job: Job, batch: Batch, requests: list[int]) -> Proposal:
        solver = _installed(job.parameters.solver)
        plan, bound = batch.empty_plan(), None
        if job.parameters.warm_start or not requests:
            lp = solve_lp(
                batch, requests, lambda task: True, seconds=_LP_SHARE_OF_TIME * job.control.seconds_left
            )
            if lp.bound is None:
                return infeasible(batch, _NO_FIT)
            bound = lp.bound
            is_worth_it = len(requests) > _FEW_REQUESTS or job.objective == "congestion"
            rounds = _ANNEALING_ROUNDS if is_worth_it else 0
            plan = dive(batch, lp, bound, rounds, job.seed)
        if batch.meets_bound(plan, bound):
            return Proposal(plan, batch.value(plan), status="optimal")
        incumbent = Incumbent(batch, "Solving the integer program", plan, bound)
        try:
            while not (proposal := _prove(job, batch, requests, solver, incumbent)):
                job.control.check()
            return proposal
        except Stopped:
            return Proposal(incumbent.plan, incumbent.bound)


def _prove(job: Job, batch: Batch, requests: list[int], solver: str, incumbent: Incumbent) -> Proposal | None:
    """Under congestion the solver is asked only for a plan that is strictly better.

    A stated ceiling lets it round each capacity down to whole demands, which settles in moments what
    branching on the peak does not in minutes. So once it has bettered the plan and still has no proof, it is
    ended and None returned, to be asked again under the lower ceiling.
    """
    value, first_bound = batch.solution_value(incumbent.plan), incumbent.bound
    ceiling = value * (1 - _LEAST_GAIN) if value and job.objective == "congestion" else inf
    model = FlowModel(batch, requests, ceiling)
    incumbent.report()  # the solver may say nothing for minutes

    def watch(answer: Answer) -> None:
        if answer.values is not None:
            incumbent.offer(model.read(answer.values))
        if answer.bound > -inf:
            incumbent.tighten(-answer.bound if job.objective == "profit" else min(answer.bound, ceiling))

    start = None if value is None or ceiling < inf else model.write(incumbent.plan)
    question = Question(model.program, solver, start, job.seed)
    may_ask_again = job.objective == "congestion" and solver == HIGHS
    first = replace(question, nodes_once_found=_NODES_BEFORE_ASKING_AGAIN) if may_ask_again else question
    watch(answer := solve_program(first, job.control, watch))
    if may_ask_again and not answer.proved and not job.control.stopped:
        if batch.solution_value(incumbent.plan) != value:
            return None
        # What it found was better only within its tolerances.
        watch(answer := solve_program(question, job.control, watch))
    if not answer.proved:
        # A solver that counts whole seconds may give up just before our own clock does.
        return Proposal(incumbent.plan, incumbent.bound, status=job.control.stop_status)
    if answer.values is None and value is None:
        return infeasible(batch, _NO_FIT)
    if ceiling < inf if answer.values is None else incumbent.offer(model.read(answer.values)):
        return Proposal(incumbent.plan, batch.value(incumbent.plan), status="optimal")
    return Proposal(
        incumbent.plan, first_bound, ("The solver's answer failed our check, so nothing is proved.",)
    )


def _installed(name: str) -> str:
    if name.lower() == HIGHS.lower():
        return HIGHS
    from scfp_gui.algorithms.mip.solvers import available_solvers

    installed = available_solvers()
    for solver in installed:
        if solver.lower() == name.lower():
            return solver
    raise InputError(f'exact: PuLP finds no solver "{name}"; it finds {", ".join(installed)}')
