"""Joins the Results panel to the window."""

from typing import ClassVar

from typing_extensions import override

from scfp_gui.analysis.results import Results, sum_up
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.control import Control
from scfp_gui.engine.resources import Resources
from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.results.panel import ResultList
from scfp_gui.ui.jobs.precompiling import searching
from scfp_gui.ui.jobs.workers import Failure
from scfp_gui.ui.views.frame.places import STAYS_IN_FRONT
from scfp_gui.ui.views.result_sections import Bar, occasional_sections, sections_of
from scfp_gui.ui.widgets.actions import ActionSpec
from scfp_gui.ui.widgets.theme import Theme

_TITLE = "Results"
_LANE = "results"


class Summing(Feature):
    """Sums the run up while its tab is in front, and goes to the place behind each figure."""

    MENUS: ClassVar[dict[str, str]] = {"&Run": "show_results"}

    @override
    def declare_actions(self) -> list[ActionSpec]:
        return [ActionSpec("show_results", "Res&ults", self._open, ("Alt+5",), "chart-box-outline")]

    @override
    def attach(self) -> None:
        self._list = ResultList()
        self._list.setProperty(STAYS_IN_FRONT, True)
        self._is_shown = False
        self._timeline: Timeline | None = None  # The one that is summed up, or being so.
        self._results: Results | None = None
        self.places.add_side_tab(_TITLE, self._list).visibilityChanged.connect(self._follow_tab)
        self._list.followed.connect(self._go_to)
        self.state.runner.changed.connect(self._follow_run)
        self.state.runner.relabelled.connect(self._show_results)

    @override
    def set_theme(self, theme: Theme) -> None:
        self._list.theme = theme
        self._list.viewport().update()

    def _open(self) -> None:
        self.places.go_to(_TITLE)
        self.state.runner.start()

    def _follow_tab(self, shown: bool) -> None:
        self._is_shown = shown
        self._follow_run()

    def _follow_run(self) -> None:
        runner = self.state.runner
        run = runner.run
        timeline = runner.timeline if run else None
        if timeline is not None and timeline is self._timeline:
            return
        self.state.workers.cancel(_LANE)
        self._results = None
        self._timeline = timeline if self._is_shown else None
        if run is None or timeline is None:
            advice = "When the run ends, this shows" if runner.running else "Run to the end to see"
            self._list.show_message(f"{advice} why requests were rejected, the busiest links, and delays.")
        elif self._is_shown:
            self._list.show_message("Summing up…")
            control = Control()
            work = searching(lambda _: sum_up(timeline, run.objective, control), control)
            self.state.workers.start(_LANE, "Summing up", work, self._take, self._fail, control.cancel)

    def _take(self, results: Results) -> None:
        self._results = results
        self._show_results()

    def _fail(self, failure: Failure) -> None:
        self._list.show_message(f"{failure.activity} failed: {failure.message}")

    def _show_results(self) -> None:
        if self._results and self._timeline is not None:
            scenario = self.state.runner.scenario
            usual = sections_of(self._results, Resources.of(scenario))
            self._list.show_sections(occasional_sections(self._results, self._timeline, scenario) + usual)

    def _go_to(self, bar: Bar) -> None:
        moment = self.state.moment
        self.state.selection.clear()
        if bar.requests:
            is_among = moment.selection in bar.requests
            rank = (bar.requests.index(moment.selection or 0) + 1) % len(bar.requests) if is_among else 0
            moment.visit(bar.requests[rank])
            name = moment.scenario.requests[bar.requests[rank]].id
            self.state.announce(f"{name} is {rank + 1:,} of {len(bar.requests):,}. Click again for the next.")
            if self.views.canvas.camera.chosen and bar.resource is None:
                self.views.canvas.zoom_to_request()
        elif bar.cursor:
            self.state.playback.seek(bar.cursor)
            moment.select(None)  # Its route would dim the loads.
        if bar.resource is not None and self._timeline is not None:
            self.state.selection.reveal_resource(self._timeline.resources.identify(bar.resource))
