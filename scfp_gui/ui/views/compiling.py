"""A notice on the canvas while a run waits for the search to be compiled."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QLabel, QProgressBar, QVBoxLayout, QWidget

from scfp_gui.ui.jobs.precompiling import COMPILING_SEARCH
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.state.runner import Runner
from scfp_gui.ui.widgets.labels import hint_label, named
from scfp_gui.ui.widgets.theme import Theme

_PATIENCE_MILLISECONDS = 250  # A shorter wait is not worth a flash on the screen.


class CompilingNotice(QFrame):
    """Shows in the middle of the canvas why a run has not begun."""

    def __init__(self, canvas: QWidget, runner: Runner, workers: Workers) -> None:
        super().__init__(canvas)
        named(self, "compiling_notice")
        self._runner = runner
        self._workers = workers
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setFixedWidth(330)
        bar = QProgressBar(textVisible=False, maximum=0)
        bar.setFixedHeight(8)
        column = QVBoxLayout(self)
        column.setContentsMargins(16, 12, 16, 14)
        column.addWidget(QLabel(f"<b>{COMPILING_SEARCH}…</b>"))
        column.addWidget(hint_label("The run begins by itself. Only the very first start takes long."))
        column.addWidget(bar)
        QVBoxLayout(canvas).addWidget(self, alignment=Qt.AlignmentFlag.AlignCenter)
        self.hide()
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MILLISECONDS)
        self._patience.timeout.connect(self.show)
        runner.changed.connect(self._refresh)
        workers.changed.connect(self._refresh)

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours for the frame."""
        look = f"background: {theme.raised.name()}; border: 1px solid {theme.border.name()}"
        self.setStyleSheet(f"#compiling_notice {{ {look}; border-radius: 8px; }}")

    def _refresh(self) -> None:
        if not (self._runner.running and COMPILING_SEARCH in self._workers.activities().values()):
            self._patience.stop()
            self.hide()
        elif not self._patience.isActive():
            self._patience.start()
