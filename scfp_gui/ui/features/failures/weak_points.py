"""The panel that ranks links, nodes and risk groups by what their failure would do."""

from collections import Counter
from functools import partial

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QTreeWidgetItem

from scfp_gui.algorithms import Settings
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.analysis.weak_points import Aftermath, Drill, WeakPoint, find_weak_points
from scfp_gui.engine.control import Control, Progress
from scfp_gui.model.wording import counted, percent, some_of
from scfp_gui.ui.features.failures.now import present_cursor
from scfp_gui.ui.jobs.precompiling import searching
from scfp_gui.ui.jobs.solving import start_watched
from scfp_gui.ui.jobs.workers import Failure, Job
from scfp_gui.ui.state.findings import Finding
from scfp_gui.ui.state.runner import settings_shown
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.canvas.loads import Incident, Loads
from scfp_gui.ui.views.canvas.overlay import Overlay
from scfp_gui.ui.views.canvas.presenter import CanvasPresenter
from scfp_gui.ui.views.canvas.tags import Tag
from scfp_gui.ui.widgets.labels import named
from scfp_gui.ui.widgets.ranking import Ranking

_LANE = "weak-points"
_MOST_LISTED = 500
_MOST_TAGGED = 6
_MOST_REPORTED = 10
_TITLES = ["If this fails", "Hit", "Restored", "Lost", "Bandwidth lost"]
_KINDS = {"All": None, "Links": "link", "Nodes": "node", "Groups": "risk"}
_REPORTED_AS = {
    "All": "Weak points",
    "Links": "Weakest links",
    "Nodes": "Weakest nodes",
    "Groups": "Weakest risk groups",
}
_OWN_TRAFFIC = "A node always loses what starts or ends there."
_PLACE = Qt.ItemDataRole.UserRole
_INVITATION = "Fails each link, node and risk group alone at the cursor, and sees who can be placed again."


class WeakPoints(Ranking):
    """While it is in front and the cursor is where they were found, it colours the canvas by them."""

    def __init__(self, state: WorkbenchState, presenter: CanvasPresenter) -> None:
        super().__init__("weak_points", _TITLES)
        self._state = state
        self._presenter = presenter
        self._is_in_front = False
        self._found: list[WeakPoint] | None = None
        self._points: list[WeakPoint] = []  # those of the chosen kind
        self._found_at: tuple[Timeline, Settings, int] | None = None
        self._on_canvas: Loads | None = None
        self._kind = named(QComboBox(), "weak_point_kind", "Which failures to list")
        self._kind.addItems(list(_KINDS))
        self._kind.currentIndexChanged.connect(self._list_chosen_kind)
        tip = "Requests that are not hit may take other routes to make room, as a plan assumes."
        self._others_move = named(QCheckBox("Others may move"), "others_move", tip)
        self._others_move.clicked.connect(self.look)
        options = QHBoxLayout()
        options.addWidget(self._kind, stretch=1)
        options.addWidget(self._others_move)
        self.side.insertLayout(1, options)
        self._button = self.add_button("", "find_weak_points", self._start_or_stop)
        self._back = self.add_button("Show all", "show_weak_points", self._show_all)
        self.rows.currentItemChanged.connect(self._play_out)
        self.rows.itemClicked.connect(self._play_out)
        state.moment.moved.connect(self._follow_moment)
        state.runner.relabelled.connect(self._fill)
        self._say(_INVITATION)

    def set_in_front(self, is_in_front: bool) -> None:
        """Set whether its tab is on show."""
        self._is_in_front = is_in_front
        self._paint()

    def look(self) -> None:
        """Find them at the cursor. With no run on show, that is made first, and its busiest moment taken."""
        state = self._state
        if not state.moment.cursor:
            state.playback.after_run(self._find_at_the_busiest)
            return
        if state.moment.shows_peaks:
            state.playback.seek(present_cursor(state))
        state.playback.pause()
        timeline = state.moment.timeline
        settings = settings_shown(state.runner)
        if timeline is None or settings is None:
            return
        self._clear()
        found_at = self._found_at = timeline, settings, state.moment.cursor
        network = state.moment.scenario.network
        work = partial(
            find_weak_points, *found_at, network=network, others_move=self._others_move.isChecked()
        )
        start_watched(
            state.workers, _LANE, "Trying each failure", work, self._advance, self._take, self._fail
        )
        self._say("Trying each failure…")

    def _find_at_the_busiest(self) -> None:
        self._state.playback.seek(self._state.moment.busiest(self._state.runner.ready)[0])
        self.look()

    def _start_or_stop(self) -> None:
        if self._state.workers.is_busy(_LANE) and self._found is None:
            self._clear()
            self._say("Stopped.")
        else:
            self.look()

    def _clear(self) -> None:
        self._state.workers.cancel(_LANE)
        self._found_at = None
        self._found = None
        self._points = []
        self._state.findings.put(_LANE, None)
        self._on_canvas = None
        self.rows.clear()
        self._paint()

    def _follow_moment(self) -> None:
        if self._found_at and self._found_at[0] is not self._state.moment.timeline:
            self._clear()
            self._say(_INVITATION)
        elif self._found_at:
            self._paint()

    def _advance(self, progress: Progress) -> None:
        self._say(f"Trying each failure: {percent(progress.fraction or 0.0)}…")

    def _fail(self, failure: Failure) -> None:
        self._clear()
        self._say(f"{failure.activity} failed: {failure.message}")

    def _take(self, points: list[WeakPoint]) -> None:
        self._found = [point for point in points if point.hit]
        self._list_chosen_kind()

    def _list_chosen_kind(self) -> None:
        if self._found is None:
            return
        self._state.workers.cancel(_LANE)
        kind = _KINDS[self._kind.currentText()]
        self._points = [point for point in self._found if kind in (None, point.suspect.kind)]
        self._fill()
        self._show_all()

    def _fill(self) -> None:
        scenario = self._state.moment.scenario
        network = scenario.network
        self.rows.blockSignals(True)
        self.rows.clear()
        rows = []
        for place, point in enumerate(self._points[:_MOST_LISTED]):
            suspect = point.suspect
            is_known = suspect.kind != "risk" or suspect.id in network.risk_groups
            title = (
                f"{'Group' if suspect.kind == 'risk' else suspect.kind.capitalize()} {suspect.title(network)}"
            )
            counts = (f"{count:,}" for count in (point.hit, len(point.restored), len(point.lost)))
            rows.append([title, *counts, scenario.units.text("bandwidth", point.bandwidth_lost(scenario))])
            item = self.add_row(rows[-1])
            item.setData(0, _PLACE, place)
            item.setDisabled(not is_known)
        self.rows.blockSignals(False)
        if self._found is not None:
            rule = (
                "Any request may move"
                if self._others_move.isChecked()
                else "Only the requests that are hit move"
            )
            remark = f"Each fails alone. {rule}. {self._when()} {self._caveat()}"
            title = _REPORTED_AS[self._kind.currentText()]
            losing = sum(bool(point.lost) for point in self._points[:_MOST_REPORTED])
            self._state.findings.put(_LANE, Finding(scenario, title, remark, _TITLES, rows[:losing]))

    def _when(self) -> str:
        assert self._found_at is not None
        timeline, _, cursor = self._found_at
        return f"At event {cursor:,}, with {counted(int(timeline.active[cursor]), 'request')} active."

    def _caveat(self) -> str:
        if not self._points:
            return "No failure would hit any."
        if not self._points[0].lost:
            return "None loses a request."
        return _OWN_TRAFFIC if self._points[0].suspect.kind == "node" else ""

    def _show_all(self) -> None:
        if self._found_at is None:
            return
        timeline, _, cursor = self._found_at
        self._on_canvas = _overlay(timeline, self._points)
        self._return_to(cursor)
        advice = "Click one to see its aftermath." if self._points else ""
        self._say(" ".join(filter(None, (self._when(), self._caveat(), advice))))

    def _play_out(self, item: QTreeWidgetItem | None) -> None:
        if item is None or self._found_at is None or item.isDisabled():
            return
        timeline, settings, cursor = self._found_at
        suspect = self._points[item.data(0, _PLACE)].suspect
        network = self._state.moment.scenario.network
        control = Control()
        others_move = self._others_move.isChecked()

        def try_it(_: Job) -> Aftermath:
            return Drill(timeline, settings, cursor, control, network).fail(suspect, others_move)

        work = searching(try_it, control)
        self._state.workers.start(
            _LANE, "Trying the failure", work, self._show_aftermath, self._fail, control.cancel
        )

    def _show_aftermath(self, aftermath: Aftermath) -> None:
        assert self._found_at is not None
        timeline, _, cursor = self._found_at
        point = aftermath.point
        scenario = self._state.moment.scenario
        detail = (
            f"{counted(point.hit, 'request')} hit: {len(point.restored):,} restored, {len(point.lost):,} lost"
        )
        caption = f"If {point.suspect.title(scenario.network)} failed", detail
        incident = Incident(aftermath.outage, caption, aftermath.detours)
        self._on_canvas = Loads(timeline.resources, aftermath.loads, incident=incident)
        self._return_to(cursor)
        lost = some_of((scenario.requests[request].id for request in point.lost), 6)
        services = Counter(scenario.requests[request].service for request in point.lost)
        if services and None not in services:
            lost = ", ".join(f"{count:,} of {service}" for service, count in services.most_common(6))
        self._say(f"It would lose {lost}." if lost else "All that it hits would be placed again.")

    def _return_to(self, cursor: int) -> None:
        if self._is_in_front:
            self._state.playback.seek(cursor)
            self._state.moment.select(None)  # Its route would cover the rest.
        self._paint()

    def _paint(self) -> None:
        is_current = self._found_at is not None and self._found_at[2] == self._state.moment.cursor
        self._presenter.lend(self, self._on_canvas if self._is_in_front and is_current else None)

    def _say(self, text: str) -> None:
        self.note.setText(text)
        is_finding = self._state.workers.is_busy(_LANE) and self._found is None
        self._button.setText("Stop" if is_finding else "Find at the cursor")
        self._back.setVisible(bool(self._points) and not isinstance(self._on_canvas, Overlay))


def _overlay(timeline: Timeline, points: list[WeakPoint]) -> Overlay:
    """Colour each link and node by the requests that it would lose or, if none would lose any, hit."""
    resources = timeline.resources
    network = resources.network
    loses = any(point.lost for point in points if point.suspect.kind != "risk")
    counts = np.zeros(len(resources))
    for point in points:
        kind, name = point.suspect
        if kind != "risk":
            resource = (
                network.link_index[name]
                if kind == "link"
                else resources.nodes.start + network.node_index[name]
            )
            counts[resource] = len(point.lost) if loses else point.hit
    worst = [each for each in np.argsort(-counts, kind="stable")[:_MOST_TAGGED].tolist() if counts[each]]
    word = "lost" if loses else "hit"
    tags = tuple(Tag.on(resources, each, f"{counts[each]:,.0f} {word}", blocks=loses) for each in worst)
    return Overlay(f"Requests {word} if it fails", resources, counts, tags=tags)
