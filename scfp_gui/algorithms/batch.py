"""A scenario's requests prepared all at once, for the LP and the offline algorithms."""

from collections.abc import Mapping

from scfp_gui.engine.control import Control
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.epochs import Epochs
from scfp_gui.engine.ledger import empty_room
from scfp_gui.engine.plan import Plan
from scfp_gui.engine.schedule import Schedule
from scfp_gui.engine.search import Search
from scfp_gui.model import Objective, Scenario


class Batch:
    """`tasks` is by request index; `room` is that of the empty network. Making one can raise Stopped."""

    def __init__(self, scenario: Scenario, objective: Objective, search: Search, control: Control) -> None:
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

    def plan_of(self, chosen: Mapping[int, Embedding]) -> Plan:
        """Whether they fit together or not."""
        plan = Plan(self.epochs, self.room)
        for request, embedding in chosen.items():
            plan.add(request, embedding)
        return plan

    def empty_plan(self) -> Plan:
        return self.plan_of({})

    def value(self, plan: Plan) -> float:
        """A plan's profit, cost or congestion, whichever is the objective."""
        if self.objective == "congestion":
            return float(self.resources.utilisation(plan.peak_loads()).max(initial=0.0))
        return plan.profit if self.objective == "profit" else plan.cost

    def rank(self, plan: Plan) -> tuple[int, float]:
        """Lower is better. Where all must be served, serving more comes first."""
        if self.objective == "profit":
            return 0, -plan.profit
        return len(self.tasks) - len(plan.chosen), self.value(plan)

    def solution_value(self, plan: Plan) -> float | None:
        """The plan's value, or None if it leaves out requests that the objective must serve."""
        return self.value(plan) if self.rank(plan)[0] == 0 else None

    def meets_bound(self, plan: Plan, bound: float | None) -> bool:
        """Whether a plan within the capacities is proved optimal by a bound, to the LP's tolerance."""
        value = self.solution_value(plan)
        return value is not None and bound is not None and abs(value - bound) <= 2e-7 * abs(bound)
