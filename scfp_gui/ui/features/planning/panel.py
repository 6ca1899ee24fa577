"""The panel that plans upgrades, and lists what to buy."""

from functools import partial

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QSpinBox, QTreeWidgetItem

from scfp_gui.analysis.planning import DEFAULT_SECONDS, CapacityPlan, plan_capacity
from scfp_gui.analysis.share import standing
from scfp_gui.editing.requests import index_of
from scfp_gui.editing.upgrades import buy_steps, offers_of
from scfp_gui.engine.control import Control, Progress
from scfp_gui.engine.resources import Resources
from scfp_gui.formats.export.writing import table_bytes
from scfp_gui.model import InputError, Scenario
from scfp_gui.model.files import write_atomically
from scfp_gui.model.fingerprint import same_problem
from scfp_gui.ui.jobs.precompiling import prepare_planning
from scfp_gui.ui.jobs.solving import start_watched
from scfp_gui.ui.jobs.workers import Failure
from scfp_gui.ui.state.findings import Finding
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.canvas.overlay import Overlay
from scfp_gui.ui.views.canvas.presenter import CanvasPresenter
from scfp_gui.ui.views.canvas.tags import Tag
from scfp_gui.ui.views.files.dialogs import ask_where
from scfp_gui.ui.widgets.labels import named
from scfp_gui.ui.widgets.ranking import Ranking

_LANE = "plan"
_BILL = ["Buy for", "Capacity", "Steps", "They add", "Price"]
_TABLES = {"CSV (*.csv)": ".csv", "Excel workbook (*.xlsx)": ".xlsx"}
_MOST_LISTED = 2000
_MOST_TAGGED = 16
_PLACE = Qt.ItemDataRole.UserRole
_INVITATION = "Finds the cheapest upgrades that serve every request."
_TO_CHECK = "To check it, tick Others may move in Weak points."
_NOTHING_FOR_SALE = "Nothing is for sale yet: see What if ▸ Upgrades for sale."


class PlanPanel(Ranking):
    """While it is in front, the canvas shows what to buy. An edit that matters to the plan drops it."""

    def __init__(self, state: WorkbenchState, presenter: CanvasPresenter) -> None:
        super().__init__("plan", _BILL)
        self._state = state
        self._presenter = presenter
        self._is_in_front = False
        self._is_for_failures = False
        self._planned: Scenario | None = None
        self._plan: CapacityPlan | None = None
        self._bought: CapacityPlan | None = None  # Its bill stays on show until the next edit.
        self._overlay: Overlay | None = None
        self._control = Control()
        tip = "Serve every request while any one link is down, too. Any request may then take another route."
        self._survives = named(QCheckBox("Survive a link's failure"), "survive_links", tip)
        self._seconds = named(
            QSpinBox(minimum=1, maximum=86_400, suffix=" s"), "plan_seconds", "The time limit"
        )
        self._seconds.setValue(round(DEFAULT_SECONDS))
        options = QHBoxLayout()
        options.addWidget(self._survives, stretch=1)
        options.addWidget(self._seconds)
        self.side.insertLayout(1, options)
        self._button = self.add_button("Plan", "start_plan", self._start_or_stop)
        self._apply = self.add_button("Apply", "apply_plan", self._buy)
        self._export = self.add_button("Export…", "export_bill", self._export_bill)
        self.rows.currentItemChanged.connect(self._reveal)
        self.rows.itemClicked.connect(self._reveal)
        self._survives.clicked.connect(self.start)
        state.document.changed.connect(self._follow_scenario)
        state.moment.moved.connect(self._paint)
        state.moment.paced.connect(self._paint)
        self._say(_INVITATION)

    def set_in_front(self, is_in_front: bool) -> None:
        """Set whether its tab is on show."""
        self._is_in_front = is_in_front
        self._paint()

    def start(self) -> None:
        """Plan the scenario as it is now."""
        self._clear()
        self._state.playback.pause()
        scenario = self._planned = self._state.document.scenario
        self._is_for_failures = self._survives.isChecked()
        work = partial(plan_capacity, scenario, self._is_for_failures, float(self._seconds.value()))
        self._control = start_watched(
            self._state.workers,
            _LANE,
            "Planning",
            work,
            self._advance,
            self._take,
            self._fail,
            prepare_planning,
        )
        self._say("Planning…")

    def _start_or_stop(self) -> None:
        if self._state.workers.is_busy(_LANE):
            self._control.cancel()
        else:
            self.start()

    def _clear(self) -> None:
        self._state.workers.cancel(_LANE)
        self._planned = self._plan = self._bought = self._overlay = None
        self._state.findings.put("plan", None)
        self.rows.clear()
        self._paint()

    def _follow_scenario(self) -> None:
        before, now = self._planned, self._state.document.scenario
        if self._bought is not None:
            self._clear()
            self._say(_INVITATION)
        if before is None:
            return
        if not same_problem(before, now) or offers_of(before.network) != offers_of(now.network):
            self._clear()
            self._say(f"The scenario has changed. {_INVITATION}")
        elif self._plan:
            self._show(self._plan)

    def _advance(self, progress: Progress) -> None:
        self._say(": ".join(filter(None, [progress.activity, standing(progress)])) + "…")

    def _fail(self, failure: Failure) -> None:
        self._clear()
        self._say(f"{failure.activity} failed: {failure.message}")

    def _take(self, plan: CapacityPlan) -> None:
        self._plan = plan
        if self._is_in_front:
            self._state.moment.select(None)  # Its route would cover the rest.
        self._show(plan)

    def _show(self, plan: CapacityPlan) -> None:
        scenario = self._state.document.scenario
        rows = [[each.request, each.cause] for each in plan.unserved]
        rows += _bill(scenario, plan)
        proposal = self._finding("Upgrades to buy", scenario, plan) if plan.purchases else None
        self._state.findings.put("plan", proposal)
        self.rows.blockSignals(True)
        self.rows.clear()
        self.set_titles(
            ["Request", "Why it cannot be served"] if plan.unserved else _BILL, int(bool(plan.unserved))
        )
        for place, texts in enumerate(rows[:_MOST_LISTED]):
            self.add_row(texts).setData(0, _PLACE, place)
        self.rows.blockSignals(False)
        self._overlay = _overlay(scenario, plan) if plan.purchases else None
        self._paint()
        lacks_offers = plan.upgraded is None and not any(offers_of(scenario.network))
        self._say(f"{plan.sentence(scenario)} {_NOTHING_FOR_SALE * lacks_offers}".strip())

    def _reveal(self, item: QTreeWidgetItem | None) -> None:
        if item is None or self._plan is None:
            return
        place = item.data(0, _PLACE)
        if self._plan.unserved:
            self._state.moment.select(
                index_of(self._state.document.scenario, self._plan.unserved[place].request)
            )
        else:
            kind, name, *_ = self._plan.purchases[place]
            self._state.selection.reveal_resource({kind: name})

    def _buy(self) -> None:
        if (plan := self._plan) is None:
            return
        document = self._state.document
        findings = self._state.findings
        before = document.scenario
        after = buy_steps(before, plan.steps("link"), plan.steps("node"))
        findings.put("plan", None)
        findings.carry_over(before, after, ", before the upgrades")
        findings.put("bought", self._finding("Upgrades bought", after, plan))
        document.edit("buy upgrades", after)
        self._bought = plan
        for texts in _bill(before, plan)[:_MOST_LISTED]:
            self.add_row(texts)
        price = before.units.text("cost", plan.price or 0.0, 10)
        caveat = _TO_CHECK if self._is_for_failures else "An online algorithm may still reject some requests."
        self._say(f"Bought for {price}. Undo takes it back. {caveat}")

    def _finding(self, title: str, scenario: Scenario, plan: CapacityPlan) -> Finding:
        aim = "Every request can be served"
        if self._is_for_failures:
            aim += ", also with any one link down if any request may then move"
        _, _, assurance = plan.sentence(scenario).partition(". ")
        steps = sum(each.steps for each in plan.purchases)
        total = ["Total", "", f"{steps:,}", "", scenario.units.text("cost", plan.price or 0.0)]
        return Finding(scenario, title, f"{aim}. {assurance}", _BILL, [*_bill(scenario, plan), total])

    def _export_bill(self) -> None:
        document = self._state.document
        try:
            path = ask_where(self, document, "Export the bill", "bill", _TABLES)
            if path and (plan := self._plan or self._bought):
                write_atomically(path, table_bytes(plan.rows(document.scenario.network), path))
                self._state.announce(f"Wrote {path.name}.")
        except (InputError, OSError) as error:
            self._say(f"The bill was not written: {error}")

    def _paint(self) -> None:
        is_shown = self._is_in_front and not self._state.playback.playing
        self._presenter.lend(self, self._overlay if is_shown else None)

    def _say(self, text: str) -> None:
        self.note.setText(text)
        self._button.setText("Stop" if self._state.workers.is_busy(_LANE) else "Plan")
        self._apply.setEnabled(bool(self._plan and self._plan.purchases))
        self._export.setEnabled(self._apply.isEnabled() or self._bought is not None)


def _bill(scenario: Scenario, plan: CapacityPlan) -> list[list[str]]:
    units = scenario.units
    return [
        [
            f"{each.kind.capitalize()} {each.title(scenario.network)}",
            units.text(each.dimension, each.capacity) if each.capacity else "not built",
            f"{each.steps:,}",
            units.text(each.dimension, each.added),
            units.text("cost", each.price),
        ]
        for each in plan.purchases
    ]


def _overlay(scenario: Scenario, plan: CapacityPlan) -> Overlay:
    """Colour what is bought by its steps, and tag the most expensive with what they gain."""
    resources = Resources.of(scenario)
    network = scenario.network
    steps = np.zeros(len(resources))
    tags = []
    for each in sorted(plan.purchases, key=lambda purchase: -purchase.price):
        is_link = each.kind == "link"
        resource = (
            network.link_index[each.id] if is_link else resources.nodes.start + network.node_index[each.id]
        )
        steps[resource] = each.steps
        tags.append(Tag.on(resources, resource, f"+{scenario.units.text(each.dimension, each.added)}"))
    return Overlay("Steps to buy", resources, steps, tags=tuple(tags[:_MOST_TAGGED]))
