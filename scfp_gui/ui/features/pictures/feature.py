"""The File menu's entries for exporting pictures."""

from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path

from typing_extensions import override

from scfp_gui.analysis.price_probe import PriceProbe
from scfp_gui.analysis.share import DEFAULT_BOUND_SECONDS
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.control import Control
from scfp_gui.model.run import parse_objective
from scfp_gui.model.wording import counted
from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.pictures.animation import plan_frames, write_animation
from scfp_gui.ui.features.pictures.dialogs import LANE, OptionsDialog, WritingStrip
from scfp_gui.ui.features.pictures.figure import PLOT_FORMATS, plots_title, write_plots
from scfp_gui.ui.features.pictures.options import AnimationOptions, PlotOptions, StillOptions, format_of
from scfp_gui.ui.features.pictures.report import REPORT_FORMATS, Subject, find_share, write_report
from scfp_gui.ui.features.pictures.scene import Backdrop, Scene
from scfp_gui.ui.features.pictures.stills import STILL_FORMATS, write_still
from scfp_gui.ui.jobs.precompiling import prepare_lp_of, prepare_search
from scfp_gui.ui.jobs.workers import start_reading
from scfp_gui.ui.state.runner import settings_shown
from scfp_gui.ui.views.canvas.overlay import Overlay
from scfp_gui.ui.widgets.actions import ActionSpec


class Pictures(Feature):
    """Exports the canvas, the playback, the plots and the report."""

    @override
    def declare_actions(self) -> list[ActionSpec]:

        def can_draw() -> bool:
            network = self.state.document.scenario.network
            return (
                bool(network.nodes)
                and self.views.presenter.shows(network)
                and not self.state.workers.is_busy(LANE)
            )

        def has_results() -> bool:
            return can_draw() and self.state.runner.ready > 0

        def has_run() -> bool:
            return can_draw() and self.state.runner.run is not None

        return [
            ActionSpec("export_picture", "&Picture…", self._picture, icon="image-outline", enabled=can_draw),
            ActionSpec("export_animation", "Playback as &GIF…", self._animation, enabled=has_results),
            ActionSpec("export_plots", "Plots or their &data…", self._plots, enabled=has_results),
            ActionSpec("export_report", "&Report as HTML…", self._report, enabled=has_run),
        ]

    @override
    def attach(self) -> None:
        self._strip = WritingStrip(self.state.workers)
        self.places.add_notice(self._strip)

    @cached_property
    def _picture_dialog(self) -> OptionsDialog[StillOptions]:
        return OptionsDialog("Export picture", StillOptions, self.places.parent)

    @cached_property
    def _animation_dialog(self) -> OptionsDialog[AnimationOptions]:
        return OptionsDialog("Export playback", AnimationOptions, self.places.parent)

    @cached_property
    def _plots_dialog(self) -> OptionsDialog[PlotOptions]:
        return OptionsDialog("Export plots", PlotOptions, self.places.parent)

    def _picture(self) -> None:
        self.state.playback.pause()
        dialog = self._picture_dialog
        canvas = self.views.canvas
        options = dialog.ask(_describe_still, self._is_zoomed())
        if options and (path := self._ask_where(dialog.windowTitle(), "canvas", STILL_FORMATS)):
            backdrop = self._backdrop(dialog.as_zoomed)
            scene = Scene(canvas.colouring, canvas.journey, canvas.foreground.dimming)
            self._write(path, lambda _: write_still(backdrop, scene, options, path))

    def _animation(self) -> None:
        self.state.playback.pause()
        dialog = self._animation_dialog
        timeline = self.state.runner.timeline
        assert timeline is not None

        def describe(options: AnimationOptions) -> str:
            frames = plan_frames(timeline, options)
            seconds = sum(frame.milliseconds for frame in frames) / 1000
            return (
                f"A GIF of {counted(len(frames), 'frame')} that lasts {seconds:,.0f} s. The run has "
                f"{counted(timeline.ready, 'event')}, and the cursor is at {self.state.playback.cursor:,}."
            )

        overlays = self._overlays(timeline)
        options = dialog.ask(describe, self._is_zoomed())
        if options and (path := self._ask_where(dialog.windowTitle(), "playback", ["gif"])):
            backdrop = self._backdrop(dialog.as_zoomed)

            def write(control: Control) -> None:
                write_animation(backdrop, timeline, options, path, control, overlays(control))

            self._write(path, write)

    def _overlays(self, timeline: Timeline) -> Callable[[Control], Callable[[int], Overlay] | None]:
        """Give the worker the prices that the canvas is coloured by, at any cursor; None for loads."""
        shown = self.views.canvas.colouring
        settings = settings_shown(self.state.runner)

        def prepare(control: Control) -> Callable[[int], Overlay] | None:
            if not isinstance(shown, Overlay):
                return None
            if not (shown.follows_cursor and settings):
                return lambda _: shown
            probe = PriceProbe(timeline, settings, control)
            return lambda cursor: Overlay(shown.title, timeline.resources, probe.prices_at(cursor))

        return prepare

    def _plots(self) -> None:
        dialog = self._plots_dialog
        runner = self.state.runner
        timeline = runner.timeline
        made_by = runner.run or runner.settings
        assert timeline is not None and made_by is not None
        objective = parse_objective(made_by.objective or "profit")
        title = plots_title(made_by.algorithm, runner.scenario.name)
        options = dialog.ask(lambda chosen: f"{_describe_still(chosen)} For the plots' data, choose CSV.")
        if options and (path := self._ask_where(dialog.windowTitle(), "plots", PLOT_FORMATS)):
            self._write(path, lambda _: write_plots(timeline, objective, title, options, path))

    def _report(self) -> None:
        runner = self.state.runner
        scenario = runner.scenario
        run = runner.run
        timeline = runner.timeline
        assert run is not None and timeline is not None
        path = self._ask_where("Export report", "report", REPORT_FORMATS[:1])
        if path is None:
            return
        backdrop = self._backdrop(as_zoomed=False)
        known = None if self.state.bounds.working else self.state.bounds.share
        findings = self.state.findings.about(scenario)

        def write(control: Control) -> None:
            format_of(path, *REPORT_FORMATS)
            prepare_search(lambda: control.cancelled)
            prepare_lp_of(scenario, lambda: control.cancelled)
            control.check()
            share = known or find_share(scenario, run, control, DEFAULT_BOUND_SECONDS)
            write_report(Subject(scenario, run, timeline, backdrop, share, findings), path, control)

        self._write(path, write)

    def _is_zoomed(self) -> bool:
        return self.views.canvas.camera.chosen

    def _backdrop(self, as_zoomed: bool) -> Backdrop:
        canvas = self.views.canvas
        picture = canvas.picture
        view = canvas.camera.view if as_zoomed and self._is_zoomed() else None
        size = picture.area.size()
        return Backdrop(picture.geometry, picture.font.family(), view, size, canvas.units, canvas.shows_coast)

    def _ask_where(self, title: str, ending: str, formats: Sequence[str]) -> Path | None:
        kinds = {f"{kind.upper()} (*.{kind})": f".{kind}" for kind in formats}
        return self.views.files.ask_where(title, ending, kinds)

    def _write(self, path: Path, write: Callable[[Control], None]) -> None:
        def written(_: None) -> None:
            self.state.announce(f"Exported {path.name}")

        activity = f"Exporting {path.name}"
        start_reading(self.state.workers, LANE, activity, write, self._strip.show_progress, written)


def _describe_still(options: StillOptions) -> str:
    width = options.width * options.scale
    height = options.height * options.scale
    return f"A PNG will have {width:,} × {height:,} pixels. SVG and PDF stay sharp at any size."
