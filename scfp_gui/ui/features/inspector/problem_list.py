"""The live list of problems."""

from functools import partial

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem
from typing_extensions import override

from scfp_gui.analysis.misfits import find_misfits
from scfp_gui.analysis.problems import Problem, find_problems
from scfp_gui.engine.control import Control
from scfp_gui.model import Scenario
from scfp_gui.model.fingerprint import same_problem
from scfp_gui.ui.features.inspector.table_view import claims
from scfp_gui.ui.jobs.precompiling import prepare_search_of
from scfp_gui.ui.jobs.workers import Job, Workers
from scfp_gui.ui.state.document import Document
from scfp_gui.ui.views.queue.columns import lists_alike
from scfp_gui.ui.widgets.icons import make_icon
from scfp_gui.ui.widgets.labels import named
from scfp_gui.ui.widgets.theme import LIGHT, Theme

_LANE = "problems"
_MISFITS_LANE = "misfits"
_ACTIVITY = "Looking for problems"
_MOST_LISTED = 500


class ProblemList(QListWidget):
    """The list of what is wrong with the scenario, which is found anew after each edit."""

    counted = Signal(int)
    chosen = Signal(Problem)

    def __init__(self, document: Document, workers: Workers) -> None:
        super().__init__()
        named(self, "problems")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setWordWrap(True)
        self.setSpacing(2)
        self._document = document
        self._workers = workers
        self._theme = LIGHT
        self._problems: list[Problem] = []
        self._misfits: list[Problem] = []
        self._searched: Scenario | None = None  # the scenario that they are of
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)
        document.changed.connect(self._look)

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self._theme = theme
        self._fill()

    @override
    def event(self, event: QEvent) -> bool:
        return claims(event) or super().event(event)

    def _look(self) -> None:
        scenario = self._document.scenario
        control = Control()
        if (
            self._searched is None
            or not same_problem(self._searched, scenario)
            or self._is_relabelled(scenario)
        ):
            self._searched = None
            self._misfits = []
        self._workers.cancel(_MISFITS_LANE)
        self._workers.start(
            _LANE,
            _ACTIVITY,
            lambda _: find_problems(scenario, lambda: control.stopped),
            partial(self._adopt_plain, scenario),
            interrupt=control.cancel,
        )

    def _adopt_plain(self, scenario: Scenario, plain: list[Problem]) -> None:
        self._adopt(plain)
        if self._searched is None and scenario.requests:
            self._look_for_misfits(scenario, plain)

    def _look_for_misfits(self, scenario: Scenario, plain: list[Problem]) -> None:
        """Search in a job apart, since it may have to wait for a compilation and the rest must not."""
        control = Control()
        known = {request for problem in plain if problem.blocking for request in problem.requests}

        def work(job: Job) -> list[Problem]:
            prepare_search_of(scenario, lambda: control.stopped)
            control.check()
            return find_misfits(scenario, control, known)

        def done(misfits: list[Problem]) -> None:
            self._misfits = misfits
            self._searched = scenario
            self._adopt(plain)

        self._workers.start(_MISFITS_LANE, _ACTIVITY, work, done, interrupt=control.cancel)

    def _is_relabelled(self, scenario: Scenario) -> bool:
        """Tell whether the misfits' words may be out of date."""
        assert self._searched is not None
        return bool(self._misfits) and not lists_alike(self._searched, scenario)

    def _adopt(self, plain: list[Problem]) -> None:
        problems = sorted([*plain, *self._misfits], key=lambda problem: not problem.blocking)
        if problems != self._problems:
            self._problems = problems
            self._fill()
            self.counted.emit(len(problems))

    def _fill(self) -> None:
        self.clear()
        blocking = make_icon("close-octagon", self._theme.rejected)
        doubtful = make_icon("alert-outline", self._theme.warning)
        for problem in self._problems[:_MOST_LISTED]:
            self.addItem(QListWidgetItem(blocking if problem.blocking else doubtful, problem.message))
        rest = len(self._problems) - _MOST_LISTED
        if rest > 0 or not self._problems:
            remark = QListWidgetItem(f"And {rest:,} more." if rest > 0 else "No problems found.")
            remark.setFlags(Qt.ItemFlag.NoItemFlags)
            remark.setForeground(self._theme.muted)
            self.addItem(remark)

    def _choose(self, item: QListWidgetItem) -> None:
        if self.row(item) < min(len(self._problems), _MOST_LISTED):
            self.chosen.emit(self._problems[self.row(item)])
