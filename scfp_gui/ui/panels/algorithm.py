"""Choosing an algorithm: the selector for the toolbar, and the panel with its summary and options."""

from typing import Annotated

from msgspec import Meta
from PySide6.QtCore import Signal
from PySide6.QtGui import QStandardItemModel
from PySide6.QtWidgets import QComboBox, QFrame, QHBoxLayout, QLabel, QScrollArea, QVBoxLayout, QWidget

from scfp_gui.algorithms import Settings, algorithm_classes
from scfp_gui.model import Scenario
from scfp_gui.model.parameters import Parameters
from scfp_gui.ui.labels import error_label, hint_label, named
from scfp_gui.ui.parameter_form import ParameterForm


class RunOptions(Parameters, frozen=True):
    """What every algorithm takes besides its own parameters."""

    seed: Annotated[int, Meta(title="Seed", description="The same seed gives the same run.", ge=0)] = 0


class AlgorithmPanel(QScrollArea):
    """Each algorithm keeps its own form, so options survive a switch to another and back."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._classes = list(algorithm_classes())
        self._obstacles: list[str | None] = [None] * len(self._classes)
        self._scenario = Scenario()
        self._selector = named(QComboBox(), "algorithm_selector", "Algorithm")
        self._selector.setMaxVisibleItems(30)
        for kind in self._classes:
            self._selector.addItem(kind.title, kind.name)
        self._objective = named(QComboBox(), "objective_selector", "Objective")
        self._objective.setMinimumContentsLength(9)
        self.chooser = QWidget()
        row = QHBoxLayout(self.chooser)
        row.setContentsMargins(2, 0, 2, 0)
        for widget in (QLabel("Algorithm"), self._selector, self._objective):
            row.addWidget(widget)

        self._summary, self._paper, self._obstacle = hint_label(), hint_label(), error_label()
        self._summary.setProperty("tone", None)
        named(self._obstacle, "obstacle")
        self._forms = [ParameterForm(kind.Parameters) for kind in self._classes]
        self._options = ParameterForm(RunOptions)
        page = QWidget()
        column = QVBoxLayout(page)
        column.setContentsMargins(8, 2, 10, 6)
        for part in (self._obstacle, self._summary, self._paper, *self._forms, self._options):
            column.addWidget(part)
        column.addStretch()
        self.setWidget(page)
        for form in (*self._forms, self._options):
            form.changed.connect(self.changed)
        self._selector.currentIndexChanged.connect(self._choose_algorithm)
        self._objective.currentIndexChanged.connect(self._choose_objective)
        self._choose_algorithm()

    def settings(self) -> Settings | None:
        """What the user chose, or None while an option is wrong or the algorithm cannot take the scenario."""
        chosen = self._selector.currentIndex()
        parameters, options = self._forms[chosen].value(), self._options.value()
        if parameters is None or options is None or self._obstacles[chosen]:
            return None
        name, objective = self._classes[chosen].name, self._objective.currentData()
        return Settings(name, objective, parameters=parameters.as_dict(), **options.as_dict())

    def set_scenario(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._find_obstacles()

    def _choose_algorithm(self) -> None:
        chosen = self._selector.currentIndex()
        kind = self._classes[chosen]
        self._objective.blockSignals(True)
        self._objective.clear()
        for objective in kind.objectives:
            self._objective.addItem(objective, objective)
        self._objective.blockSignals(False)
        self._summary.setText(kind.summary)
        self._paper.setText(kind.paper)
        self._paper.setVisible(bool(kind.paper))
        for index, form in enumerate(self._forms):
            form.setVisible(index == chosen and bool(kind.Parameters.describe()))
        self._choose_objective()

    def _choose_objective(self) -> None:
        self._find_obstacles()
        self.changed.emit()

    def _find_obstacles(self) -> None:
        chosen, model = self._selector.currentIndex(), self._selector.model()
        assert isinstance(model, QStandardItemModel)
        for index, kind in enumerate(self._classes):
            objective = self._objective.currentData() if index == chosen else kind.objectives[0]
            obstacle = self._obstacles[index] = kind.obstacle(self._scenario, objective)
            model.item(index).setEnabled(obstacle is None)
            model.item(index).setToolTip(obstacle or kind.summary)
        self._obstacle.setText(self._obstacles[chosen] or "")
        self._obstacle.setVisible(bool(self._obstacles[chosen]))
