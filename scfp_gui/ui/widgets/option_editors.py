"""The widget for each kind of option."""

from collections.abc import Callable
from math import ceil, floor
from typing import Any

from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QWidget

from scfp_gui.model.parameters import Parameter
from scfp_gui.ui.widgets.whole_number import WholeNumberBox

_SPIN_LIMIT = 2**31 - 1


def make_editor(parameter: Parameter, changed: Callable[[], None]) -> QWidget:
    """Make the widget that suits an option, showing its default. Each edit calls `changed`."""
    if parameter.kind == "bool" and not parameter.optional:
        box = QCheckBox()
        box.setChecked(parameter.default)
        box.toggled.connect(changed)
        return box
    if parameter.kind in ("choice", "bool"):
        combo = QComboBox()
        if parameter.optional:
            combo.addItem(parameter.blank, None)
        for choice in parameter.choices or (True, False):
            combo.addItem(str(choice), choice)
        combo.setCurrentIndex(max(0, combo.findData(parameter.default)))
        combo.currentIndexChanged.connect(changed)
        return combo
    if parameter.kind == "int" and not parameter.optional and abs(parameter.default) <= _SPIN_LIMIT:
        spin = WholeNumberBox()
        low = parameter.minimum
        high = parameter.maximum
        spin.setMinimum(-_SPIN_LIMIT if low is None else max(-_SPIN_LIMIT, ceil(low)))
        spin.setMaximum(_SPIN_LIMIT if high is None else min(_SPIN_LIMIT, floor(high)))
        spin.setValue(parameter.default)
        spin.edited.connect(changed)
        return spin
    # Reals are typed freely: a spin box would fix their number of decimals.
    line = QLineEdit()
    write_editor(line, parameter.default)
    line.setPlaceholderText(parameter.blank if parameter.optional else "")
    line.textChanged.connect(changed)
    return line


def write_editor(editor: QWidget, value: Any) -> None:
    """Show a value in an option's widget."""
    if isinstance(editor, QCheckBox):
        editor.setChecked(value)
    elif isinstance(editor, QComboBox):
        editor.setCurrentIndex(max(0, editor.findData(value)))
    elif isinstance(editor, WholeNumberBox):
        editor.enter(value)
    else:
        assert isinstance(editor, QLineEdit)
        text = "" if value is None else str(value)
        editor.setText(text.removesuffix(".0") if isinstance(value, float) else text)
        editor.setCursorPosition(0)


def read_editor(editor: QWidget) -> Any:
    """Return what an option's widget holds, which may be text that is not yet checked."""
    if isinstance(editor, QCheckBox):
        return editor.isChecked()
    if isinstance(editor, QComboBox):
        return editor.currentData()
    if isinstance(editor, WholeNumberBox):
        return editor.entered()
    assert isinstance(editor, QLineEdit)
    return editor.text()
