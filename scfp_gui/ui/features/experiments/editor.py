"""A spec as four pages of forms."""

from typing import Annotated, Literal

from msgspec import Meta
from PySide6.QtWidgets import (
    QCheckBox,
    QFrame,
    QGridLayout,
    QGroupBox,
    QScrollArea,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from scfp_gui.algorithms import Settings, find_algorithm
from scfp_gui.experiments import Contender, Spec
from scfp_gui.experiments.spec import METRICS, Values
from scfp_gui.model import Objective, Scenario
from scfp_gui.model.parameters import Parameters
from scfp_gui.ui.features.experiments.contenders import ContendersPage
from scfp_gui.ui.features.experiments.instances import InstancesPage
from scfp_gui.ui.features.experiments.sweeps import SweepsPage
from scfp_gui.ui.features.experiments.table_form import TableForm
from scfp_gui.ui.widgets.labels import hint_label, named


class _Options(Parameters, frozen=True):
    name: Annotated[str, Meta(description="What the experiment is about.")] = ""
    objective: Annotated[Objective, Meta(description="What every algorithm aims at.")] = "profit"
    repeats: Annotated[int, Meta(description="Instances at each point.", ge=1)] = 10
    seed: Annotated[int, Meta(description="The first repeat's; each next one adds 1.", ge=0)] = 0
    time_limit: Annotated[
        Annotated[float, Meta(gt=0)] | None, Meta(title="Time limit (s)", description="For each run.")
    ] = None
    reference: Annotated[
        Literal["none", "bound", "optimum"],
        Meta(description="Set each run against the LP bound or the optimum of its instance."),
    ] = "none"


class _OptionsPage(QWidget):
    def __init__(self, spec: Spec) -> None:
        super().__init__()
        self._metrics = spec.metrics
        self._form = TableForm(_Options, {name: getattr(spec, name) for name in _Options.__struct_fields__})
        self._boxes = {m: named(QCheckBox(m.replace("_", " ")), f"metric_{m}") for m in METRICS}
        plotted = QGroupBox("Plot")
        grid = QGridLayout(plotted)
        for place, (metric, box) in enumerate(self._boxes.items()):
            box.setChecked(metric in spec.metrics)
            grid.addWidget(box, *divmod(place, 3))
        column = QVBoxLayout(self)
        column.addWidget(self._form)
        column.addWidget(plotted)
        column.addWidget(hint_label("With none ticked: the objective, any ratio, acceptance and mean hops."))
        column.addStretch()

    def fields(self) -> Values:
        in_order = [*self._metrics, *(metric for metric in self._boxes if metric not in self._metrics)]
        metrics = tuple(metric for metric in in_order if self._boxes[metric].isChecked())
        return _Options.parse(self._form.values()).as_dict() | {"metrics": metrics}


class SpecEditor(QTabWidget):
    """The forms of a spec.

    Raises InputError for a spec that it cannot show. One with no source stands for the open scenario.
    """

    def __init__(self, spec: Spec) -> None:
        self._instances = InstancesPage(spec)
        super().__init__()
        self.setObjectName("experiment_pages")
        self.contenders = ContendersPage(spec.algorithm)
        self._sweeps = SweepsPage(spec.sweep)
        self._options = _OptionsPage(spec)
        pages = self._instances, self.contenders, self._sweeps, self._options
        for title, page in zip(("&Instances", "&Algorithms", "S&weeps", "O&ptions"), pages, strict=True):
            area = QScrollArea(widgetResizable=True)
            area.setFrameShape(QFrame.Shape.NoFrame)
            area.setWidget(page)
            self.addTab(area, title)
        self.currentChanged.connect(self._offer_parameters)

    def spec(self) -> Spec:
        """Return the spec. Raises InputError for what a spec cannot hold; `Design` checks the meaning."""
        fields = self._instances.fields() | self._options.fields()
        return Spec(algorithm=self.contenders.contenders(), sweep=self._sweeps.sweeps(), **fields)

    def _offer_parameters(self) -> None:
        self._sweeps.offer(self._instances.sweepable() + self.contenders.sweepable())


def first_spec(scenario: Scenario, settings: Settings | None, objective: Objective) -> Spec:
    """Make a spec of the main window's algorithm as it is set, and its requests if it has any."""
    contenders = []
    if settings:
        defaults = {
            each.name: each.default for each in find_algorithm(settings.algorithm).Parameters.describe()
        }
        changed = {name: value for name, value in settings.parameters.items() if value != defaults.get(name)}
        contenders.append(Contender(name=settings.algorithm, parameters=changed))
    if scenario.requests:
        return Spec(algorithm=tuple(contenders), objective=objective, shuffle={})
    return Spec(algorithm=tuple(contenders), objective=objective, workload={})
