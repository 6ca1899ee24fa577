"""Asking a solver for better plans until it is proved that there is none."""

from collections.abc import Callable
from math import fsum, inf

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.mip.answer import HIGHS, Answer, Question
from scfp_gui.algorithms.mip.flow_model import FlowModel
from scfp_gui.algorithms.mip.solving import solve_program
from scfp_gui.algorithms.offline.base import Proposal, infeasible
from scfp_gui.algorithms.offline.common.incumbent import Incumbent
from scfp_gui.algorithms.offline.exact.configurations import ConfigurationModel, configurations_of
from scfp_gui.algorithms.precision import BEYOND_THE_ARITHMETIC, NOISE
from scfp_gui.engine.control import Stopped

NO_FIT = "The requests do not all fit together."

_FAILED_CHECK = "No proof is claimed: the solver's answer failed our check of the rules."
_NODES_BEFORE_ASKING_AGAIN = 100


class Prover:
    """Improves an incumbent by integer programs. A solver's word that it is optimal is never enough."""

    def __init__(
        self, batch: Batch, requests: list[int], incumbent: Incumbent, solver: str, seed: int
    ) -> None:
        self._batch = batch
        self._requests = requests
        self._incumbent = incumbent
        self._solver = solver
        self._seed = seed
        self._first_bound = incumbent.bound

    def prove(self) -> Proposal:
        """Return the best plan, with a proof unless it was stopped or its notes say why not."""
        ask = self._ask_for_less_congestion if self._batch.objective == "congestion" else self._ask_for_best
        try:
            while not (proposal := ask()):
                self._batch.control.check()
        except Stopped:
            return Proposal(self._incumbent.plan, self._incumbent.bound)
        return proposal

    def _ask_for_best(self) -> Proposal | None:
        """Solve once under profit or cost. Return None if a better plan now allows a finer question."""
        batch = self._batch
        incumbent = self._incumbent
        configurations = configurations_of(batch, self._requests)
        model = (
            ConfigurationModel(batch, configurations) if configurations else FlowModel(batch, self._requests)
        )
        program = model.program
        all_costs = model.program.costs
        first_plan = incumbent.plan
        start = None
        size = np.abs(all_costs).max(initial=0.0)
        if batch.solution_value(first_plan) is not None:
            start = model.write(first_plan)
            # What the plan loses: its cost, or the profit that it goes without.
            size = all_costs.dot(start - (all_costs < 0))
            program.rule_out_losses_above(size * (1 + NOISE))
        costs = program.costs
        waived = fsum((all_costs - costs)[all_costs < 0])
        size = max(size, -costs[costs < 0].sum())

        def learn_bound(bound: float) -> None:
            bound += waived
            bound -= NOISE * abs(bound)
            bound = -bound if batch.objective == "profit" else max(bound, 0.0)
            incumbent.tighten(batch.precision.attainable(bound, batch.objective))

        resolution = batch.precision.margin(size) or inf
        answer = self._solve(
            model, Question(program, self._solver, start, self._seed, resolution=resolution), learn_bound
        )
        if not answer.proved or answer.values is None:
            return self._without_solution(answer)
        if not incumbent.offer(model.read(answer.values)):
            return self._unproved(_FAILED_CHECK)
        achieved = costs.dot(model.write(incumbent.plan)[: len(costs)])
        if not costs.any() or batch.precision.closes(achieved - answer.bound, size):
            return self._optimal()
        return None if incumbent.plan is not first_plan else self._unproved(BEYOND_THE_ARITHMETIC)

    def _ask_for_less_congestion(self) -> Proposal | None:
        """Ask only for a plan that is strictly better; the proof is that there is none.

        A stated ceiling rounds each capacity down to whole demands, which settles in moments what branching
        on the peak does not in minutes. So soon after the solver has bettered the plan, it is ended and None
        returned, to be asked again under the lower ceiling.
        """
        batch = self._batch
        incumbent = self._incumbent
        first_plan = incumbent.plan
        value = batch.solution_value(first_plan)
        if value == 0:
            return self._optimal()
        ceiling = inf if value is None else value - batch.precision.margin(value)
        model = FlowModel(batch, self._requests, ceiling)

        def learn_bound(bound: float) -> None:
            incumbent.tighten(min(max(bound, 0.0) * model.unit, ceiling))

        nodes = _NODES_BEFORE_ASKING_AGAIN if self._solver == HIGHS else inf
        question = Question(model.program, self._solver, seed=self._seed, nodes_once_found=nodes)
        answer = self._solve(model, question, learn_bound)
        if incumbent.plan is not first_plan:
            return None
        if answer.values is not None:
            return self._unproved(_FAILED_CHECK)
        if answer.proved and value is not None:
            return self._optimal()
        return self._without_solution(answer)

    def _solve(
        self, model: FlowModel | ConfigurationModel, question: Question, learn_bound: Callable[[float], None]
    ) -> Answer:
        def watch(answer: Answer) -> None:
            if answer.values is not None:
                self._incumbent.offer(model.read(answer.values))
            if answer.bound > -inf:
                learn_bound(answer.bound)

        self._incumbent.report()  # the solver may say nothing for minutes
        answer = solve_program(question, self._batch.control, watch)
        watch(answer)
        return answer

    def _without_solution(self, answer: Answer) -> Proposal:
        batch = self._batch
        incumbent = self._incumbent
        if answer.is_beyond_solver:
            return self._unproved(BEYOND_THE_ARITHMETIC)
        if not answer.proved:
            # A solver that counts whole seconds may give up just before our own clock does.
            return Proposal(incumbent.plan, incumbent.bound, status=batch.control.stop_status)
        if batch.solution_value(incumbent.plan) is None:
            return infeasible(batch, NO_FIT)
        return self._unproved(_FAILED_CHECK)

    def _optimal(self) -> Proposal:
        plan = self._incumbent.plan
        return Proposal(plan, self._batch.value(plan), status="optimal")

    def _unproved(self, why: str) -> Proposal:
        """Return the plan without the solver's bounds, which are as doubtful as its proof."""
        return Proposal(self._incumbent.plan, self._first_bound, (why,))
