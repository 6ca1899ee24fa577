"""The best plan and the best bound while a solver works."""

from scfp_gui.algorithms.batch import Batch
from scfp_gui.engine.control import Progress
from scfp_gui.engine.plan import Plan


class Incumbent:
    """The best plan and bound so far. Each advance is reported as progress."""

    def __init__(self, batch: Batch, activity: str, plan: Plan, bound: float | None) -> None:
        self._batch = batch
        self._activity = activity
        self.plan = plan
        self.bound = bound
        self.report()

    def offer(self, plan: Plan) -> bool:
        """Keep a solver's plan if it is better. Returns whether it keeps every rule."""
        if not self._batch.is_sound(plan):
            return False
        if self._batch.rank(plan) < self._batch.rank(self.plan):
            self.plan = plan
            self.report()
        return True

    def tighten(self, bound: float) -> None:
        """Keep a bound if it is tighter than the present one, and report."""
        tighter = min if self._batch.objective == "profit" else max
        self.bound = bound if self.bound is None else tighter(self.bound, bound)
        self.report()

    def report(self) -> None:
        """Tell the caller the best value and the bound."""
        self._batch.control.report(
            Progress(self._activity, None, self._batch.solution_value(self.plan), self.bound)
        )
