"""The main window. It only makes the parts and joins them."""

from pathlib import Path

from PySide6.QtCore import QEvent, QSize, QTimer
from PySide6.QtGui import QCloseEvent, QIcon
from PySide6.QtWidgets import QMainWindow
from typing_extensions import override

from scfp_gui.bundled import resource_path
from scfp_gui.formats import open_file
from scfp_gui.model import Scenario
from scfp_gui.model.files import FilePath
from scfp_gui.ui.app.drops import FileDrops
from scfp_gui.ui.app.failure import show_failure
from scfp_gui.ui.app.feature_list import FEATURES
from scfp_gui.ui.app.focus import FocusKeeper
from scfp_gui.ui.app.layout import Layout
from scfp_gui.ui.app.menus import add_menus, add_toolbar, list_panels
from scfp_gui.ui.app.own_actions import own_actions
from scfp_gui.ui.jobs.precompiling import Precompiling
from scfp_gui.ui.jobs.workers import Failure
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.files.files import FIRST_EXAMPLE
from scfp_gui.ui.views.frame.places import Places
from scfp_gui.ui.views.guide import Guide
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.widgets.actions import Actions
from scfp_gui.ui.widgets.appearance import Appearance
from scfp_gui.ui.widgets.keys import keeps_space
from scfp_gui.ui.widgets.theme import Theme

_WINDOW_FRAME = QSize(8, 36)
_SMALLEST = QSize(1100, 640)
_LARGEST = QSize(1680, 1000)


class MainWindow(QMainWindow):
    """The workbench: a `state`, the `views` that draw it, and the features that work on both."""

    def __init__(self) -> None:
        super().__init__()
        self._secured: Scenario | None = None  # The one that the user has saved or given up.
        self.appearance = Appearance(self)
        self.appearance.apply()  # Before there are widgets: a new style sheet is laid on each one.
        self.setWindowIcon(QIcon(str(resource_path("icon.svg"))))
        self.state = WorkbenchState(self)
        self.views = Views(self.state, self)
        self.places = Places(self, self.views, Actions(self))
        self._name_the_parts()
        self._layout = Layout(self, self.docks)
        self._features = [feature(self.state, self.views, self.places) for feature in FEATURES]
        self._add_actions()
        self._guide = Guide(self.document, self.action_set)
        self.places.add_notice(self._guide)
        self._connect()
        for feature in self._features:
            feature.attach()
        list_panels(self.places)
        room = self.screen().availableSize() - _WINDOW_FRAME
        self.resize(room.boundedTo(_LARGEST).expandedTo(_SMALLEST))
        self._layout.restore()
        self._set_theme(self.appearance.theme)
        self.document.reset(self.document.scenario)

    @classmethod
    def showing(cls, path: FilePath | None) -> "MainWindow":
        """Return a shown window whose views are all filled, for programs that go on to drive it."""
        file = FIRST_EXAMPLE if path is None else Path(path)
        imported = open_file(file)
        window = cls()
        window.files.adopt(file, imported)
        for lane in window.workers.activities():
            window.workers.wait(lane)
        window.start()
        return window

    def start(self) -> None:
        """Show the window, and compile the search before the first run needs it."""
        self.show()
        self.canvas.setFocus()
        Precompiling(self.canvas, self.workers)

    @override
    def event(self, event: QEvent) -> bool:
        """Leave Space to a button or a list of ticks that has the focus."""
        if keeps_space(event, self.focusWidget()):
            event.accept()
            return True
        return super().event(event)

    @override
    def closeEvent(self, event: QCloseEvent) -> None:
        """Close once any changes are saved or given up, and end all work."""
        self.workers.wait("save")
        if not self.files.secure_drafts():
            event.ignore()
            return
        if self.document.modified and self._secured is not self.document.scenario:
            self.files.after_securing_changes(self._allow_closing)
            if self._secured is not self.document.scenario:
                event.ignore()
                return
        self.playback.stop()
        if self.isVisible():  # A window can be closed twice.
            self._layout.remember()
        self.closing.emit()
        self.hide()  # A compilation cannot be interrupted; do not sit frozen on screen until it ends.
        self.workers.shut_down()

    def _allow_closing(self) -> None:
        self._secured = self.document.scenario
        QTimer.singleShot(0, self, self.close)  # For a slow save, which ends after closeEvent has.

    def _name_the_parts(self) -> None:
        """Give the parts the short names by which programs that embed the window know them."""
        self.workers = self.state.workers
        self.document = self.state.document
        self.selection = self.state.selection
        self.runner = self.state.runner
        self.playback = self.state.playback
        self.bounds = self.state.bounds
        self.moment = self.state.moment
        self.comparison_wanted = self.state.comparison_wanted
        self.algorithms_changed = self.state.algorithms_changed
        self.closing = self.state.closing
        self.files = self.views.files
        self.canvas = self.views.canvas
        self.presenter = self.views.presenter
        self.algorithm = self.views.algorithm
        self.queue = self.views.queue
        self.status = self.views.status
        self.action_set = self.places.actions
        self.menus = self.places.menus
        self.docks = self.places.docks
        self.add_dock = self.places.add_dock
        self.add_strip = self.places.add_notice

    def _add_actions(self) -> None:
        self.action_set.add(
            own_actions(self, self.state, self.views, self.places, self.appearance, self._layout)
        )
        for feature in self._features:
            self.action_set.add(feature.declare_actions())
        add_menus(self, self.places, self._features)
        add_toolbar(self, self.state, self.views, self.action_set)

    def _connect(self) -> None:
        FocusKeeper(self, self.canvas, self.document)
        FileDrops(self, self.files)
        self.document.file_changed.connect(self._show_title)
        self.workers.failed.connect(self._show_failure)
        self.appearance.changed.connect(self._set_theme)
        for source in (self.workers, self.runner, self.playback, self.selection, self.state.axis):
            source.changed.connect(self.action_set.refresh)
        self.document.file_changed.connect(self.action_set.refresh)

    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.document.title}[*] – SCFP")
        self.setWindowModified(self.document.modified)

    def _show_failure(self, failure: Failure) -> None:
        self.playback.pause()
        show_failure(self, failure)

    def _set_theme(self, theme: Theme) -> None:
        self.action_set.set_theme(theme)
        self.views.set_theme(theme)
        self._guide.set_theme(theme)
        for feature in self._features:
            feature.set_theme(theme)
