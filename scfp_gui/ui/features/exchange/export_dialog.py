"""Asks what to export, and with which loads."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGroupBox, QRadioButton, QVBoxLayout, QWidget

from scfp_gui.ui.widgets.buttons import dialog_buttons
from scfp_gui.ui.widgets.labels import hint_label, named


class ExportDialog(QDialog):
    """The dialog for exporting.

    `cursor` is the number of events shown, or None with no results. Peaks and decisions need a run.
    """

    def __init__(self, cursor: int | None, has_run: bool, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export")
        self.setWindowModality(Qt.WindowModality.WindowModal)  # so that the manual stays usable
        self._column = QVBoxLayout(self)
        self._choices: dict[str, QRadioButton] = {}
        has_cursor = cursor is not None
        self._add_group(
            "What",
            network=("The &network, as GraphML, GML or node-link JSON", True),
            decisions=("The &decision on each request, as a table", has_run),
            loads=("The &load of each link, node and pool, as a table", has_cursor or has_run),
        )
        self._loads = self._add_group(
            "Which loads",
            peaks=("The run's &peaks: the most that each carried, at any time", has_run),
            cursor=("At the &cursor" + (f", after event {cursor:,}" if cursor else ""), has_cursor),
            bare=("N&one", True),
        )
        if not has_run:
            self._column.addWidget(hint_label("Decisions and peaks need a finished or stopped run."))
        standard = QDialogButtonBox.StandardButton
        buttons = dialog_buttons(self)
        named(buttons.button(standard.Ok), "export_ok").setText("Export…")
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._column.addWidget(buttons)
        for name in ("decisions", "loads"):
            self._choices[name].toggled.connect(self._refresh)

    def wants(self, choice: str) -> bool:
        """Return whether a choice is ticked and possible."""
        return self._choices[choice].isChecked() and self._choices[choice].isEnabled()

    def _add_group(self, title: str, **choices: tuple[str, bool]) -> QGroupBox:
        column = QVBoxLayout(group := QGroupBox(title))
        for name, (label, enabled) in choices.items():
            button = named(QRadioButton(label), f"export_{name}")
            self._choices[name] = button
            button.setEnabled(enabled)
            column.addWidget(button)
        next(self._choices[name] for name, (_, enabled) in choices.items() if enabled).setChecked(True)
        self._column.addWidget(group)
        return group

    def _refresh(self) -> None:
        choices = self._choices
        self._loads.setEnabled(not self.wants("decisions"))
        if self.wants("loads") and choices["bare"].isChecked():
            choices["peaks" if choices["peaks"].isEnabled() else "cursor"].setChecked(True)
        choices["bare"].setEnabled(not self.wants("loads"))
