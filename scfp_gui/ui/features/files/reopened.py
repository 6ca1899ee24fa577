"""The strip that describes a run that was opened from a file, a comparison or an experiment."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QPushButton

from scfp_gui.algorithms import algorithm_classes
from scfp_gui.algorithms.registry import algorithm_title
from scfp_gui.model import Run
from scfp_gui.ui.state.runner import Runner
from scfp_gui.ui.widgets.labels import named

_LONGEST_DESCRIPTION = 300


class ReopenedStrip(QFrame):
    """Says how the run on show was made, since the toolbar goes on showing what would be run next."""

    def __init__(self, runner: Runner) -> None:
        super().__init__()
        named(self, "reopened")
        self._runner = runner
        self._text = named(QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText), "reopened_text")
        close = named(QPushButton("Close run"), "close_run", "Go back to the algorithm in the toolbar")
        close.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        close.clicked.connect(runner.close_reopened)
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 4, 8, 4)
        row.addWidget(self._text, stretch=1)
        row.addWidget(close)
        runner.changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        run = self._runner.run if self._runner.reopened else None
        self._text.setText(_describe(run) if run else "")
        self.setVisible(run is not None)


def _describe(run: Run) -> str:
    installed = any(kind.name == run.algorithm for kind in algorithm_classes())
    parts = [
        f"Opened run of {algorithm_title(run.algorithm)}{'' if installed else ' (not installed here)'}",
        f"objective {run.objective}",
        f"seed {run.seed}",
        *(f"{name} = {value}" for name, value in run.parameters.items() if value is not None),
    ]
    text = " ".join(" · ".join(parts).split())
    return text if len(text) <= _LONGEST_DESCRIPTION else f"{text[:_LONGEST_DESCRIPTION]}…"
