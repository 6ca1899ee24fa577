"""Choosing an algorithm: the selector for the toolbar, and the panel with its summary and options."""

from typing import Annotated

from msgspec import Meta
from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QFrame, QHBoxLayout, QLabel, QScrollArea, QVBoxLayout, QWidget

from scfp_gui.algorithms import Algorithm, Settings, algorithm_classes, find_algorithm
from scfp_gui.model import InputError, Objective, Scenario
from scfp_gui.model.parameters import Parameters
from scfp_gui.model.run import parse_objective
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.state.obstacles import Choice, Obstacles
from scfp_gui.ui.views.algorithm.guarantee import GuaranteeView
from scfp_gui.ui.views.algorithm.selector import AlgorithmSelector
from scfp_gui.ui.widgets.labels import error_label, hint_label, named
from scfp_gui.ui.widgets.parameter_form import ParameterForm


class RunOptions(Parameters, frozen=True):
    """What every algorithm takes besides its own parameters."""

    seed: Annotated[int, Meta(title="Seed", description="The same seed gives the same run.", ge=0)] = 0
    time_limit: Annotated[
        Annotated[float, Meta(gt=0)] | None,
        Meta(
            title="Time limit (s)",
            description="Stop after this many seconds, and keep the best found. If not set, unlimited.",
        ),
    ] = None


def settings_from(
    kind: type[Algorithm], objective: Objective, own: ParameterForm, run_options: ParameterForm
) -> Settings | None:
    """Return what an algorithm's two forms say, or None while one is not valid."""
    parameters = own.value()
    options = run_options.value()
    if parameters is None or options is None:
        return None
    return Settings(kind.name, objective, parameters=parameters.as_dict(), **options.as_dict())


class AlgorithmPanel(QScrollArea):
    """Shows the chosen algorithm's summary, options and guarantee. `chooser` goes in the toolbar.

    Each algorithm keeps its own form, so options survive a switch to another and back.
    """

    changed = Signal()

    def __init__(self, workers: Workers) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._classes: list[type[Algorithm]] = []
        self._obstacles = Obstacles(workers, self)
        self._obstacles.found.connect(self._choose_objective)
        self._scenario = Scenario()
        self._selector = named(AlgorithmSelector(), "algorithm_selector", "Algorithm")
        self._objective = named(QComboBox(), "objective_selector", "Objective")
        self._objective.setMinimumContentsLength(9)
        self.chooser = QWidget()
        row = QHBoxLayout(self.chooser)
        row.setContentsMargins(2, 0, 2, 0)
        for widget in (QLabel("Algorithm"), self._selector, self._objective):
            row.addWidget(widget)

        self._summary = hint_label()
        self._paper = hint_label()
        self._obstacle = error_label()
        self._summary.setProperty("tone", None)
        named(self._obstacle, "obstacle")
        self._forms: list[ParameterForm] = []
        self._options = ParameterForm(RunOptions, folded={"": (), "Run": ("seed", "time_limit")})
        self.guarantee = GuaranteeView()
        page = QWidget()
        column = QVBoxLayout(page)
        self._column = column
        column.setContentsMargins(8, 2, 10, 6)
        for part in (self._obstacle, self._summary, self._options, self.guarantee, self._paper):
            column.addWidget(part)
        column.addStretch()
        self.setWidget(page)
        self._options.changed.connect(self.changed)
        self._selector.currentIndexChanged.connect(self._choose_algorithm)
        self._objective.currentIndexChanged.connect(self._choose_objective)
        self.take_algorithms()

    @property
    def objective(self) -> Objective:
        """The objective that is chosen."""
        return parse_objective(self._objective.currentData())

    def settings(self) -> Settings | None:
        """Return the user's choice, or None while an option is wrong or the algorithm has an obstacle."""
        chosen = self._selector.currentIndex()
        if self._obstacles.of(self._choice(chosen)):
            return None
        return self.entered()

    def entered(self) -> Settings | None:
        """Return the user's choice, whether or not it suits the scenario; None while an option is wrong."""
        chosen = self._selector.currentIndex()
        return settings_from(self._classes[chosen], self.objective, self._forms[chosen], self._options)

    def enter(self, settings: Settings) -> None:
        """Choose an algorithm with all its options. Raises InputError before any change."""
        kind = find_algorithm(settings.algorithm)
        objective = parse_objective(settings.objective or kind.objectives[0])
        if kind not in self._classes or objective not in kind.objectives:
            raise InputError(f"{kind.title} is not offered for the objective {objective}")
        parameters = kind.Parameters.parse(settings.parameters)
        options = RunOptions(settings.seed, settings.time_limit)
        with QSignalBlocker(self):
            self.choose(kind.name, objective)
            self._forms[self._classes.index(kind)].set_value(parameters)
            self._options.set_value(options)
            self._unfold_if_needed(kind)
        self.changed.emit()

    def options_of(self, kind: type[Algorithm]) -> tuple[Parameters | None, Parameters | None]:
        """Return an algorithm's parameters as entered, and the run options. What is not valid is None."""
        own = self._forms[self._classes.index(kind)].value() if kind in self._classes else None
        return own, self._options.value()

    def choose(self, algorithm: str, objective: Objective) -> None:
        """Select an algorithm and an objective, as the user would."""
        self._selector.setCurrentIndex(self._selector.findData(algorithm))
        self._objective.setCurrentIndex(self._objective.findData(objective))

    def take_algorithms(self) -> None:
        """Offer what the registry holds now. An algorithm that was reloaded starts from its defaults."""
        old = dict(zip(self._classes, self._forms, strict=True))
        objective = self._objective.currentData()
        self._classes = sorted(algorithm_classes(), key=lambda kind: not kind.online)
        self._forms = [old.pop(kind) if kind in old else self._add_form(kind) for kind in self._classes]
        for form in old.values():
            form.hide()
            form.deleteLater()
        self._selector.offer(self._classes)
        self._show_algorithm(objective)

    def set_scenario(self, scenario: Scenario) -> None:
        """Check again which algorithms can take the scenario."""
        self._scenario = scenario
        self._find_obstacles()

    def _add_form(self, kind: type[Algorithm]) -> ParameterForm:
        form = ParameterForm(kind.Parameters)
        form.changed.connect(self.changed)
        self._column.insertWidget(self._column.indexOf(self._options), form)
        return form

    def _choose_algorithm(self) -> None:
        self._show_algorithm(None)

    def _show_algorithm(self, preferred: Objective | None) -> None:
        chosen = self._selector.currentIndex()
        kind = self._classes[chosen]
        self._objective.blockSignals(True)
        self._objective.clear()
        for objective in kind.objectives:
            self._objective.addItem(objective, objective)
        self._objective.setCurrentIndex(max(0, self._objective.findData(preferred)))
        self._objective.blockSignals(False)
        self._summary.setText(kind.summary)
        self._unfold_if_needed(kind)
        self._paper.setText(kind.paper)
        self._paper.setVisible(bool(kind.paper))
        for index, form in enumerate(self._forms):
            form.setVisible(index == chosen and bool(kind.Parameters.describe()))
        self._choose_objective()

    def _unfold_if_needed(self, kind: type[Algorithm]) -> None:
        """Keep the seed and the time limit out of sight, unless one is set or the run may be long."""
        self._options.show_folded(not kind.online or self._options.value() != RunOptions())

    def _choose_objective(self) -> None:
        self._find_obstacles()
        self.changed.emit()

    def _choice(self, row: int) -> Choice:
        """Return an algorithm, with the objective that it has or would get when chosen."""
        kind = self._classes[row]
        return kind, self.objective if row == self._selector.currentIndex() else kind.objectives[0]

    def _find_obstacles(self) -> None:
        choices = [self._choice(row) for row in range(len(self._classes))]
        self._obstacles.look_for(self._scenario, choices)
        for row, choice in enumerate(choices):
            obstacle = self._obstacles.of(choice)
            self._selector.describe(row, obstacle or choice[0].summary, usable=not obstacle)
        obstacle = self._obstacles.of(choices[self._selector.currentIndex()])
        self._obstacle.setText(f"Cannot take this scenario: {obstacle}" if obstacle else "")
        self._obstacle.setVisible(bool(obstacle))
