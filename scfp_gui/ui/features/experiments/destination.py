"""Where an experiment runs and where its results go, which is no part of its spec."""

import os
from pathlib import Path

from PySide6.QtWidgets import (
    QComboBox,
    QFileDialog,
    QGridLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QSpinBox,
    QWidget,
)

from scfp_gui.model import InputError
from scfp_gui.ui.features.experiments.storage import free_folder
from scfp_gui.ui.widgets.labels import named


class Destination(QWidget):
    """The form for the results' folder and the worker processes."""

    def __init__(self, parent_folder: Path) -> None:
        super().__init__()
        self._first_parent = parent_folder
        self.path = named(QLineEdit(), "experiment_folder", "Runs that it already holds are not done again")
        browse = named(QPushButton("Browse…"), "browse_folder")
        fresh = named(QPushButton("New"), "new_folder", "The next unused folder beside this one")
        self._place = named(QComboBox(), "experiment_place", "Where the runs are made")
        self._place.addItems(["This computer", "Dask scheduler"])
        self._jobs = named(QSpinBox(maximum=4 * (os.cpu_count() or 1)), "experiment_jobs", "Runs at once")
        self._jobs.setSpecialValueText("all cores")
        self._jobs.setSuffix(" at once")
        self._address = named(QLineEdit(), "experiment_scheduler", "The scheduler's address")
        self._address.setPlaceholderText("tcp://HOST:8786")
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        for column, part in enumerate((QLabel("Folder"), self.path, browse, fresh)):
            grid.addWidget(part, 0, column)
        grid.addWidget(QLabel("Run on"), 1, 0)
        grid.addWidget(self._place, 1, 1)
        for editor in (self._jobs, self._address):
            grid.addWidget(editor, 1, 2, 1, 2)
        grid.setColumnStretch(1, 1)
        browse.clicked.connect(self._browse)
        fresh.clicked.connect(self.choose_new_folder)
        self._place.currentIndexChanged.connect(self._show_place)
        self._show_place()
        self.choose_new_folder()

    @property
    def folder(self) -> Path | None:
        """The folder for the results, or None if the box is blank."""
        text = self.path.text().strip()
        # Path.expanduser would raise at a half-typed user name.
        return Path(os.path.expanduser(text)).absolute() if text else None  # noqa: PTH111

    @property
    def parent_folder(self) -> Path:
        """Where new folders are made."""
        return self.folder.parent if self.folder else self._first_parent

    def workers(self) -> tuple[int | None, str | None]:
        """Return the `jobs` and the `scheduler` of `run_experiment`. Raises InputError."""
        if self._place.currentIndex() == 0:
            return self._jobs.value() or None, None
        address = self._address.text().strip()
        if not address:
            raise InputError("Give the scheduler's address.")
        return None, address

    def choose_new_folder(self) -> None:
        """Fill in a folder that does not exist yet."""
        self.path.setText(str(free_folder(self.parent_folder)))

    def _show_place(self) -> None:
        self._jobs.setVisible(self._place.currentIndex() == 0)
        self._address.setVisible(self._place.currentIndex() == 1)

    def _browse(self) -> None:
        if name := QFileDialog.getExistingDirectory(self, "Folder for the results", str(self.parent_folder)):
            self.path.setText(name)
