"""A dialog that reads a file anew whenever an option changes, and shows what came of it."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QPlainTextEdit, QVBoxLayout, QWidget
from typing_extensions import override

from scfp_gui.formats import Imported
from scfp_gui.formats.questions import Choice
from scfp_gui.model import InputError, Scenario
from scfp_gui.ui.features.exchange.choices import ChoiceCards
from scfp_gui.ui.features.exchange.options import OptionTabs
from scfp_gui.ui.features.exchange.progress import ReadingBar
from scfp_gui.ui.features.exchange.reading import Reading, read
from scfp_gui.ui.features.exchange.request_preview import RequestPreview
from scfp_gui.ui.jobs.workers import Workers, start_reading
from scfp_gui.ui.views.dialogs.preview import Preview
from scfp_gui.ui.widgets.buttons import dialog_buttons
from scfp_gui.ui.widgets.import_notes import WarningsLabel, listed_notes
from scfp_gui.ui.widgets.labels import error_label, hint_label, named

_LANE = "import"
_TYPING_MILLISECONDS = 200
_MOST_PREVIEWED = 100_000  # Nodes and links. Laying them out cannot be interrupted.


class ImportDialog(QDialog):
    """The dialog that imports a network, or requests `onto` a scenario.

    `imported` is None unless it suits the options.
    """

    def __init__(self, path: Path, onto: Scenario | None, workers: Workers, parent: QWidget) -> None:
        super().__init__(parent)
        named(self, "import_dialog")
        self.path = path
        self._onto = onto
        self._workers = workers
        self.imported: Imported | None = None
        self.setWindowTitle(f"Import {'' if onto is None else 'requests from '}{path.name}")
        self.options = OptionTabs(of_network=onto is None)
        self.options.setFixedWidth(400)
        self._preview = Preview(workers) if onto is None else RequestPreview()
        self._notes = named(QPlainTextEdit(readOnly=True, tabChangesFocus=True), "import_notes")
        self._error = named(error_label(), "import_error")
        self._warnings = WarningsLabel("import_warnings")
        self._choices = ChoiceCards()
        self._choices.chosen.connect(self.options.take)
        self._bar = ReadingBar()
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_MILLISECONDS)
        self._pause.timeout.connect(self._read)
        self.options.changed.connect(self._read_soon)
        standard = QDialogButtonBox.StandardButton
        buttons = dialog_buttons(self)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._ok = named(buttons.button(standard.Ok), "import_ok")
        self._ok.setText("Import")
        self._ok.setDefault(True)
        buttons.button(standard.Cancel).setAutoDefault(False)  # Or it takes Enter while Import is grey.
        self._lay_out(buttons)
        self.options.setFocus()

    def files_read(self) -> list[Path]:
        """List the file itself, and the tables of nodes and demands that the options name."""
        options = self.options.value()
        return [Path(name).absolute() for name in (self.path, options.nodes, options.demands) if name]

    @override
    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not event.spontaneous():
            self._forget()
            self._read()

    @override
    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():  # Not when it is only minimised.
            self._pause.stop()
            self._workers.cancel(_LANE)

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        explanation = hint_label()
        explanation.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.options.explained.connect(explanation.setText)
        self.options.currentChanged.connect(explanation.clear)
        left = QVBoxLayout()
        right = QVBoxLayout()
        sides = QHBoxLayout()
        foot = QHBoxLayout()
        left.addWidget(self.options, stretch=1)
        left.addWidget(explanation)
        right.addWidget(self._error)
        right.addWidget(self._choices)
        right.addWidget(self._warnings)
        right.addWidget(self._preview, stretch=1)
        right.addWidget(self._notes)
        self._notes.setFixedHeight(10 * self.fontMetrics().lineSpacing())
        sides.addLayout(left)
        sides.addLayout(right, stretch=1)
        foot.addWidget(self._bar)
        foot.addWidget(buttons, stretch=1)
        whole = QVBoxLayout(self)
        whole.addLayout(sides)
        whole.addLayout(foot)
        self._error.hide()
        self.resize(1040, 600)

    def _forget(self) -> None:
        self._workers.cancel(_LANE)
        self.imported = None
        self._ok.setEnabled(False)

    def _read_soon(self) -> None:
        self._forget()
        self._pause.start()

    def _read(self) -> None:
        try:
            work = partial(read, self.path, self._onto, self.options.value())
        except InputError as error:
            self._fail(str(error))
            return
        self._bar.begin()
        start_reading(
            self._workers,
            _LANE,
            f"Reading {self.path.name}",
            work,
            self._bar.advance,
            self._show,
            lambda failure: self._fail(failure.message),
        )

    def _show(self, reading: Reading) -> None:
        self.options.offer(reading)
        if reading.imported is None:
            self._fail(reading.error, reading.choices)
            return
        self.imported = reading.imported
        scenario = reading.imported.scenario
        self._bar.hide()
        self._error.hide()
        self._ok.setEnabled(True)
        self._notes.setPlainText(listed_notes(reading.imported.notes))
        self._warnings.show_notes(reading.imported.notes)
        self._choices.offer(())
        if isinstance(self._preview, RequestPreview):
            self._preview.show_requests(scenario)
        elif len(scenario.network.nodes) + len(scenario.network.links) > _MOST_PREVIEWED:
            self._preview.show_message("This network is too large for a preview.")
        else:
            self._preview.show_network(lambda: scenario.network)

    def _fail(self, message: str, choices: tuple[Choice, ...] = ()) -> None:
        self._choices.offer(choices)
        self._warnings.hide()
        self._bar.hide()
        self._error.setText(message)
        self._error.show()
        self._notes.clear()
        if isinstance(self._preview, RequestPreview):
            self._preview.clear()
        else:
            state = (
                "Choose how to read the file." if choices else "The file cannot be read with these options."
            )
            self._preview.show_message(state)
