"""The form for one table of a spec."""

from typing import Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QSpinBox, QWidget

from scfp_gui.experiments.spec import Values
from scfp_gui.model import InputError
from scfp_gui.model.parameters import Parameter, Parameters
from scfp_gui.ui.widgets.option_editors import read_editor
from scfp_gui.ui.widgets.parameter_form import ParameterForm

_EACH_REPEATS = -1


class TableForm(ParameterForm):
    """What the user leaves alone stays as it was `given`, even if it is wrong, and no default is added.

    With `seeded`, a seed that is left out stands for each repeat's own.
    """

    def __init__(self, kind: type[Parameters], given: Values, seeded: bool = False) -> None:
        super().__init__(kind)
        self._given = given
        self._seed = self._editors.get("seed") if seeded else None
        if isinstance(self._seed, QSpinBox):
            with QSignalBlocker(self._seed):
                self._seed.setMinimum(_EACH_REPEATS)
                self._seed.setSpecialValueText("each repeat's")
                self._seed.setValue(_EACH_REPEATS)
        for parameter in kind.describe():
            if parameter.name in given:
                _write(self._editors[parameter.name], parameter, given[parameter.name])
        self._untouched = self._entered()
        self._unknown = {name: QCheckBox("unknown; keep it") for name in given if name not in self._editors}
        layout = self.layout()
        assert isinstance(layout, QFormLayout)
        for name, box in self._unknown.items():
            box.setChecked(True)
            box.toggled.connect(self._check)
            layout.addRow(QLineEdit(name, readOnly=True), box)
        self._check()

    def values(self) -> Values:
        """Return the values. One that is not valid is passed on as typed, for the spec's check to refuse."""
        dropped = [name for name, box in self._unknown.items() if not box.isChecked()]
        values = {name: value for name, value in self._given.items() if name not in dropped}
        for parameter in self._kind.describe():
            editor = self._editors[parameter.name]
            entered = read_editor(editor)
            if entered == self._untouched[parameter.name]:
                continue
            values[parameter.name] = _typed(parameter, entered)
            if editor is self._seed and entered == _EACH_REPEATS:
                del values[parameter.name]
        return values

    def _parse(self) -> Parameters:
        return self._kind.parse(self.values())


def _typed(parameter: Parameter, value: Any) -> Any:
    try:
        return parameter.accept(value)
    except InputError:
        return value


def _write(editor: QWidget, parameter: Parameter, given: Any) -> None:
    value = _typed(parameter, given)
    with QSignalBlocker(editor):
        if isinstance(editor, QCheckBox):
            editor.setChecked(value is True)
        elif isinstance(editor, QComboBox):
            editor.setCurrentIndex(0 if value is None else editor.findData(value))
        elif isinstance(editor, QSpinBox) and isinstance(value, int):
            editor.setValue(min(max(value, editor.minimum()), editor.maximum()))
        elif isinstance(editor, QLineEdit):
            editor.setText("" if value is None else str(given))
            editor.setCursorPosition(0)
