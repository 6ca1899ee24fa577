"""The one form for options, generated from a `Parameters` class."""

import re
from math import ceil, floor
from typing import Any

from PySide6.QtCore import QEvent, QObject, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLabel, QLineEdit, QSpinBox, QWidget
from typing_extensions import override

from scfp_gui.model import InputError
from scfp_gui.model.parameters import Parameter, Parameters
from scfp_gui.ui.widgets.labels import error_label, hint_label, plain_tip

_SPIN_LIMIT = 2**31 - 1
_LABEL_WIDTH = 100  # So that forms above one another line up.
_FIELD_PADDING = 10


class ParameterForm(QWidget):
    """A form with a row for each option, whose editor has the option's name.

    A wrong value is explained right under the row that was changed, since the end of a long form may be out
    of sight.
    """

    changed = Signal()
    explained = Signal(str)  # The description of the option that has just taken the focus.

    def __init__(self, kind: type[Parameters], parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._kind = kind
        self._editors: dict[str, QWidget] = {}
        self._errors: dict[QObject, QLabel] = {}
        self._blanks: dict[QObject, tuple[str, QLabel]] = {}
        layout = QFormLayout(self)
        self._layout = layout
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for parameter in kind.describe():
            editor = self._make_editor(parameter)
            self._editors[parameter.name] = editor
            editor.setObjectName(parameter.name)
            editor.installEventFilter(self)
            layout.addRow(parameter.title, editor)
            label = layout.labelForField(editor)
            label.setMinimumWidth(_LABEL_WIDTH)
            for widget in (editor, label):
                widget.setToolTip(plain_tip(parameter.description))
            editor.setAccessibleDescription(parameter.description)
            if isinstance(editor, QLineEdit) and parameter.optional:
                note = hint_label(f"If not set, {parameter.blank}.")
                self._blanks[editor] = parameter.blank, self._add_hidden_row(note)
            self._errors[editor] = self._add_hidden_row(error_label())
        # For a fault that no editor has just caused.
        self._errors[self] = self._add_hidden_row(error_label())
        if self._editors:
            self.setFocusProxy(next(iter(self._editors.values())))

    def value(self) -> Parameters | None:
        """Return the options as entered, or None while they are not valid."""
        try:
            return self._parse()
        except InputError:
            return None

    def set_value(self, values: Parameters) -> None:
        """Fill every editor from these options."""
        for name, value in values.as_dict().items():
            _write(self._editors[name], value)

    def choose(self, option: str, value: str) -> None:
        """Set an option that is one of a list."""
        editor = self._editors[option]
        assert isinstance(editor, QComboBox)
        editor.setCurrentIndex(editor.findData(value))

    @override
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn and isinstance(watched, QWidget):
            self.explained.emit(watched.accessibleDescription())
        elif (
            event.type() == QEvent.Type.Resize and isinstance(watched, QLineEdit) and watched in self._blanks
        ):
            self._explain_blank(watched)
        return False

    def _explain_blank(self, editor: QLineEdit) -> None:
        """Say what blank means: in the field if it fits there, and else under it."""
        meaning, note = self._blanks[editor]
        fits = editor.fontMetrics().horizontalAdvance(meaning) + _FIELD_PADDING <= editor.width()
        editor.setPlaceholderText(meaning if fits else "not set")
        if note.isHidden() != fits:
            self._layout.setRowVisible(note, not fits)

    def _add_hidden_row(self, label: QLabel) -> QLabel:
        self._layout.addRow(label)
        self._layout.setRowVisible(label, False)
        return label

    def _parse(self) -> Parameters:
        return self._kind.parse({name: _read(editor) for name, editor in self._editors.items()})

    def _check(self) -> None:
        fault = ""
        changed = self.sender() if self.sender() in self._errors else self
        try:
            self._parse()
        except InputError as error:
            fault = self._with_titles(str(error))
        for editor, label in self._errors.items():
            label.setText(fault if editor is changed else "")
            self._layout.setRowVisible(label, bool(label.text()))
        self.changed.emit()

    def _with_titles(self, message: str) -> str:
        """Replace options' names in an error by their titles. Plain words further on are prose."""
        titles = {parameter.name: parameter.title for parameter in self._kind.describe()}
        return re.sub(r"^\w+|(?<= )\w+_\w+", lambda word: titles.get(word[0], word[0]), message)

    def _make_editor(self, parameter: Parameter) -> QWidget:
        if parameter.kind == "bool" and not parameter.optional:
            box = QCheckBox()
            box.setChecked(parameter.default)
            box.toggled.connect(self._check)
            return box
        if parameter.kind in ("choice", "bool"):
            combo = QComboBox()
            if parameter.optional:
                combo.addItem(parameter.blank, None)
            for choice in parameter.choices or (True, False):
                combo.addItem(str(choice), choice)
            combo.setCurrentIndex(max(0, combo.findData(parameter.default)))
            combo.currentIndexChanged.connect(self._check)
            return combo
        if parameter.kind == "int" and not parameter.optional and abs(parameter.default) <= _SPIN_LIMIT:
            spin = QSpinBox()
            low = parameter.minimum
            high = parameter.maximum
            spin.setMinimum(-_SPIN_LIMIT if low is None else max(-_SPIN_LIMIT, ceil(low)))
            spin.setMaximum(_SPIN_LIMIT if high is None else min(_SPIN_LIMIT, floor(high)))
            spin.setValue(parameter.default)
            spin.valueChanged.connect(self._check)
            return spin
        # Reals are typed freely: a spin box would fix their number of decimals.
        line = QLineEdit()
        _write(line, parameter.default)
        line.setPlaceholderText(parameter.blank if parameter.optional else "")
        line.textChanged.connect(self._check)
        return line


def _write(editor: QWidget, value: Any) -> None:
    if isinstance(editor, QCheckBox):
        editor.setChecked(value)
    elif isinstance(editor, QComboBox):
        editor.setCurrentIndex(max(0, editor.findData(value)))
    elif isinstance(editor, QSpinBox):
        editor.setValue(value)
    else:
        assert isinstance(editor, QLineEdit)
        text = "" if value is None else str(value)
        editor.setText(text.removesuffix(".0") if isinstance(value, float) else text)
        editor.setCursorPosition(0)


def _read(editor: QWidget) -> Any:
    if isinstance(editor, QCheckBox):
        return editor.isChecked()
    if isinstance(editor, QComboBox):
        return editor.currentData()
    if isinstance(editor, QSpinBox):
        return editor.value()
    assert isinstance(editor, QLineEdit)
    return editor.text()
