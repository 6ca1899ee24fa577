"""The actions that belong to the window and its views, and to no feature."""

from functools import partial

from PySide6.QtGui import QUndoStack
from PySide6.QtWidgets import QMainWindow

from scfp_gui.ui.app.focus import focus_panel
from scfp_gui.ui.app.layout import Layout
from scfp_gui.ui.state.playback import Playback
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.files.files import Files
from scfp_gui.ui.views.frame.places import Places
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.widgets.actions import ActionSpec
from scfp_gui.ui.widgets.appearance import Appearance, remember_coastlines


def own_actions(
    window: QMainWindow,
    state: WorkbenchState,
    views: Views,
    places: Places,
    appearance: Appearance,
    layout: Layout,
) -> list[ActionSpec]:
    """Declare the actions for closing, undoing, looking about and playing."""
    return [
        ActionSpec("close", "&Close", window.close, ("Ctrl+W", "Ctrl+Q")),
        ActionSpec("reset_layout", "&Reset the panels", layout.reset),
        ActionSpec("plot_by_time", "Plot by &time", state.axis.toggle, checked=lambda: state.axis.by_time),
        *_history(state.document.history),
        *_navigation(views, places),
        *_themes(appearance),
        *_playback(state.playback, views.files),
    ]


def _history(history: QUndoStack) -> list[ActionSpec]:
    def undo_label() -> str:
        return f"&Undo {history.undoText()}".strip()

    def redo_label() -> str:
        return f"&Redo {history.redoText()}".strip()

    return [
        ActionSpec("undo", undo_label, history.undo, ("Ctrl+Z",), "undo", history.canUndo),
        ActionSpec("redo", redo_label, history.redo, ("Ctrl+Shift+Z", "Ctrl+Y"), "redo", history.canRedo),
    ]


def _navigation(views: Views, places: Places) -> list[ActionSpec]:
    canvas = views.canvas

    def switch_coast() -> None:
        canvas.show_coast(not canvas.shows_coast)
        remember_coastlines(canvas.shows_coast)

    def find_request() -> None:
        places.docks["Requests"].show()
        views.queue.search.setFocus()
        views.queue.search.selectAll()

    return [
        ActionSpec("zoom_in", "Zoom &in", canvas.zoom_in, ("Ctrl++", "Ctrl+="), "magnify-plus-outline"),
        ActionSpec("zoom_out", "Zoom &out", canvas.zoom_out, ("Ctrl+-",), "magnify-minus-outline"),
        ActionSpec("fit", "&Fit the network", canvas.fit, ("Ctrl+0",), "fit-to-screen-outline"),
        ActionSpec("zoom_to_request", "&Zoom to the request", canvas.zoom_to_request, ("Z",)),
        ActionSpec("coastlines", "&Coastlines", switch_coast, checked=lambda: canvas.shows_coast),
        ActionSpec("find_request", "&Find", find_request, ("Ctrl+F",), "magnify"),
        ActionSpec("next_panel", "Ne&xt panel", partial(focus_panel, canvas, places, 1), ("F6",)),
        ActionSpec(
            "previous_panel", "Pre&vious panel", partial(focus_panel, canvas, places, -1), ("Shift+F6",)
        ),
    ]


def _themes(appearance: Appearance) -> list[ActionSpec]:
    def theme(choice: str, label: str) -> ActionSpec:
        choose = partial(appearance.choose, choice)
        return ActionSpec(f"theme_{choice}", label, choose, checked=lambda: appearance.choice == choice)

    return [theme("system", "&System theme"), theme("light", "&Light theme"), theme("dark", "&Dark theme")]


def _playback(playback: Playback, files: Files) -> list[ActionSpec]:
    forward = playback.can_advance
    back = playback.can_go_back

    def stop() -> None:
        playback.stop()
        files.stop_exporting()

    def can_stop() -> bool:
        return playback.can_stop() or files.exporting

    return [
        ActionSpec(
            "play",
            lambda: "&Pause" if playback.playing else "&Play",
            playback.toggle,
            ("Space",),
            lambda: "pause" if playback.playing else "play",
            playback.can_play,
        ),
        ActionSpec("stop", "S&top", stop, ("Esc",), "stop", can_stop),
        ActionSpec("step", "&Step", playback.step, ("Right",), "step-forward", forward),
        ActionSpec("step_back", "Step &back", playback.step_back, ("Left",), "step-backward", back),
        ActionSpec("rewind", "Back to st&art", playback.rewind, ("Ctrl+Left",), "skip-backward", back),
        ActionSpec(
            "run_to_end", "Run to &end", playback.run_to_end, ("Ctrl+Right",), "skip-forward", forward
        ),
    ]
