"""The algorithms of an experiment, each with its parameters."""

from collections.abc import Sequence
from itertools import count

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QFrame, QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout, QWidget

from scfp_gui.algorithms import algorithm_classes
from scfp_gui.experiments import Contender
from scfp_gui.model.parameters import Parameters
from scfp_gui.ui.features.experiments.table_form import TableForm
from scfp_gui.ui.widgets.labels import error_label, hint_label, named


class _Card(QFrame):
    """An algorithm that is not loaded keeps its parameters, unseen."""

    removed = Signal(QFrame)

    def __init__(self, contender: Contender) -> None:
        super().__init__()
        self.setObjectName(f"contender_{contender.title}")
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self._name = contender.name
        kind = next((kind for kind in algorithm_classes() if kind.name == contender.name), None)
        self.options = kind.Parameters if kind else Parameters
        self._form = TableForm(self.options, contender.parameters)
        self._label = named(QLineEdit(contender.label or ""), "contender_label", "Its name in the results")
        self._label.setPlaceholderText(f"label: {contender.name}")
        remove = named(QPushButton("Remove"), "remove_contender")
        remove.clicked.connect(self._remove)
        title = hint_label(kind.title if kind else contender.name)
        title.setProperty("tone", None)
        title.setStyleSheet("font-weight: bold")
        title.setMinimumWidth(100)
        row = QHBoxLayout()
        column = QVBoxLayout(self)
        for part in (title, self._label, remove):
            row.addWidget(part)
        column.addLayout(row)
        column.addWidget(self._form)
        self._form.setVisible(kind is not None and bool(self.options.describe() or contender.parameters))
        if kind is None:
            missing = error_label()
            missing.setText("There is no such algorithm. If it is a plug-in, load it from the Run menu.")
            column.addWidget(missing)

    def contender(self) -> Contender:
        return Contender(name=self._name, label=self._label.text() or None, parameters=self._form.values())

    def _remove(self) -> None:
        self.removed.emit(self)


class ContendersPage(QWidget):
    """The page with a card for each algorithm."""

    def __init__(self, contenders: Sequence[Contender]) -> None:
        super().__init__()
        self._cards: list[_Card] = []
        self._offered = named(QComboBox(), "experiment_algorithm", "An algorithm to add")
        add = named(QPushButton("Add"), "add_contender", "It may be added again, with other parameters")
        add.clicked.connect(self._add_chosen)
        row = QHBoxLayout()
        self._list = QVBoxLayout()
        column = QVBoxLayout(self)
        row.addWidget(self._offered, stretch=1)
        row.addWidget(add)
        column.addLayout(row)
        column.addLayout(self._list)
        column.addWidget(hint_label("Paired differences in summary.csv are taken from the first."))
        column.addStretch()
        self._fill(contenders)

    def contenders(self) -> tuple[Contender, ...]:
        """Return the algorithms as they are set."""
        return tuple(card.contender() for card in self._cards)

    def sweepable(self) -> list[str]:
        """List the names under which their parameters can be swept."""
        return [f"{c.contender().title}.{name}" for c in self._cards for name in c.options.__struct_fields__]

    def take_algorithms(self) -> None:
        """Follow a change in the algorithms that the program offers."""
        self._fill(self.contenders())

    def _fill(self, contenders: Sequence[Contender]) -> None:
        self._offered.clear()
        for kind in sorted(algorithm_classes(), key=lambda kind: not kind.online):
            self._offered.addItem(f"{kind.title} ({', '.join(kind.objectives)})", kind.name)
        for card in list(self._cards):
            self._remove(card)
        for contender in contenders:
            self._add(contender)

    def _add_chosen(self) -> None:
        name = self._offered.currentData()
        taken = {contender.title for contender in self.contenders()}
        labels = (f"{name} {number}" for number in count(2))
        free = next(label for label in labels if label not in taken)
        self._add(Contender(name=name, label=free if name in taken else None))

    def _add(self, contender: Contender) -> None:
        card = _Card(contender)
        card.removed.connect(self._remove)
        self._cards.append(card)
        self._list.addWidget(card)

    def _remove(self, card: _Card) -> None:
        self._cards.remove(card)
        card.hide()
        card.deleteLater()
