"""The main window. It only lays the parts out and connects them."""

from pathlib import Path

from PySide6.QtCore import QEvent, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QIcon
from PySide6.QtWidgets import QDockWidget, QMainWindow, QToolButton, QVBoxLayout, QWidget

from scfp_gui.algorithms import algorithm_classes
from scfp_gui.bundled import resource_path
from scfp_gui.formats import open_file
from scfp_gui.model import Scenario
from scfp_gui.model.files import FilePath
from scfp_gui.ui.action_table import MENUS, TOOLBAR, declare_actions
from scfp_gui.ui.actions import Actions
from scfp_gui.ui.appearance import Appearance
from scfp_gui.ui.bounds import Bounds
from scfp_gui.ui.canvas import Canvas
from scfp_gui.ui.canvas_presenter import CanvasPresenter
from scfp_gui.ui.dialogs.failure import show_failure
from scfp_gui.ui.dialogs.generators import Generators
from scfp_gui.ui.document import Document
from scfp_gui.ui.features import FEATURES
from scfp_gui.ui.files import FIRST_EXAMPLE, Files
from scfp_gui.ui.keys import keeps_space
from scfp_gui.ui.labels import heading_label, named
from scfp_gui.ui.moment import Moment
from scfp_gui.ui.panels.algorithm import AlgorithmPanel
from scfp_gui.ui.panels.compiling import CompilingNotice
from scfp_gui.ui.panels.details import Details
from scfp_gui.ui.panels.guide import Guide
from scfp_gui.ui.panels.plots import Plots
from scfp_gui.ui.panels.request_queue import RequestQueue
from scfp_gui.ui.panels.result import ResultStrip
from scfp_gui.ui.panels.sizes import Drawer
from scfp_gui.ui.panels.speed import SpeedSelector
from scfp_gui.ui.panels.status import StatusLine
from scfp_gui.ui.panels.timeline_bar import TimelineBar
from scfp_gui.ui.playback import Playback
from scfp_gui.ui.runner import Runner
from scfp_gui.ui.selection import Selection
from scfp_gui.ui.theme import Theme
from scfp_gui.ui.warming import Warming
from scfp_gui.ui.workers import Failure, Workers

Area = Qt.DockWidgetArea


class MainWindow(QMainWindow):
    comparison_wanted = Signal(tuple, str)  # The algorithms' names, and the objective.
    algorithms_changed = Signal(tuple)  # The names of those that a reload replaced or removed.
    closing = Signal()  # Once it is certain, with any changes saved or given up.

    def __init__(self) -> None:
        super().__init__()
        self._secured: Scenario | None = None  # The one that the user has saved or given up.
        self.docks: dict[str, QDockWidget] = {}
        self.appearance = Appearance(self)
        self.appearance.apply()  # Before there are widgets: a new style sheet is laid on each one.
        self.workers = Workers(self)
        self.document = Document(self)
        self.selection = Selection(self.document)
        self.runner = Runner(self.workers, "run", self)
        self.playback = Playback(self.runner, self)
        self.bounds = Bounds(self.runner, self.workers, self)
        self.moment = Moment(self.runner, self.playback, self)
        self.files = Files(self.document, self.workers, self)
        self.generators = Generators(self.document, self.workers, self)
        self.canvas = Canvas()
        self.presenter = CanvasPresenter(self.canvas, self.moment, self.workers)
        self._features = [feature(self) for feature in FEATURES]
        specs = [spec for feature in self._features for spec in feature.declare_actions()]
        self.action_set = Actions(self, declare_actions(self) + specs)
        self._guide = Guide(self.document, self.action_set)
        self.algorithm = AlgorithmPanel(self.workers)
        self.queue = RequestQueue(self.moment, self.playback, self.workers)
        self._details = Details(self.moment)
        self._result = ResultStrip(self.runner, self.bounds)
        self._compiling = CompilingNotice(self.canvas, self.runner, self.workers)
        self._timeline = TimelineBar(self.runner, self.playback)
        self._plots = Plots(self.runner, self.playback)
        self.status = StatusLine(self.runner, self.playback, self.workers)
        self._lay_out()
        self._connect()
        for feature in self._features:
            feature.attach()
        self._set_theme(self.appearance.theme)
        self.document.reset(self.document.scenario)

    @classmethod
    def showing(cls, path: FilePath | None) -> "MainWindow":
        """A shown window whose views are all filled, for programs that go on to drive it."""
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
        Warming(self.canvas, self.workers)

    def find_request(self) -> None:
        self.docks["Requests"].show()
        self.queue.search.setFocus()
        self.queue.search.selectAll()

    def export_model(self) -> None:
        self.files.export_model(self.algorithm.objective)

    def event(self, event: QEvent) -> bool:
        if keeps_space(event, self.focusWidget()):
            event.accept()
            return True
        return super().event(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.workers.wait("save")
        if self.document.modified and self._secured is not self.document.scenario:
            self.files.after_securing_changes(self._allow_closing)
            if self._secured is not self.document.scenario:
                event.ignore()
                return
        self.playback.stop()
        self.closing.emit()
        self.hide()  # A compilation cannot be interrupted; do not sit frozen on screen until it ends.
        self.workers.shut_down()

    def _allow_closing(self) -> None:
        self._secured = self.document.scenario
        QTimer.singleShot(0, self, self.close)  # For a slow save, which ends after closeEvent has.

    def _lay_out(self) -> None:
        self.setWindowIcon(QIcon(str(resource_path("icon.svg"))))
        self.setStatusBar(self.status)
        self.menus = {title: self.menuBar().addMenu(title) for title in MENUS}
        for title, names in MENUS.items():
            added = " | ".join(feature.MENUS[title] for feature in self._features if title in feature.MENUS)
            self.action_set.fill(self.menus[title], names.replace("*", added))
        toolbar = named(self.addToolBar("Toolbar"), "toolbar")
        toolbar.setMovable(False)
        toolbar.setIconSize(QSize(20, 20))
        toolbar.toggleViewAction().setVisible(False)
        widgets = {"algorithm": self.algorithm.chooser, "speed": SpeedSelector(self.playback)}
        self.action_set.fill(toolbar, TOOLBAR, widgets)
        play = toolbar.widgetForAction(self.action_set["play"])
        assert isinstance(play, QToolButton)
        play.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        play.setFixedWidth(play.fontMetrics().horizontalAdvance("Pause") + 48)

        centre = QWidget()
        column = self._column = QVBoxLayout(centre)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        for part in (self._guide, self.canvas, self._result, self._timeline):
            column.addWidget(part, stretch=int(part is self.canvas))
        self.setCentralWidget(centre)
        self.setCorner(Qt.Corner.BottomLeftCorner, Area.LeftDockWidgetArea)
        self.setCorner(Qt.Corner.BottomRightCorner, Area.RightDockWidgetArea)
        self.add_dock("Requests", self.queue, Area.LeftDockWidgetArea)
        self.add_dock("Algorithm", self.algorithm, Area.RightDockWidgetArea)
        self.add_dock("Details", self._details, Area.RightDockWidgetArea)
        plots = self.add_dock("Plots", self._plots, Area.BottomDockWidgetArea)
        self.drawer = Drawer(self, plots, self.canvas)
        room = self.screen().availableSize() - QSize(8, 36)  # Less the window's frame.
        self.resize(room.boundedTo(QSize(1680, 1000)).expandedTo(QSize(1100, 640)))

    def add_strip(self, strip: QWidget) -> None:
        """Put a notice above the canvas."""
        self._column.insertWidget(0, strip)

    def add_dock(self, title: str, panel: QWidget, area: Area) -> QDockWidget:
        dock = named(QDockWidget(title, self), f"{title.lower()}_dock")
        features = QDockWidget.DockWidgetFeature
        dock.setFeatures(features.DockWidgetClosable | features.DockWidgetMovable)
        dock.setTitleBarWidget(heading_label(title))
        dock.setWidget(panel)
        self.addDockWidget(area, dock)
        self.docks[title] = dock
        self.menus["&View"].addAction(dock.toggleViewAction())
        return dock

    def _connect(self) -> None:
        self.document.opened.connect(self.queue.table.scrollToTop)
        self.document.changed.connect(self._take_scenario)
        self.document.file_changed.connect(self._show_title)
        self.algorithm.changed.connect(self._configure_run)
        self.playback.animated.connect(self.canvas.set_progress)
        self.workers.ending.connect(self.algorithm.guarantee.shut_down)
        self.files.saved.connect(self.status.announce)
        self.workers.failed.connect(self._show_failure)
        self.appearance.changed.connect(self._set_theme)
        for source in (self.workers, self.runner, self.playback, self.selection):
            source.changed.connect(self.action_set.refresh)
        self.document.file_changed.connect(self.action_set.refresh)

    def _take_scenario(self) -> None:
        self.algorithm.set_scenario(self.document.scenario)
        self._configure_run()

    def _configure_run(self) -> None:
        scenario, settings = self.document.scenario, self.algorithm.settings()
        if settings and settings.algorithm not in (kind.name for kind in algorithm_classes()):
            settings = None  # A program that embeds the window has unregistered it.
        self.runner.configure(scenario, settings)
        self.algorithm.guarantee.follow(scenario, settings)

    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.document.title}[*] – SCFP")
        self.setWindowModified(self.document.modified)

    def _show_failure(self, failure: Failure) -> None:
        self.playback.pause()
        show_failure(self, failure)

    def _set_theme(self, theme: Theme) -> None:
        panels = self.canvas, self._guide, self.queue, self._details, self._timeline, self._plots
        self.action_set.set_theme(theme)
        for panel in (*panels, self._compiling, self.algorithm.guarantee):
            panel.set_theme(theme)
        for feature in self._features:
            feature.set_theme(theme)
