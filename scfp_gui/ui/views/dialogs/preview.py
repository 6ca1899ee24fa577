"""A picture of the network that a dialog would make."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget
from typing_extensions import override

from scfp_gui.engine.arrays import Floats
from scfp_gui.layout import display_positions
from scfp_gui.model import Network
from scfp_gui.model.wording import counted
from scfp_gui.ui.jobs.workers import Failure, Job, Workers
from scfp_gui.ui.views.canvas import Canvas
from scfp_gui.ui.widgets.labels import hint_label, named
from scfp_gui.ui.widgets.theme import DARK, LIGHT

_LANE = "preview"


class Preview(QWidget):
    """Builds one network at a time in a worker, and then the last one asked for meanwhile."""

    def __init__(self, workers: Workers) -> None:
        super().__init__()
        self._workers = workers
        self._wanted: Callable[[], Network] | None = None
        self._canvas = named(Canvas(), "preview")
        self._canvas.setMinimumSize(440, 300)
        self._canvas.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._caption = named(hint_label(), "preview_caption")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._canvas, stretch=1)
        column.addWidget(self._caption)

    def show_network(self, build: Callable[[], Network]) -> None:
        """Draw what `build` makes, as soon as the worker is free."""
        self._wanted = build
        self._start()

    def show_message(self, text: str) -> None:
        """Show a text in place of a network."""
        self._wanted = None
        self._canvas.set_network(Network(), np.zeros((0, 2)))
        self._canvas.set_message(text)
        self._caption.clear()

    @override
    def showEvent(self, event: QShowEvent) -> None:
        self._canvas.set_theme(DARK if self.palette().base().color() == DARK.surface else LIGHT)
        self._start()

    @override
    def hideEvent(self, event: QHideEvent) -> None:
        self._workers.cancel(_LANE)

    def _start(self) -> None:
        build = self._wanted
        if build is None or not self.isVisible() or self._workers.is_busy(_LANE):
            return

        def work(_: Job) -> tuple[Network, Floats]:
            network = build()
            return network, display_positions(network)

        def finish(outcome: tuple[Network, Floats] | Failure) -> None:
            if build is not self._wanted:
                self._start()
            elif isinstance(outcome, Failure):
                self.show_message(f"No preview: {outcome.message}")
            else:
                self._draw(*outcome)

        self._caption.setText("Drawing…")
        self._workers.start(_LANE, "Drawing the preview", work, finish, finish)

    def _draw(self, network: Network, positions: Floats) -> None:
        self._canvas.set_network(network, positions)
        self._canvas.fit()
        self._caption.setText(f"{counted(len(network.nodes), 'node')}, {counted(len(network.links), 'link')}")
