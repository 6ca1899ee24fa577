"""Adding what a rejected request lacks, running again, and saying what came of it."""

from functools import partial
from typing import cast

from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from scfp_gui.analysis.measures import MEASURES
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.editing.upgrades import add_capacity
from scfp_gui.model import InputError, Objective
from scfp_gui.model.run import parse_objective
from scfp_gui.model.wording import counted
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.algorithm.panel import AlgorithmPanel
from scfp_gui.ui.views.reasons import REASON_WORDS
from scfp_gui.ui.widgets.labels import hint_label, named

_TIP = "One edit, which Undo takes back. The new run may decide earlier requests differently."


class UpgradeOffer(QWidget):
    """The button under Details, and the outcome of pressing it, which stays while its request is selected."""

    def __init__(self, state: WorkbenchState, algorithm: AlgorithmPanel) -> None:
        super().__init__()
        self._state = state
        self._algorithm = algorithm
        self._outcome_of: tuple[Timeline, int] | None = None
        self._outcome = named(hint_label(), "upgrade_outcome")
        self._outcome.setProperty("tone", None)
        self._button = named(QPushButton(), "upgrade", _TIP)
        self._button.clicked.connect(self.upgrade)
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 4, 6, 4)
        column.addWidget(self._outcome)
        column.addWidget(self._button)
        self.hide()
        for signal in (state.moment.selected, state.moment.explained):
            signal.connect(self._refresh)

    def can_upgrade(self) -> bool:
        """Tell whether the selected request is known to lack capacity."""
        return bool(self._additions())

    def upgrade(self) -> None:
        """Add the missing capacity, run again, and return to the request."""
        state = self._state
        request = state.moment.selection
        before = state.moment.timeline
        additions = self._additions()
        if request is None or before is None or not additions:
            return
        scenario = state.document.scenario
        name = scenario.requests[request].id
        can_repeat = self._choose_the_same_settings()
        state.document.edit(f"Make room for {name}", add_capacity(scenario, additions))
        if can_repeat:
            state.playback.after_run(partial(self._report, request, before))
        else:
            state.announce(f"Made room for {name}. The run that rejected it cannot be made again here.")

    def _choose_the_same_settings(self) -> bool:
        """Put the settings of a run that came from elsewhere in the toolbar, to compare like with like."""
        runner = self._state.runner
        if runner.settings is None:
            return False
        if runner.reopened:
            try:
                self._algorithm.enter(runner.settings)
            except InputError:
                return False
        return True

    def _report(self, request: int, before: Timeline) -> None:
        runner = self._state.runner
        after = runner.timeline
        if after is None or runner.settings is None or after.schedule.arrival_event[request] >= after.ready:
            return
        objective = parse_objective(runner.settings.objective or "profit")
        text = f"{_verdict(after, request)} {_gain(before, after, objective)}"
        self._outcome.setText(text)
        self._outcome_of = after, request
        self._state.moment.visit(request)
        self._state.announce(text)

    def _additions(self) -> dict[int, float]:
        found = self._state.moment.explanation
        return {blocker.resource: blocker.add for blocker in found.blockers} if found else {}

    def _refresh(self) -> None:
        moment = self._state.moment
        additions = self._additions()
        has_outcome = self._outcome_of == (moment.timeline, moment.selection)
        if additions and moment.timeline is not None:
            units = moment.scenario.units
            dimensions = [moment.timeline.resources.dimension(resource) for resource in additions]
            # Cores and bits do not add up.
            is_one_unit = len({units.name_of(dimension) for dimension in dimensions}) == 1
            total = f" (+{units.text(dimensions[0], sum(additions.values()))})" if is_one_unit else ""
            text = f"Add the missing capacity{total}"
            fits = (
                self.fontMetrics().horizontalAdvance(text) + 28 <= cast(QWidget, self.parentWidget()).width()
            )
            self._button.setText(text.replace("&", "&&") if fits else "Add the missing capacity")
        self._button.setVisible(bool(additions))
        self._outcome.setVisible(has_outcome)
        self.setVisible(has_outcome or bool(additions))


def _verdict(after: Timeline, request: int) -> str:
    decision = after.decisions[request]
    name = after.scenario.requests[request].id
    if decision is None or decision.reason is None:
        return f"{name} now fits."
    return f"{name} is still rejected: {REASON_WORDS[decision.reason]}."


def _gain(before: Timeline, after: Timeline, objective: Objective) -> str:
    """Set the runs against each other, as far as both were decided."""
    cursor = min(before.ready, after.ready)
    more = int(after.accepted[cursor] - before.accepted[cursor])
    span = "The run" if cursor == len(after) else f"Up to event {cursor:,}, the run"
    count = counted(abs(more), f"{'more' if more > 0 else 'fewer'} request") if more else "as many requests"
    measure = MEASURES["peak_load" if objective == "congestion" else objective]
    old, new = (measure.text_at(timeline, cursor) for timeline in (before, after))
    change = f"stays at {old}" if old == new else f"goes from {old} to {new}"
    return f"{span} accepts {count}, and {measure.title.lower()} {change}."
