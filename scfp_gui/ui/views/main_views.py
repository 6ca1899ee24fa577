"""The views that every main window has, joined to the state that they draw."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from scfp_gui.algorithms import algorithm_classes
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.algorithm.panel import AlgorithmPanel
from scfp_gui.ui.views.algorithm.saved import SavedChoice
from scfp_gui.ui.views.canvas import Canvas
from scfp_gui.ui.views.canvas.presenter import CanvasPresenter
from scfp_gui.ui.views.compiling import CompilingNotice
from scfp_gui.ui.views.details.graph import GraphSketch
from scfp_gui.ui.views.details.panel import Details
from scfp_gui.ui.views.files.files import Files
from scfp_gui.ui.views.plots import Plots
from scfp_gui.ui.views.queue.panel import RequestQueue
from scfp_gui.ui.views.result import ResultStrip
from scfp_gui.ui.views.status import StatusLine
from scfp_gui.ui.views.timeline_bar import TimelineBar
from scfp_gui.ui.widgets.appearance import wants_coastlines
from scfp_gui.ui.widgets.theme import Theme


class Views(QObject):
    """Makes the views and keeps them following the state. `Places` lays them out."""

    def __init__(self, state: WorkbenchState, parent: QWidget) -> None:
        super().__init__(parent)
        self._state = state
        self.canvas = Canvas()
        self.canvas.show_coast(wants_coastlines())
        self.presenter = CanvasPresenter(self.canvas, state.moment, state.workers)
        self.algorithm = AlgorithmPanel(state.workers)
        choice = SavedChoice(state.document, self.algorithm)
        self.files = Files(state.document, state.workers, parent, choice.to_save)
        self.queue = RequestQueue(state.moment, state.playback, state.workers)
        self.details = Details(state.moment)
        self.graph_sketch = GraphSketch(state.moment)
        self.result = ResultStrip(state.runner, state.bounds)
        self._compiling = CompilingNotice(self.canvas, state.runner, state.workers)
        self.timeline = TimelineBar(state.runner, state.playback)
        self.plots = Plots(state.runner, state.playback, state.axis)
        self.status = StatusLine(state.runner, state.playback, state.workers)

        state.document.opened.connect(self.queue.table.scrollToTop)
        state.document.changed.connect(self._take_scenario)
        state.playback.animated.connect(self.canvas.set_progress)
        state.workers.ending.connect(self.algorithm.guarantee.shut_down)
        state.announced.connect(self.status.announce)
        state.warned.connect(self.status.showMessage)
        self.algorithm.changed.connect(self._configure_run)
        choice.refused.connect(state.warned)
        self.files.saved.connect(self.status.announce)

    def set_theme(self, theme: Theme) -> None:
        """Give every view the theme's colours."""
        self.algorithm.guarantee.set_theme(theme)
        self.graph_sketch.set_theme(theme)
        for view in (self.canvas, self.queue, self.details, self.timeline, self.plots, self._compiling):
            view.set_theme(theme)

    def _take_scenario(self) -> None:
        self.algorithm.set_scenario(self._state.document.scenario)
        self._configure_run()

    def _configure_run(self) -> None:
        scenario = self._state.document.scenario
        settings = self.algorithm.settings()
        if settings and settings.algorithm not in (kind.name for kind in algorithm_classes()):
            settings = None  # A program that embeds the window has unregistered it.
        self._state.runner.configure(scenario, settings)
        self.algorithm.guarantee.follow(scenario, settings)
