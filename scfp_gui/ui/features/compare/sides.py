"""Any two of the runs on canvases that share one cursor and one zoom."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QComboBox, QGridLayout, QLabel, QWidget

from scfp_gui.analysis.measures import MEASURES, totals_at
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.arrays import Floats
from scfp_gui.layout import display_positions
from scfp_gui.model import Network
from scfp_gui.model.wording import percent
from scfp_gui.ui.features.compare.comparison import Comparison
from scfp_gui.ui.features.compare.pair import Pair
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.state.playback import Attention, Playback, event_on_show, has_drained
from scfp_gui.ui.views.canvas import Canvas
from scfp_gui.ui.views.canvas.camera import Camera
from scfp_gui.ui.views.canvas.foreground import DIMMINGS
from scfp_gui.ui.views.canvas.loads import Incident
from scfp_gui.ui.widgets.labels import named
from scfp_gui.ui.widgets.line_styles import SWATCH_WIDTH, swatch_of
from scfp_gui.ui.widgets.theme import LIGHT, Theme

_OF_A_WHOLE_RUN = MEASURES["profit"], MEASURES["peak_load"]


class Sides(QWidget):
    """Two canvases side by side, each with a choice of run. At the start they show the peak loads."""

    def __init__(self, comparison: Comparison, pair: Pair, playback: Playback, workers: Workers) -> None:
        super().__init__()
        self.placement = False
        self._comparison = comparison
        self._pair = pair
        self._playback = playback
        self._workers = workers
        self._theme = LIGHT
        self._network: Network | None = None
        self._drawn = False
        camera = Camera(self)
        sides = ("left", "right")
        self.canvases = [named(Canvas(camera=camera), f"{side}_canvas") for side in sides]
        self._choices = [named(QComboBox(), f"{side}_run", f"The run on the {side}") for side in sides]
        self._totals = [named(QLabel(), f"{side}_totals") for side in sides]
        grid = QGridLayout(self)
        grid.setContentsMargins(4, 4, 4, 4)
        grid.setVerticalSpacing(4)
        grid.setHorizontalSpacing(14)
        for side, (canvas, choice) in enumerate(zip(self.canvases, self._choices, strict=True)):
            # Neither names nor figures may widen one side: the two must fit the network alike.
            head = QGridLayout()
            head.addWidget(choice, 0, 0)
            head.addWidget(self._totals[side], 0, 1, Qt.AlignmentFlag.AlignRight)
            self._totals[side].setMinimumWidth(1)
            choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            choice.setMinimumContentsLength(12)
            choice.setIconSize(QSize(SWATCH_WIDTH, 12))
            choice.currentIndexChanged.connect(self._follow)
            canvas.set_message("Laying out the network…")
            playback.animated.connect(canvas.set_progress)
            grid.addLayout(head, 0, side)
            grid.addWidget(canvas, 1, side)
            grid.setColumnStretch(side, 1)
        comparison.began.connect(self._list_runs)
        comparison.changed.connect(self._follow)
        pair.grew.connect(self._show_moment)
        playback.changed.connect(self._show_moment)

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self._theme = theme
        for canvas, choice in zip(self.canvases, self._choices, strict=True):
            canvas.set_theme(theme)
            for place in range(choice.count()):
                choice.setItemIcon(place, swatch_of(place, theme))

    def count_placement(self, counts: bool) -> None:
        """Set whether other hosts or routes count as a difference."""
        self.placement = counts
        self._follow()

    def show_network(self, network: Network) -> None:
        """Draw the compared network, or one that only looks different."""
        if network is not self._network:
            self._network = network
            self._drawn = False
            self._workers.start("layout", "Laying out", lambda _: display_positions(network), self._draw)

    def _draw(self, positions: Floats) -> None:
        assert self._network is not None
        for canvas in self.canvases:
            canvas.set_network(self._network, positions)
        self._drawn = True
        self._show_moment()

    def _list_runs(self) -> None:
        entrants = self._comparison.entrants
        self.show_network(self._comparison.scenario.network)
        for side, choice in enumerate(self._choices):
            choice.blockSignals(True)
            choice.clear()
            for place, entrant in enumerate(entrants):
                choice.addItem(swatch_of(place, self._theme), entrant.label)
            choice.setCurrentIndex(min(side, len(entrants) - 1))
            choice.blockSignals(False)

    def _follow(self) -> None:
        entrants = self._comparison.entrants
        places = [choice.currentIndex() for choice in self._choices]
        runners = [entrants[place].runner for place in places if 0 <= place < len(entrants)]
        self._pair.follow(runners, self.placement)

    def _show_moment(self) -> None:
        timelines = self._pair.timelines
        cursor = self._playback.cursor
        for side, canvas in enumerate(self.canvases):
            timeline = timelines[side] if timelines else None
            canvas.clear_request()
            if timeline is None or not self._drawn or not timeline.ready:
                self._totals[side].clear()
                canvas.clear_loads()
            elif not cursor or has_drained(timeline, cursor):
                ready = timeline.ready
                self._totals[side].setText(" · ".join(totals_at(timeline, ready, _OF_A_WHOLE_RUN)))
                canvas.show_loads(timeline.resources, timeline.peaks_at(ready), are_peaks=True)
            else:
                self._totals[side].setText(_totals(timeline, cursor))
                incident = Incident.at(timeline, cursor)
                canvas.show_loads(timeline.resources, timeline.loads_at(cursor), incident=incident)
                event = event_on_show(timeline, cursor)
                if event and self._playback.attention is not Attention.RACING:
                    canvas.show_request(
                        event.request, timeline.embedding_at(event.index, cursor), event.departs
                    )
                    canvas.set_progress(self._playback.progress)
                    canvas.set_dimming(DIMMINGS[self._playback.attention])


def _totals(timeline: Timeline, cursor: int) -> str:
    totals = totals_at(timeline, cursor, [MEASURES["profit"]])
    return " · ".join([*totals, f"load {percent(timeline.congestion[cursor])}"])
