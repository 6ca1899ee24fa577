"""The ways in which a file could be read, side by side, for the user to choose from."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QPushButton, QVBoxLayout, QWidget

from scfp_gui.formats.questions import Choice
from scfp_gui.ui.widgets.labels import heading_label, named


class ChoiceCards(QWidget):
    """A card for each choice, with what it would give. It is hidden while there is no question."""

    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._cards: list[QFrame] = []
        self.hide()

    def offer(self, choices: Sequence[Choice]) -> None:
        """Show these choices in place of any others."""
        for card in self._cards:
            card.hide()
            card.deleteLater()
        self._cards = [self._card(choice) for choice in choices]
        for card in self._cards:
            self._row.addWidget(card, stretch=1, alignment=Qt.AlignmentFlag.AlignTop)
        self.setVisible(bool(choices))

    def _card(self, choice: Choice) -> QFrame:
        card = QFrame(frameShape=QFrame.Shape.StyledPanel)
        button = named(QPushButton("Read it so", autoDefault=False), f"choice_{choice.value}")
        button.setAccessibleDescription(choice.description)
        button.clicked.connect(partial(self._choose, choice))
        column = QVBoxLayout(card)
        column.addWidget(heading_label(choice.description[0].upper() + choice.description[1:]))
        column.addWidget(QLabel(choice.outcome, wordWrap=True, textFormat=Qt.TextFormat.PlainText))
        column.addWidget(button, alignment=Qt.AlignmentFlag.AlignLeft)
        return card

    def _choose(self, choice: Choice) -> None:
        self.chosen.emit(choice)
