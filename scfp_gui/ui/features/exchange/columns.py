"""Drop-downs that say which column or attribute holds each field."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QWidget

from scfp_gui.formats.field_names import CHOICES
from scfp_gui.ui.widgets.labels import named

_WORDS = {"lon": "longitude", "lat": "latitude"}


class NameChoice(QComboBox):
    """One of the names found in a file; its data is None until the user picks one."""

    def __init__(self, unset: str) -> None:
        super().__init__()
        self.addItem(unset, None)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)

    def offer(self, names: list[str]) -> None:
        """List these names.

        The chosen one stays, since a mapped attribute is no longer among the unused ones.
        """
        chosen = self.currentData()
        with QSignalBlocker(self):
            for index in reversed(range(1, self.count())):
                if self.itemData(index) not in (*names, chosen):
                    self.removeItem(index)
            for name in names:
                if self.findData(name) < 0:
                    self.addItem(name, name)


class ColumnForm(QWidget):
    """A field has a row only while there is something to choose for it."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._choices: dict[str, NameChoice] = {}
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        for kind, fields in CHOICES.items():
            owner = kind.removesuffix("s").capitalize()
            for word, field in fields.items():
                choice = named(NameChoice("automatic"), f"column_{word}")
                choice.currentIndexChanged.connect(self.changed)
                self._choices[word] = choice
                self._form.addRow(f"{owner} {_WORDS.get(field, field.replace('_', ' '))}", choice)
        self.offer({})

    def offer(self, columns: dict[str, list[str]]) -> None:
        """List the columns that each field may come from, and hide the fields that have none."""
        for field, choice in self._choices.items():
            choice.offer(columns.get(field, []))
            self._form.setRowVisible(choice, choice.count() > 1)

    def text(self) -> str:
        """Return the choices as the option `columns`."""
        chosen = {field: choice.currentData() for field, choice in self._choices.items()}
        return ", ".join(f"{field}={column}" for field, column in chosen.items() if column)
