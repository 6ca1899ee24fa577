"""Asking how a picture should look, and watching it being written."""

from collections.abc import Callable
from typing import Generic, TypeVar, cast

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QProgressBar,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from scfp_gui.engine.control import Progress
from scfp_gui.model import InputError
from scfp_gui.ui.features.pictures.options import Look
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.widgets.buttons import dialog_buttons
from scfp_gui.ui.widgets.labels import error_label, hint_label, named
from scfp_gui.ui.widgets.parameter_form import ParameterForm

Options = TypeVar("Options", bound=Look)
Button = QDialogButtonBox.StandardButton

LANE = "picture"


class OptionsDialog(QDialog, Generic[Options]):
    """The dialog for a picture's options.

    It is kept between uses, so that a series of pictures comes out alike.
    """

    def __init__(self, title: str, kind: type[Options], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setWindowModality(Qt.WindowModality.WindowModal)  # so that the manual stays usable
        self.setMinimumWidth(380)
        self._form = ParameterForm(kind)
        self._zoomed = named(QCheckBox("Only the part that the canvas shows"), "as_zoomed")
        self._zoomed.setChecked(True)
        self._summary = named(hint_label(), "picture_summary")
        self._error = named(error_label(), "picture_error")
        self._describe: Callable[[Options], str] = str
        buttons = dialog_buttons(self)
        self._ok = buttons.button(Button.Ok)
        self._ok.setText("Export…")
        column = QVBoxLayout(self)
        for part in (self._form, self._zoomed, self._summary, self._error):
            column.addWidget(part)
        column.addStretch()
        column.addWidget(buttons)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._form.changed.connect(self._check)

    @property
    def as_zoomed(self) -> bool:
        """Whether the picture is to show only what the canvas does."""
        return self._zoomed.isChecked()

    def ask(self, describe: Callable[[Options], str], zoomed: bool = False) -> Options | None:
        """Ask for the options, and return them, or None if the user cancels.

        `describe` says what the options would give, or raises InputError.
        """
        self._describe = describe
        self._zoomed.setVisible(zoomed)
        self._check()
        accepted = self.exec()
        self._describe = str  # It may hold a large run.
        return self._options() if accepted else None

    def _options(self) -> Options | None:
        return cast(Options | None, self._form.value())

    def _check(self) -> None:
        options = self._options()
        summary = ""
        error = ""
        try:
            summary = self._describe(options) if options else ""
        except InputError as fault:
            error = str(fault)
        for label, text in ((self._summary, summary), (self._error, error)):
            label.setText(text)
            label.setVisible(bool(text))
        self._ok.setEnabled(bool(summary))


class WritingStrip(QFrame):
    """An animation's progress. The window stays usable meanwhile."""

    def __init__(self, workers: Workers) -> None:
        super().__init__()
        named(self, "picture_progress")
        self._workers = workers
        self._text = QLabel(textFormat=Qt.TextFormat.PlainText)
        self._bar = QProgressBar(textVisible=False, maximum=1000)
        self._bar.setFixedHeight(10)
        cancel = named(QPushButton("Cancel"), "cancel_picture", "Stop, and write nothing")
        cancel.clicked.connect(self._cancel)
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 4, 8, 4)
        for part in (self._text, self._bar, cancel):
            row.addWidget(part, stretch=int(part is self._bar))
        workers.changed.connect(self._hide_if_idle)
        self.hide()

    def show_progress(self, progress: Progress) -> None:
        """Show how far the writing is."""
        self._text.setText(progress.activity)
        self._bar.setValue(round((progress.fraction or 0) * self._bar.maximum()))
        self.show()

    def _cancel(self) -> None:
        self._workers.cancel(LANE)

    def _hide_if_idle(self) -> None:
        if not self._workers.is_busy(LANE):
            self.hide()
