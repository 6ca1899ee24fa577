"""Where an experiment's instances come from."""

from typing import Any, NamedTuple

from PySide6.QtWidgets import QComboBox, QGroupBox, QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout, QWidget

from scfp_gui.experiments import Spec
from scfp_gui.experiments.instances import GENERATORS, STEPS
from scfp_gui.experiments.spec import Values
from scfp_gui.generators import TOPOLOGIES
from scfp_gui.model import InputError
from scfp_gui.model.errors import suggest
from scfp_gui.model.parameters import Parameters
from scfp_gui.ui.features.experiments.table_form import TableForm
from scfp_gui.ui.state.document import SUFFIX
from scfp_gui.ui.views.files.dialogs import ask_which
from scfp_gui.ui.widgets.labels import hint_label, named

_OPEN = "open"
_FILE = "file"
_ANY_HEIGHT = 2**24 - 1
_KINDS: dict[str, dict[str, Any]] = {"topology": TOPOLOGIES, "generator": GENERATORS}
_TITLES = {
    "provisioning": "Set capacities and functions",
    "shuffle": "Shuffle the order of arrival",
    "workload": "Replace the requests with a generated workload",
    "failures": "Add random failures",
}
_ALIKE = (
    "Every repeat is the same instance, so only a randomised algorithm will have an interval. "
    "To vary the repeats but keep your requests, shuffle them."
)


class _Generated(NamedTuple):
    table: str
    kind: type[Parameters]
    form: TableForm


class _Step(QGroupBox):
    """A table that a spec may leave out."""

    def __init__(self, table: str, title: str, kind: type[Parameters], given: Values | None) -> None:
        super().__init__(title)
        self.setObjectName(f"experiment_{table}")
        self.setCheckable(True)
        self.setChecked(given is not None)
        self.kind = kind
        self.form = TableForm(kind, given or {}, seeded=True)
        QVBoxLayout(self).addWidget(self.form)
        self._fold()
        self.toggled.connect(self._fold)

    def _fold(self) -> None:
        self.setFlat(not self.isChecked())
        self.form.setVisible(self.isChecked())
        self.setMaximumHeight(_ANY_HEIGHT if self.isChecked() else self.fontMetrics().height() + 5)


class InstancesPage(QWidget):
    """A spec with no source stands for the open scenario."""

    def __init__(self, spec: Spec) -> None:
        super().__init__()
        self._source = named(QComboBox(), "experiment_source", "What each instance starts from")
        self._source.addItem("The open scenario", _OPEN)
        self._source.addItem("A scenario file", _FILE)
        self._path = named(QLineEdit(spec.scenario or ""), "experiment_scenario", "The scenario's file")
        browse = QPushButton("Browse…")
        browse.clicked.connect(self._browse)
        self._file = QWidget()
        row = QHBoxLayout(self._file)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._path)
        row.addWidget(browse)
        column = QVBoxLayout(self)
        column.addWidget(self._source)
        column.addWidget(self._file)
        self._forms: dict[str, _Generated] = {}
        for table, kinds in _KINDS.items():
            given = dict(getattr(spec, table) or {})
            chosen = str(given.pop("kind", ""))
            if getattr(spec, table) is not None and chosen not in kinds:
                raise InputError(f'[{table}]: unknown kind "{chosen}"; {suggest(chosen, kinds)}')
            for name, kind in kinds.items():
                form = TableForm(kind, given if name == chosen else {}, seeded=True)
                self._forms[name] = _Generated(table, kind, form)
                column.addWidget(form)
                self._source.addItem(f"Generated: {getattr(kind, 'title', name)}", name)
        starts = [_FILE] if spec.scenario else []
        starts += [values["kind"] for values in (spec.topology, spec.generator) if values]
        if len(starts) > 1:
            raise InputError("it may have only one of scenario, [topology] and [generator]")
        self._source.setCurrentIndex(self._source.findData(starts[0] if starts else _OPEN))
        self._steps = {
            table: _Step(table, title, STEPS[table], getattr(spec, table)) for table, title in _TITLES.items()
        }
        self._hint = named(hint_label(), "experiment_instances_hint")
        for step in self._steps.values():
            column.addWidget(step)
            step.toggled.connect(self._show_source)
        column.addWidget(self._hint)
        column.addStretch()
        self._source.currentIndexChanged.connect(self._choose_source)
        self._show_source()

    def fields(self) -> Values:
        """Return the spec's fields that describe its instances. Raises InputError."""
        source = self._source.currentData()
        fields: Values = {
            table: step.form.values() for table, step in self._steps.items() if step.isChecked()
        }
        if source == _FILE:
            if not self._path.text():
                raise InputError("Instances: choose the scenario's file.")
            fields["scenario"] = self._path.text()
        elif source != _OPEN:
            table, _, form = self._forms[source]
            fields[table] = {"kind": source} | form.values()
        return fields

    def sweepable(self) -> list[str]:
        """List the names under which the generators' parameters can be swept."""
        tables = {table: step.kind for table, step in reversed(self._steps.items()) if step.isChecked()}
        if made := self._forms.get(self._source.currentData()):
            tables[made.table] = made.kind
        return [f"{table}.{name}" for table, kind in tables.items() for name in kind.__struct_fields__]

    def _choose_source(self) -> None:
        # A bare topology needs both steps, and a whole scenario neither.
        made = self._forms.get(self._source.currentData())
        is_bare = made is not None and made.table == "topology"
        self._steps["provisioning"].setChecked(is_bare)
        if made:
            self._steps["workload"].setChecked(is_bare)
        self._show_source()

    def _show_source(self) -> None:
        self._file.setVisible(self._source.currentData() == _FILE)
        varies = self._source.currentData() in self._forms or any(s.isChecked() for s in self._steps.values())
        self._hint.setText("Every algorithm sees the same instances." if varies else _ALIKE)
        for name, made in self._forms.items():
            made.form.setVisible(name == self._source.currentData())

    def _browse(self) -> None:
        if path := ask_which(self, "Choose a scenario", [f"Scenarios (*{SUFFIX})"]):
            self._path.setText(str(path))
