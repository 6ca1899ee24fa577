"""Every action of the window, declared once, and where each appears."""

from functools import partial
from typing import TYPE_CHECKING

from scfp_gui.ui.actions import ActionSpec
from scfp_gui.ui.dialogs.about import show_about

if TYPE_CHECKING:
    from scfp_gui.ui.window import MainWindow

# Features add their own actions at each *, unless they are named here.
MENUS = {
    "&File": (
        "new open import import_again * | save save_as save_run | "
        "export_picture export_animation export_plots export export_model | close"
    ),
    "&Edit": "undo redo | *",
    "&View": "zoom_in zoom_out fit | * | theme_system theme_light theme_dark |",
    "&Network": "generate_network provision | *",
    "Re&quests": "generate_requests | * | find_request",
    "&Run": "play stop | step step_back | rewind run_to_end | *",
    "&Help": "* | about",
}
TOOLBAR = (
    "new open save | undo redo | generate_network provision generate_requests | algorithm | "
    "rewind step_back play step run_to_end stop speed | busiest_moment"
)


def declare_actions(window: "MainWindow") -> list[ActionSpec]:
    return [*_file(window), *_edit(window), *_view(window), *_run(window)]


def _file(window: "MainWindow") -> list[ActionSpec]:
    files, runner = window.files, window.runner

    def idle() -> bool:
        return not window.workers.is_busy("save")

    def can_export() -> bool:
        return bool(window.document.scenario.requests) and not files.exporting

    def save_run() -> None:
        if runner.run:
            files.save_run(runner.run)

    return [
        ActionSpec("new", "&New", files.new, ("Ctrl+N",), "file-outline"),
        ActionSpec("open", "&Open…", files.open, ("Ctrl+O",), "folder-open-outline"),
        ActionSpec("save", "&Save", files.save, ("Ctrl+S",), "content-save-outline", idle),
        ActionSpec("save_as", "Save &as…", files.save_as, ("Ctrl+Shift+S",), enabled=idle),
        ActionSpec("save_run", "Save &run…", save_run, enabled=lambda: idle() and runner.run is not None),
        ActionSpec("export_model", "Export &model…", window.export_model, enabled=can_export),
        ActionSpec("close", "&Close", window.close, ("Ctrl+W", "Ctrl+Q")),
        ActionSpec("about", "&About SCFP", partial(show_about, window)),
    ]


def _edit(window: "MainWindow") -> list[ActionSpec]:
    history, generators = window.document.history, window.generators

    def has_nodes() -> bool:
        return bool(window.document.scenario.network.nodes)

    def undo_label() -> str:
        return f"&Undo {history.undoText()}".strip()

    def redo_label() -> str:
        return f"&Redo {history.redoText()}".strip()

    return [
        ActionSpec("undo", undo_label, history.undo, ("Ctrl+Z",), "undo", history.canUndo),
        ActionSpec("redo", redo_label, history.redo, ("Ctrl+Shift+Z", "Ctrl+Y"), "redo", history.canRedo),
        ActionSpec(
            "generate_network", "&Generate network…", generators.network, ("Ctrl+Shift+N",), "graph-outline"
        ),
        ActionSpec(
            "provision", "&Capacities and functions…", generators.provision, ("Ctrl+K",), "server", has_nodes
        ),
        ActionSpec(
            "generate_requests",
            "&Generate requests…",
            generators.requests,
            ("Ctrl+G",),
            "playlist-plus",
            has_nodes,
        ),
        ActionSpec("find_request", "&Find", window.find_request, ("Ctrl+F",), "magnify"),
    ]


def _view(window: "MainWindow") -> list[ActionSpec]:
    canvas, appearance = window.canvas, window.appearance

    def theme(choice: str, label: str) -> ActionSpec:
        choose = partial(appearance.choose, choice)
        return ActionSpec(f"theme_{choice}", label, choose, checked=lambda: appearance.choice == choice)

    return [
        ActionSpec("zoom_in", "Zoom &in", canvas.zoom_in, ("Ctrl++", "Ctrl+="), "magnify-plus-outline"),
        ActionSpec("zoom_out", "Zoom &out", canvas.zoom_out, ("Ctrl+-",), "magnify-minus-outline"),
        ActionSpec("fit", "&Fit the network", canvas.fit, ("Ctrl+0",), "fit-to-screen-outline"),
        theme("system", "&System theme"),
        theme("light", "&Light theme"),
        theme("dark", "&Dark theme"),
    ]


def _run(window: "MainWindow") -> list[ActionSpec]:
    playback = window.playback
    forward, back = playback.can_advance, playback.can_go_back

    def stop() -> None:
        playback.stop()
        window.files.stop_exporting()

    def can_stop() -> bool:
        return playback.can_stop() or window.files.exporting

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
