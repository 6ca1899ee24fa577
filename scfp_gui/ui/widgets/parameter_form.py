"""The one form for options, generated from a `Parameters` class."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, cast

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QLabel, QLineEdit, QToolButton, QWidget
from typing_extensions import override

from scfp_gui.model import InputError
from scfp_gui.model.parameters import Parameter, Parameters
from scfp_gui.model.units import PLAIN, Units
from scfp_gui.ui.widgets.labels import Widget, error_label, hint_label, named, plain_tip
from scfp_gui.ui.widgets.option_editors import make_editor, read_editor, write_editor

_LABEL_WIDTH = 100  # So that forms above one another line up.
_FIELD_PADDING = 10


class ParameterForm(QWidget):
    """A form with a row for each option, whose editor has the option's name.

    A wrong value is explained right under the row that was changed, since the end of a long form may be out
    of sight. Amounts are typed in `units`. The options in `folded`, by heading, show only on demand;
    those under no heading, "", lead the form, and any that are not listed keep their defaults.
    """

    changed = Signal()
    unfolded = Signal()  # The further options have been shown or hidden.
    explained = Signal(str)  # The description of the option that has just taken the focus.

    def __init__(
        self,
        kind: type[Parameters],
        parent: QWidget | None = None,
        folded: Mapping[str, Sequence[str]] | None = None,
    ) -> None:
        super().__init__(parent)
        self._kind = kind
        self._units = PLAIN
        self._editors: dict[str, QWidget] = {}
        self._errors: dict[QObject, QLabel] = {}
        self._blanks: dict[QObject, tuple[str, QLabel]] = {}
        self._labels: dict[str, QLabel] = {}
        self._layout = _form_layout(self)
        parameters = {parameter.name: parameter for parameter in kind.describe()}
        groups = dict(folded or {"": list(parameters)})
        for name in groups.pop(""):
            self._add_option(self._layout, parameters[name])
        # For a fault that no editor has just caused.
        self._errors[self] = _add_hidden_row(self._layout, error_label())
        if groups:
            layout = self._add_fold()
            for heading, names in groups.items():
                if len(groups) > 1:
                    layout.addRow(QLabel(f"<b>{heading}</b>"))
                for name in names:
                    self._add_option(layout, parameters[name])
        if self._editors:
            self.setFocusProxy(next(iter(self._editors.values())))

    def set_units(self, units: Units) -> None:
        """Read amounts in these units from now on, and name them in the labels."""
        self._units = units
        self._label_amounts()

    def typed_bandwidths(self) -> list[str]:
        """Return the text in each box that holds a bandwidth."""
        values = self._entered()
        dimensions = self._kind.dimensions(values)
        return [
            str(values[name])
            for name, dimension in dimensions.items()
            if dimension == "bandwidth" and name in values
        ]

    def value(self) -> Parameters | None:
        """Return the options as entered, or None while they are not valid."""
        try:
            return self._parse()
        except InputError:
            return None

    def set_value(self, values: Parameters) -> None:
        """Fill every editor from these options."""
        for name, value in values.as_dict().items():
            write_editor(self._editors[name], value)

    def show_folded(self, shown: bool) -> None:
        """Show or hide the further options, as the user would."""
        self._fold[0].setChecked(shown)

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
            _show_row(note, not fits)

    def _add_option(self, layout: QFormLayout, parameter: Parameter) -> None:
        editor = make_editor(parameter, self._check)
        label = QLabel(parameter.title, textFormat=Qt.TextFormat.PlainText)
        self._editors[parameter.name] = editor
        self._labels[parameter.name] = label
        editor.setObjectName(parameter.name)
        editor.installEventFilter(self)
        editor.setAccessibleDescription(parameter.description)
        label.setBuddy(editor)
        label.setMinimumWidth(_LABEL_WIDTH)
        layout.addRow(label, editor)
        for widget in (editor, label):
            widget.setToolTip(plain_tip(parameter.description))
        if isinstance(editor, QLineEdit) and parameter.optional:
            note = hint_label(f"If not set, {parameter.blank}.")
            self._blanks[editor] = parameter.blank, _add_hidden_row(layout, note)
        self._errors[editor] = _add_hidden_row(layout, error_label())

    def _add_fold(self) -> QFormLayout:
        """Add a button that shows and hides further rows, and return their layout."""
        fold = QWidget()
        button = named(QToolButton(autoRaise=True), "more_options")
        button.setText("More options")
        button.setCheckable(True)
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        button.setArrowType(Qt.ArrowType.RightArrow)
        button.toggled.connect(self._unfold)
        self._layout.addRow(button)
        self._fold = button, _add_hidden_row(self._layout, fold)
        return _form_layout(fold)

    def _unfold(self, shown: bool) -> None:
        button, fold = self._fold
        button.setArrowType(Qt.ArrowType.DownArrow if shown else Qt.ArrowType.RightArrow)
        _show_row(fold, shown)
        self.unfolded.emit()

    def _label_amounts(self) -> None:
        dimensions = self._kind.dimensions(self._entered())
        for parameter in self._kind.describe():
            unit = self._units.name_of(dimensions.get(parameter.name))
            if label := self._labels.get(parameter.name):
                label.setText(f"{parameter.title} ({unit})" if unit else parameter.title)

    def _entered(self) -> dict[str, Any]:
        return {name: read_editor(editor) for name, editor in self._editors.items()}

    def _parse(self) -> Parameters:
        return self._kind.parse(self._entered(), self._units)

    def _check(self) -> None:
        fault = ""
        changed = self.sender() if self.sender() in self._errors else self
        try:
            self._parse()
        except InputError as error:
            fault = self._with_titles(str(error))
        for editor, label in self._errors.items():
            label.setText(fault if editor is changed else "")
            _show_row(label, bool(label.text()))
        self._label_amounts()
        self.changed.emit()

    def _with_titles(self, message: str) -> str:
        """Replace options' names in an error by their titles. Plain words further on are prose."""
        titles = {parameter.name: parameter.title for parameter in self._kind.describe()}
        return re.sub(r"^\w+|(?<= )\w+_\w+", lambda word: titles.get(word[0], word[0]), message)


def _form_layout(holder: QWidget) -> QFormLayout:
    layout = QFormLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return layout


def _add_hidden_row(layout: QFormLayout, widget: Widget) -> Widget:
    layout.addRow(widget)
    layout.setRowVisible(widget, False)
    return widget


def _show_row(widget: QWidget, shown: bool) -> None:
    holder = cast(QWidget, widget.parentWidget())
    cast(QFormLayout, holder.layout()).setRowVisible(widget, shown)
