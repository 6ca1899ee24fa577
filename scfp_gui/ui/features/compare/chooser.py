"""Ticking the algorithms to compare, and setting the options of each."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QFrame,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from scfp_gui.algorithms import Algorithm, Settings, algorithm_classes
from scfp_gui.analysis.comparison import run_labels
from scfp_gui.model import Objective, Scenario
from scfp_gui.model.run import OBJECTIVES, parse_objective
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.state.obstacles import Obstacles
from scfp_gui.ui.views.algorithm.panel import AlgorithmPanel, RunOptions, settings_from
from scfp_gui.ui.widgets.labels import hint_label, named, plain_tip
from scfp_gui.ui.widgets.parameter_form import ParameterForm

Check = Qt.CheckState
Flag = Qt.ItemFlag


class _Entry:
    def __init__(self, kind: type[Algorithm]) -> None:
        self.kind = kind
        self.item = QListWidgetItem(kind.title)
        self.item.setData(Qt.ItemDataRole.UserRole, kind.name)
        self.item.setCheckState(Check.Unchecked)
        self.forms = ParameterForm(kind.Parameters), ParameterForm(RunOptions)
        self.obstacle: str | None = None
        self._taken = [form.value() for form in self.forms]

    def follow(self, panel: AlgorithmPanel) -> None:
        """Take the main panel's values into each form that the user has not changed here."""
        for place, (form, values) in enumerate(zip(self.forms, panel.options_of(self.kind), strict=True)):
            is_untouched = form.value() == self._taken[place]
            if is_untouched and values is not None and values != self._taken[place]:
                self._taken[place] = values
                form.set_value(values)

    @property
    def entered(self) -> bool:
        return self.item.checkState() == Check.Checked and not self.obstacle


class Chooser(QWidget):
    """A tick outlasts an obstacle, so that trying another objective loses nothing."""

    changed = Signal()

    def __init__(self, workers: Workers, panel: AlgorithmPanel) -> None:
        super().__init__()
        self._panel = panel
        self._scenario = Scenario()
        self._entries: list[_Entry] = []
        self._obstacles = Obstacles(workers, self)
        self._objective = named(QComboBox(), "compare_objective", "What every algorithm aims at")
        self._objective.addItems(OBJECTIVES)
        self._list = named(QListWidget(), "compare_algorithms")
        self._list.setWordWrap(True)
        self._list.setAccessibleName("Algorithms to compare")
        self._list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._again = named(QPushButton("Add it again"), "compare_again", "To run it with other options too")
        self._about = hint_label()
        page = QWidget()
        self._forms = QVBoxLayout(page)
        self._forms.setContentsMargins(0, 0, 4, 0)
        self._forms.addWidget(self._about)
        self._forms.addStretch()
        options = QScrollArea(widgetResizable=True)
        options.setFrameShape(QFrame.Shape.NoFrame)
        options.setWidget(page)
        aim = QFormLayout()
        aim.addRow("&Objective", self._objective)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(aim)
        column.addWidget(self._list, stretch=3)
        column.addWidget(self._again)
        column.addWidget(options, stretch=2)
        for kind in sorted(algorithm_classes(), key=lambda kind: not kind.online):
            self._add(kind, len(self._entries))
        self._obstacles.found.connect(self._refresh)
        self._objective.currentIndexChanged.connect(self._find_obstacles)
        self._list.currentRowChanged.connect(self._refresh)
        self._list.itemChanged.connect(self.changed)
        self._again.clicked.connect(self._add_again)

    @property
    def objective(self) -> Objective:
        """The objective that all the runs are for."""
        return parse_objective(self._objective.currentText())

    @property
    def fault(self) -> str:
        """Why there is nothing to run, if that is so."""
        entered = [entry for entry in self._entries if entry.entered]
        if not self._scenario.requests:
            return "The scenario has no requests."
        for entry in entered:
            if self._settings(entry) is None:
                return f"An option of {entry.kind.title} is not valid."
        return "" if entered else "Tick the algorithms to compare."

    def settings(self) -> list[Settings]:
        """Return the settings of each ticked algorithm whose options are valid."""
        entered = [self._settings(entry) for entry in self._entries if entry.entered]
        return [settings for settings in entered if settings]

    def set_scenario(self, scenario: Scenario) -> None:
        """Take a scenario, and find the algorithms that cannot run on it."""
        self._scenario = scenario
        self._find_obstacles()

    def take_options(self) -> None:
        """Copy each algorithm's options from the main window."""
        for entry in self._entries:
            entry.follow(self._panel)

    def take_algorithms(self) -> None:
        """Offer what the registry holds now. An algorithm that was reloaded keeps its tick."""
        kinds = algorithm_classes()
        gone = [entry for entry in self._entries if entry.kind not in kinds]
        ticked = {entry.kind.name for entry in gone if entry.item.checkState() == Check.Checked}
        for entry in gone:
            self._entries.remove(entry)
            self._list.takeItem(self._list.row(entry.item))
            for form in entry.forms:
                form.hide()
                form.deleteLater()
        for kind in kinds:
            if all(entry.kind is not kind for entry in self._entries):
                online = [entry for entry in self._entries if entry.kind.online]
                added = self._add(kind, len(online) if kind.online else len(self._entries))
                added.item.setCheckState(Check.Checked if kind.name in ticked else Check.Unchecked)
        self._find_obstacles()

    def tick(self, algorithms: Sequence[str], objective: Objective) -> None:
        """Tick these once each, and no others."""
        self._objective.setCurrentText(objective)
        names = [entry.kind.name for entry in self._entries]
        rows = [names.index(name) for name in algorithms]
        for row, entry in enumerate(self._entries):
            entry.item.setCheckState(Check.Checked if row in rows else Check.Unchecked)
        self._list.setCurrentRow(rows[0] if rows else -1)

    def _settings(self, entry: _Entry) -> Settings | None:
        return settings_from(entry.kind, self.objective, *entry.forms)

    def _add(self, kind: type[Algorithm], row: int) -> _Entry:
        entry = _Entry(kind)
        entry.follow(self._panel)
        self._entries.insert(row, entry)
        self._list.insertItem(row, entry.item)
        for form in entry.forms:
            self._forms.insertWidget(self._forms.count() - 1, form)
            form.changed.connect(self._refresh)
        return entry

    def _add_again(self) -> None:
        row = self._list.currentRow()
        self._add(self._entries[row].kind, row + 1).item.setCheckState(Check.Checked)
        self._list.setCurrentRow(row + 1)

    def _find_obstacles(self) -> None:
        kinds = {entry.kind for entry in self._entries if self.objective in entry.kind.objectives}
        self._obstacles.look_for(self._scenario, [(kind, self.objective) for kind in kinds])
        self._refresh()

    def _refresh(self) -> None:
        current = self._list.currentItem()
        self._about.setText("Click an algorithm to set its options.")
        self._again.setEnabled(False)
        for entry in self._entries:
            kind = entry.kind
            item = entry.item
            settings = self._settings(entry)
            entry.obstacle = self._obstacles.of((kind, self.objective))
            if self.objective not in kind.objectives:
                entry.obstacle = f"only for {' or '.join(kind.objectives)}"
            label = run_labels([settings])[0] if settings else f"{kind.title} (an option is not valid)"
            item.setText(f"{kind.title}: {entry.obstacle}" if entry.obstacle else label)
            item.setToolTip(plain_tip(entry.obstacle or kind.summary))
            item.setFlags(
                item.flags() & ~Flag.ItemIsEnabled if entry.obstacle else item.flags() | Flag.ItemIsEnabled
            )
            shown = item is current and not entry.obstacle
            entry.forms[0].setVisible(shown and bool(kind.Parameters.describe()))
            entry.forms[1].setVisible(shown)
            if shown:
                self._about.setText(f"{kind.title}: {kind.summary}")
                self._again.setEnabled(True)
        self.changed.emit()
