"""A list of chains with weights, picked from the presets or typed."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QComboBox,
    QDoubleSpinBox,
    QHBoxLayout,
    QLineEdit,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from scfp_gui.editing.presets import CHAINS
from scfp_gui.formats.values import to_names
from scfp_gui.ui.widgets.labels import hint_label, named


class _Row(QWidget):
    def __init__(self, chain: tuple[str, ...]) -> None:
        super().__init__()
        self.chain = named(QLineEdit(" > ".join(chain), placeholderText="no functions"), "mix_chain")
        self.chain.setToolTip("Functions in order, such as firewall > nat")
        self.chain.setCursorPosition(0)
        self.weight = named(QDoubleSpinBox(prefix="× ", maximum=1000, value=1), "mix_weight", "Weight")
        self.remove = named(QToolButton(autoRaise=True), "mix_remove", "Remove this chain")
        self.remove.setText("×")
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for part in (self.chain, self.weight, self.remove):
            row.addWidget(part, stretch=int(part is self.chain))


class MixEditor(QWidget):
    """The editor of the mix of chains that imported demands are given."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._rows: list[_Row] = []
        self._presets = named(QComboBox(), "mix_add")
        self._presets.addItems(["Add a chain…", *CHAINS, "Type my own"])
        self._presets.activated.connect(self._add)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.addWidget(hint_label("Each demand without a chain draws one from this mix, by weight."))
        self._column.addWidget(self._presets)

    def text(self) -> str:
        """Return the mix as the option `chains`."""
        return ", ".join(
            f"{'>'.join(to_names(row.chain.text())) or 'none'}:{row.weight.value()}" for row in self._rows
        )

    def _add(self, index: int) -> None:
        if not index:
            return
        row = _Row(CHAINS.get(self._presets.itemText(index), ()))
        row.chain.textChanged.connect(self.changed)
        row.weight.valueChanged.connect(self.changed)
        row.remove.clicked.connect(partial(self._remove, row))
        self._rows.append(row)
        self._column.insertWidget(len(self._rows), row)
        self._presets.setCurrentIndex(0)
        row.show()
        row.chain.setFocus()
        self.changed.emit()

    def _remove(self, row: _Row) -> None:
        self._rows.remove(row)
        row.hide()
        row.deleteLater()
        self.changed.emit()
