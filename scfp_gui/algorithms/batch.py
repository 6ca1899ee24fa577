"""A scenario's requests prepared all at once, for the LP and the offline algorithms."""

from collections.abc import Callable, Mapping
from functools import cached_property
from statistics import median

import numpy as np

from scfp_gui.algorithms.precision import Demands, Precision, needs_of
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Control
from scfp_gui.engine.decision_rules import DecisionRules
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.epochs import Epochs
from scfp_gui.engine.ledger import empty_room
from scfp_gui.engine.plan import Plan
from scfp_gui.engine.schedule import Schedule
from scfp_gui.engine.search import Search
from scfp_gui.model import Objective, Scenario
from scfp_gui.model.decimals import common_step


class Batch:
    """All of a scenario's requests, prepared for the search.

    `tasks` is by request index; `room` is that of the empty network. Making one can raise Stopped.
    """

    def __init__(self, scenario: Scenario, objective: Objective, search: Search, control: Control) -> None:
        self.scenario = scenario
        self._rules = DecisionRules(scenario.network)
        self.objective = objective
        self.search = search
        self.control = control
        self.resources = search.resources
        self.room = empty_room(self.resources, objective)
        self.epochs = Epochs(Schedule(scenario))
        self.tasks = []
        for request in scenario.requests:
            control.check()
            self.tasks.append(search.prepare(request))

    @cached_property
    def precision(self) -> Precision:
        """How near to a bound a plan must be to count as optimal."""
        return Precision.of(self.scenario, self.objective, self.resources)

    @cached_property
    def demands(self) -> Demands:
        """The bandwidths and loads that the requests ask for."""
        return Demands.of(self.scenario)

    @cached_property
    def demand_steps(self) -> Floats:
        """By resource, the step of which every demand on it is a multiple."""
        return self._by_kind(lambda demands: float(common_step(demands)))

    @cached_property
    def usual_demands(self) -> Floats:
        """By resource, a typical demand on it, by which bandwidths and loads can be compared."""
        return self._by_kind(lambda demands: median(demands or [1.0]))

    @cached_property
    def delay_step(self) -> float:
        """The largest amount of which the delay of every link and every function is a whole multiple."""
        network = self.scenario.network
        processing = [kind.delay for kind in network.functions.values()]
        processing += [offer.delay or 0.0 for node in network.nodes for offer in node.functions.values()]
        return float(common_step([*self.resources.delay.tolist(), *processing]))

    @property
    def pays_for_steps(self) -> bool:
        """Whether the objective counts the cost of instances or sites."""
        return self.objective == "cost" and self.resources.has_step_costs

    def plan_of(self, chosen: Mapping[int, Embedding]) -> Plan:
        """Return the plan of these embeddings, whether they fit together or not."""
        plan = Plan(self.epochs, self.room)
        for request, embedding in chosen.items():
            plan.add(request, embedding)
        return plan

    def empty_plan(self) -> Plan:
        """Return a plan that serves no request."""
        return self.plan_of({})

    def value(self, plan: Plan) -> float:
        """Return a plan's profit, cost or congestion, whichever is the objective."""
        if self.objective == "congestion":
            return float(self.resources.utilisation(plan.peak_loads()).max(initial=0.0))
        return plan.profit if self.objective == "profit" else plan.cost

    def rank(self, plan: Plan) -> tuple[int, float]:
        """Lower is better. Where all must be served, serving more comes first."""
        return self.rank_of(len(plan.chosen), self.value(plan))

    def rank_of(self, served: int, value: float) -> tuple[int, float]:
        """Return the `rank` of a plan that serves so many requests, and has this value."""
        if self.objective == "profit":
            return 0, -value
        return len(self.tasks) - served, value

    def solution_value(self, plan: Plan) -> float | None:
        """Return the plan's value, or None if it leaves out requests that the objective must serve."""
        return self.value(plan) if self.rank(plan)[0] == 0 else None

    def meets_bound(self, plan: Plan, bound: float | None) -> bool:
        """Return whether a plan within the capacities is proved optimal by a bound."""
        value = self.solution_value(plan)
        if value is None or bound is None:
            return False
        if self.objective == "profit" and len(plan.chosen) == len(self.tasks):
            return True
        return self.precision.closes(abs(value - bound), max(value, bound))

    def keeps_rules(self, request: int, embedding: Embedding) -> bool:
        """Check an embedding against every rule but the capacities, with no help from what found it."""
        return self._rules.first_fault(self.tasks[request].request, embedding.decision()) is None

    def is_sound(self, plan: Plan) -> bool:
        """Check a plan against every rule."""
        fits = (plan.peak_loads() <= self.room).all()
        return bool(fits) and all(self.keeps_rules(*entry) for entry in plan.chosen.items())

    def _by_kind(self, figure_of: Callable[[list[float]], float]) -> Floats:
        """Give each resource a figure of the demands that can fall on it."""
        resources = self.resources
        values = np.full(len(resources), figure_of(self.demands.loads), dtype=float)
        values[resources.links] = figure_of(self.demands.bandwidths)
        by_name = {name: figure_of(amounts) for name, amounts in needs_of(self.scenario).items()}
        values[resources.further] = [by_name.get(name, 1.0) for _, name in resources.further_keys]
        values[resources.opened] = 1.0
        return values
