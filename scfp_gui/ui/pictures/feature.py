"""The File menu's entries for reopening a run and for exporting pictures."""

from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path
from typing import ClassVar

from scfp_gui.analysis.price_probe import PriceProbe
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.control import Control
from scfp_gui.model.run import parse_objective
from scfp_gui.ui.actions import ActionSpec
from scfp_gui.ui.canvas.overlay import Overlay
from scfp_gui.ui.explaining.explainer import settings_shown
from scfp_gui.ui.feature import Feature
from scfp_gui.ui.file_dialogs import ask_which
from scfp_gui.ui.labels import counted
from scfp_gui.ui.pictures.animation import plan_frames, write_animation
from scfp_gui.ui.pictures.dialogs import LANE, OptionsDialog, WritingStrip
from scfp_gui.ui.pictures.figure import PLOT_FORMATS, plots_title, write_plots
from scfp_gui.ui.pictures.options import AnimationOptions, PlotOptions, StillOptions
from scfp_gui.ui.pictures.replay import ReopenedStrip, open_run
from scfp_gui.ui.pictures.scene import Backdrop, Scene
from scfp_gui.ui.pictures.stills import STILL_FORMATS, write_still
from scfp_gui.ui.workers import start_reading


class Pictures(Feature):
    MENUS: ClassVar[dict[str, str]] = {"&File": "open_run"}

    def declare_actions(self) -> list[ActionSpec]:
        window = self.window

        def has_requests() -> bool:
            return bool(window.document.scenario.requests)

        def can_draw() -> bool:
            network = window.document.scenario.network
            return (
                bool(network.nodes) and window.presenter.shows(network) and not window.workers.is_busy(LANE)
            )

        def has_results() -> bool:
            return can_draw() and window.runner.ready > 0

        return [
            ActionSpec("open_run", "O&pen run…", self._open_run, enabled=has_requests),
            ActionSpec(
                "export_picture", "E&xport picture…", self._picture, icon="image-outline", enabled=can_draw
            ),
            ActionSpec("export_animation", "Export playbac&k…", self._animation, enabled=has_results),
            ActionSpec("export_plots", "Export plots or their &data…", self._plots, enabled=has_results),
        ]

    def attach(self) -> None:
        self._strip = WritingStrip(self.window.workers)
        self.window.add_strip(ReopenedStrip(self.window.runner))
        self.window.add_strip(self._strip)

    @cached_property
    def _picture_dialog(self) -> OptionsDialog[StillOptions]:
        return OptionsDialog("Export picture", StillOptions, self.window)

    @cached_property
    def _animation_dialog(self) -> OptionsDialog[AnimationOptions]:
        return OptionsDialog("Export playback", AnimationOptions, self.window)

    @cached_property
    def _plots_dialog(self) -> OptionsDialog[PlotOptions]:
        return OptionsDialog("Export plots", PlotOptions, self.window)

    def _open_run(self) -> None:
        if path := ask_which(self.window, "Open run", ["Runs (*.json)"]):
            open_run(self.window, path)

    def _picture(self) -> None:
        self.window.playback.pause()
        dialog, canvas = self._picture_dialog, self.window.canvas
        options = dialog.ask(_describe_still, self._is_zoomed())
        if options and (path := self._ask_where(dialog.windowTitle(), "canvas", STILL_FORMATS)):
            backdrop, scene = self._backdrop(dialog.as_zoomed), Scene(canvas.colouring, canvas.journey)
            self._write(path, lambda _: write_still(backdrop, scene, options, path))

    def _animation(self) -> None:
        self.window.playback.pause()
        dialog, timeline = self._animation_dialog, self.window.runner.timeline
        assert timeline is not None

        def describe(options: AnimationOptions) -> str:
            frames = plan_frames(timeline, options)
            seconds = sum(frame.milliseconds for frame in frames) / 1000
            return (
                f"A GIF of {counted(len(frames), 'frame')} that lasts {seconds:,.0f} s. The run has "
                f"{counted(timeline.ready, 'event')}, and the cursor is at {self.window.playback.cursor:,}."
            )

        overlays = self._overlays(timeline)
        options = dialog.ask(describe, self._is_zoomed())
        if options and (path := self._ask_where(dialog.windowTitle(), "playback", ["gif"])):
            backdrop = self._backdrop(dialog.as_zoomed)

            def write(control: Control) -> None:
                write_animation(backdrop, timeline, options, path, control, overlays(control))

            self._write(path, write)

    def _overlays(self, timeline: Timeline) -> Callable[[Control], Callable[[int], Overlay] | None]:
        """For the worker: the prices that the canvas is coloured by, at any cursor. None for loads."""
        shown, settings = self.window.canvas.colouring, settings_shown(self.window.runner)
        changing = self.window.action_set["show_prices"].isChecked()

        def prepare(control: Control) -> Callable[[int], Overlay] | None:
            if not isinstance(shown, Overlay):
                return None
            if not (changing and settings):
                return lambda _: shown
            probe = PriceProbe(timeline, settings, control)
            return lambda cursor: Overlay(shown.title, timeline.resources, probe.prices_at(cursor))

        return prepare

    def _plots(self) -> None:
        dialog, runner = self._plots_dialog, self.window.runner
        timeline, made_by = runner.timeline, runner.run or runner.settings
        assert timeline is not None and made_by is not None
        objective = parse_objective(made_by.objective or "profit")
        title = plots_title(made_by.algorithm, runner.scenario.name)
        options = dialog.ask(lambda chosen: f"{_describe_still(chosen)} For the plots' data, choose CSV.")
        if options and (path := self._ask_where(dialog.windowTitle(), "plots", PLOT_FORMATS)):
            self._write(path, lambda _: write_plots(timeline, objective, title, options, path))

    def _is_zoomed(self) -> bool:
        return self.window.canvas.camera.chosen

    def _backdrop(self, as_zoomed: bool) -> Backdrop:
        picture = self.window.canvas.picture
        view = self.window.canvas.camera.view if as_zoomed and self._is_zoomed() else None
        return Backdrop(picture.geometry, picture.font.family(), view, picture.area.size())

    def _ask_where(self, title: str, ending: str, formats: Sequence[str]) -> Path | None:
        kinds = {f"{kind.upper()} (*.{kind})": f".{kind}" for kind in formats}
        return self.window.files.ask_where(title, ending, kinds)

    def _write(self, path: Path, write: Callable[[Control], None]) -> None:
        def written(_: None) -> None:
            self.window.status.announce(f"Exported {path.name}")

        activity = f"Exporting {path.name}"
        start_reading(self.window.workers, LANE, activity, write, self._strip.show_progress, written)


def _describe_still(options: StillOptions) -> str:
    width, height = options.width * options.scale, options.height * options.scale
    return f"A PNG will have {width:,} × {height:,} pixels. SVG and PDF stay sharp at any size."
