"""The swept parameters and their values."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QComboBox,
    QFrame,
    QGridLayout,
    QLineEdit,
    QPushButton,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from scfp_gui.model import InputError
from scfp_gui.model.errors import located
from scfp_gui.ui.features.experiments.values import format_values, parse_values
from scfp_gui.ui.widgets.labels import hint_label, named

_HELP = (
    "Values are a list (50, 100, 200) or a range (10..50 step 10, or 1..64 times 2). Parameters of one sweep "
    "are tried in every combination, and the first is the plots' x axis. a.x & b.y gives two the same values."
)


class _Line(QFrame):
    removed = Signal(QFrame)

    def __init__(self, sweep: int, key: str, values: Sequence[Any]) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.sweep = named(QSpinBox(prefix="Sweep ", minimum=1, maximum=999), "swept_in", "Its sweep")
        self.sweep.setValue(sweep)
        self.key = named(QComboBox(editable=True), "swept_parameter", "The parameter")
        self.key.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.key.setEditText(key)
        self.values = named(QLineEdit(format_values(values)), "swept_values", "Its values")
        self.values.setPlaceholderText("50, 100, 200  or  10..50 step 10")
        remove = named(QPushButton("Remove"), "remove_swept")
        remove.clicked.connect(self._remove)
        grid = QGridLayout(self)
        for place, part in enumerate((self.key, self.sweep, self.values, remove)):
            grid.addWidget(part, *divmod(place, 2))
        grid.setColumnStretch(0, 1)

    def offer(self, keys: Sequence[str]) -> None:
        key = self.key.currentText()
        self.key.clear()
        self.key.addItems(keys)
        self.key.setCurrentIndex(self.key.findText(key))
        self.key.setEditText(key)

    def _remove(self) -> None:
        self.removed.emit(self)


class SweepsPage(QWidget):
    """A blank line is a sweep of nothing: one point, with the values on the other pages."""

    def __init__(self, sweeps: Sequence[Mapping[str, Sequence[Any]]]) -> None:
        super().__init__()
        self._lines: list[_Line] = []
        self._keys: Sequence[str] = ()
        add = named(QPushButton("Add a parameter"), "add_swept")
        add.clicked.connect(self._add_next)
        self._list = QVBoxLayout()
        column = QVBoxLayout(self)
        column.addLayout(self._list)
        column.addWidget(add)
        column.addWidget(hint_label(_HELP))
        column.addStretch()
        for number, sweep in enumerate(sweeps, 1):
            for key, values in (sweep or {"": ()}).items():
                self._add(number, key, values)

    def sweeps(self) -> tuple[dict[str, tuple[Any, ...]], ...]:
        """Return the sweeps as a spec holds them. Raises InputError."""
        sweeps: dict[int, dict[str, tuple[Any, ...]]] = {}
        for line in self._lines:
            sweep = sweeps.setdefault(line.sweep.value(), {})
            key = line.key.currentText().strip()
            if key in sweep:
                raise InputError(f'Sweep {line.sweep.value()} has "{key}" twice.')
            if bool(key) != bool(line.values.text().strip()):
                lack = f'a list of values for "{key}"' if key else "a parameter for its values"
                raise InputError(f"Sweep {line.sweep.value()} needs {lack}. Give one, or remove the line.")
            if key:
                with located(f'Sweep of "{key}"'):
                    sweep[key] = parse_values(line.values.text())
        return tuple(sweeps[number] for number in sorted(sweeps))

    def offer(self, keys: Sequence[str]) -> None:
        """List the names that can be swept."""
        self._keys = keys
        for line in self._lines:
            line.offer(keys)

    def _add_next(self) -> None:
        taken = {line.key.currentText() for line in self._lines}
        # Seeds are the job of the repeats: sweeping one would make them all alike, and leave no interval.
        key = next((key for key in self._keys if key not in taken and not key.endswith(".seed")), "")
        sweep = self._lines[-1].sweep.value() if self._lines else 1
        self._add(sweep, key, ()).values.setFocus()

    def _add(self, sweep: int, key: str, values: Sequence[Any]) -> _Line:
        line = _Line(sweep, key, values)
        line.offer(self._keys)
        line.removed.connect(self._remove)
        self._lines.append(line)
        self._list.addWidget(line)
        return line

    def _remove(self, line: _Line) -> None:
        self._lines.remove(line)
        line.hide()
        line.deleteLater()
