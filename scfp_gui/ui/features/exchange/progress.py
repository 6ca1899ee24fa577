"""How far the reading of a file has come."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QWidget

from scfp_gui.engine.control import Progress
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.views.files.files import OPEN_LANE, Files
from scfp_gui.ui.widgets.labels import hint_label, named

_QUIET_MILLISECONDS = 300  # Most files open sooner, and the strip would only flicker.


class ReadingBar(QProgressBar):
    """A progress bar for the phases of reading a file."""

    def __init__(self) -> None:
        super().__init__()
        named(self, "reading_progress")
        self.setFixedWidth(220)

    def begin(self) -> None:
        """Show the bar, with no share known yet."""
        self.setRange(0, 0)
        self.show()

    def advance(self, progress: Progress) -> None:
        """Show the present phase, and how much of it is done."""
        self.setRange(0, 100 if progress.fraction else 0)
        self.setFormat(f"{progress.activity.split()[0]} %p%")  # Each phase counts from zero.
        self.setValue(round(100 * (progress.fraction or 0)))


class OpeningStrip(QWidget):
    """The strip that is shown above the canvas while a large file opens."""

    def __init__(self, files: Files, workers: Workers) -> None:
        super().__init__()
        named(self, "opening")
        self._workers = workers
        self._activity = hint_label()
        self._bar = ReadingBar()
        cancel = named(QPushButton("Cancel"), "cancel_opening")
        cancel.clicked.connect(lambda: workers.cancel(OPEN_LANE))
        row = QHBoxLayout(self)
        row.setContentsMargins(12, 6, 6, 6)
        for part in (self._activity, self._bar, cancel):
            row.addWidget(part, stretch=int(part is self._activity))
        self._delay = QTimer(self, singleShot=True, interval=_QUIET_MILLISECONDS)
        self._delay.timeout.connect(self.show)
        self.hide()
        files.progressed.connect(self._bar.advance)
        workers.changed.connect(self._follow)

    def _follow(self) -> None:
        if activity := self._workers.activities().get(OPEN_LANE):
            self._activity.setText(f"{activity}…")
            if self.isHidden() and not self._delay.isActive():
                self._bar.begin()
                self._delay.start()
        else:
            self._delay.stop()
            self.hide()
