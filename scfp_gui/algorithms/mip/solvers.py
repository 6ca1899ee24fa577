"""Calling a solver through PuLP, in this process."""

import inspect
from collections.abc import Callable
from contextlib import suppress
from math import inf
from time import monotonic
from typing import Any

import highspy
import numpy as np
import pulp

from scfp_gui.algorithms.mip.answer import HIGHS, Answer, Question
from scfp_gui.algorithms.mip.pulp_model import to_pulp
from scfp_gui.algorithms.precision import power_of_two, solver_unit
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.model.errors import SolverError

Watcher = Callable[[Answer], object]

_SECONDS_BETWEEN_REPORTS = 0.25
_HIGHS_OPTIONS = {"mip_rel_gap": 0.0, "mip_abs_gap": 1e-7, "mip_feasibility_tolerance": 1e-7}
_OBJECTIVE_TOLERANCE = 1e-6  # a solver may pass over a solution that is better by no more
_PULP_OPTIMAL = 1
_PULP_INFEASIBLE = -1
_PULP_FEASIBLE = 2


def available_solvers() -> list[str]:
    """List PuLP's names for the solvers that are installed."""
    return list(pulp.listSolvers(onlyAvailable=True))


def solve_here(question: Question, control: Control, watch: Watcher) -> Answer:
    """Solve a program in this process.

    Only HiGHS tells `watch` of its progress and heeds a cancellation; all heed the time limit.
    """
    factor = _scale(question)
    try:
        problem, variables = to_pulp(question.program, factor, control)
    except Stopped:
        return Answer()
    if question.solver != HIGHS:
        return _solve_with_other(question.solver, problem, variables, control, factor)
    solver = _WatchedHighs(question, [variable.name for variable in variables], control, watch, factor)
    with suppress(_Answered):
        problem.solve(solver)
    return solver.answer


def _scale(question: Question) -> float:
    """Return the factor for the costs. Very small or large ones are brought to about 1000."""
    costs = question.program.costs
    largest = float(np.abs(costs).max(initial=0.0))
    usual = 1.0 if largest == 0 or 1 <= largest <= 1e6 else largest / 1000
    return 1 / power_of_two(solver_unit(costs, usual, question.resolution))


def _safe_bound(claimed: float, factor: float) -> float:
    return (claimed - _OBJECTIVE_TOLERANCE) / factor


class _Answered(Exception):
    """An exception to end PuLP's solve before it reads the result, slowly and not for every status."""


class _WatchedHighs(pulp.HiGHS):
    """PuLP's HiGHS, with progress.

    Status and bound are read from HiGHS itself: PuLP 3 calls an interrupted solve optimal.
    """

    def __init__(
        self, question: Question, names: list[str], control: Control, watch: Watcher, factor: float
    ) -> None:
        limits = {} if question.most_nodes is None else {"mip_max_nodes": question.most_nodes}
        super().__init__(msg=False, random_seed=question.seed % 2**31, **_HIGHS_OPTIONS, **limits)
        self.answer = Answer()
        self._question = question
        self._names = names
        self._factor = factor
        self._control = control
        self._watch = watch
        self._next_report = 0.0

    def callSolver(self, lp: Any, **_: Any) -> None:
        highs = lp.solverModel
        column_of = {variable.name: column for column, variable in enumerate(lp.variables())}
        self._columns = np.array([column_of[name] for name in self._names], dtype=np.int32)
        # PuLP does not notice when HiGHS refuses a row, as it does one with an entry of 1e15.
        if highs.getNumRow() != lp.numConstraints():
            raise SolverError("HiGHS refused a part of the model, whose numbers are out of its range")
        if (start := self._question.start) is not None:
            highs.setSolution(len(start), self._columns[: len(start)], start)
        highs.setOptionValue("time_limit", self._control.seconds_left)
        highs.cbMipImprovingSolution.subscribe(self._improved)
        highs.cbMipInterrupt.subscribe(self._polled)
        highs.run()

        status = highs.getModelStatus()
        info = highs.getInfo()
        solved = info.primal_solution_status == highspy.kSolutionStatusFeasible
        values = np.array(highs.getSolution().col_value)[self._columns] if solved else self.answer.values
        kind = highspy.HighsModelStatus
        if status in (kind.kInfeasible, kind.kUnboundedOrInfeasible):
            self.answer = Answer(proved=True)
        elif status == kind.kOptimal:
            self.answer = Answer(values, _safe_bound(info.objective_function_value, self._factor), True)
        elif status in (kind.kInterrupt, kind.kTimeLimit, kind.kSolutionLimit):
            self.answer = Answer(
                values, _safe_bound(info.mip_dual_bound, self._factor) if info.mip_node_count >= 0 else -inf
            )
        else:
            raise SolverError(f"HiGHS could not solve the model: {highs.modelStatusToString(status)}")
        raise _Answered

    def _improved(self, event: Any) -> None:
        self.answer = Answer(np.array(event.data_out.mip_solution)[self._columns], self.answer.bound)
        self._watch(self.answer)

    def _polled(self, event: Any) -> None:
        has_found = self.answer.values is not None
        if self._control.cancelled or (
            has_found and event.data_out.mip_node_count >= self._question.nodes_once_found
        ):
            event.interrupt()
        bound = _safe_bound(event.data_out.mip_dual_bound, self._factor)
        if bound > self.answer.bound and monotonic() >= self._next_report:
            self._next_report = monotonic() + _SECONDS_BETWEEN_REPORTS
            self.answer = Answer(self.answer.values, bound)
            self._watch(Answer(bound=bound))


def _solve_with_other(
    name: str, problem: Any, variables: list[Any], control: Control, factor: float
) -> Answer:
    options: dict[str, Any] = {"msg": False}
    if control.seconds_left < inf:
        options["timeLimit"] = max(1, int(control.seconds_left))
    if "gapRel" in inspect.signature(type(pulp.getSolver(name))).parameters:
        options["gapRel"] = 0
    started = monotonic()
    result = problem.solve(pulp.getSolver(name, **options))
    # Some solvers' interfaces say optimal or infeasible when the time ran out.
    in_time = monotonic() - started < options.get("timeLimit", inf)
    if hasattr(result, "has_solution"):
        status = int(result.status)
        solved = result.has_solution
    else:
        solved = problem.sol_status in (_PULP_OPTIMAL, _PULP_FEASIBLE)
        status = problem.sol_status if solved else result
    if not solved:
        return Answer(proved=in_time and status == _PULP_INFEASIBLE)
    values = np.array([variable.varValue or 0.0 for variable in variables])
    if in_time and status == _PULP_OPTIMAL:
        return Answer(values, _safe_bound(problem.objective.value() or 0.0, factor), proved=True)
    return Answer(values)
