"""Keeping work and habits: autosave, recent files and the layout of the window."""

from functools import partial
from typing import TYPE_CHECKING, ClassVar

from scfp_gui.ui.actions import ActionSpec
from scfp_gui.ui.feature import Feature
from scfp_gui.ui.safety.autosave import Autosave
from scfp_gui.ui.safety.drops import FileDrops
from scfp_gui.ui.safety.focus import FocusKeeper, focus_panel
from scfp_gui.ui.safety.layout import Layout
from scfp_gui.ui.safety.recent import RecentFiles
from scfp_gui.ui.safety.recovery import RecoveryStrip
from scfp_gui.ui.safety.shortcuts import ShortcutList
from scfp_gui.ui.theme import Theme
from scfp_gui.ui.workers import Workers

if TYPE_CHECKING:
    from scfp_gui.ui.window import MainWindow


class Safety(Feature):
    MENUS: ClassVar[dict[str, str]] = {
        "&File": "open_recent recover",
        "&View": "next_panel previous_panel reset_layout",
        "&Help": "shortcuts",
    }

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._workers = Workers(self)  # Not the window's, whose jobs show in the status line.
        self._autosave = Autosave(window.document, self._workers)
        self._recovery = RecoveryStrip(window, self._autosave, self._workers)
        self._recent = RecentFiles(window.document, window.files)

    def declare_actions(self) -> list[ActionSpec]:
        window = self.window
        return [
            ActionSpec("open_recent", "Open recen&t", lambda: None, submenu=self._recent.fill),
            ActionSpec("recover", "Recover &unsaved work", self._recovery.look_and_focus),
            ActionSpec("next_panel", "Ne&xt panel", partial(focus_panel, window, 1), ("F6",)),
            ActionSpec("previous_panel", "Pre&vious panel", partial(focus_panel, window, -1), ("Shift+F6",)),
            ActionSpec("reset_layout", "&Reset the panels", self._reset_layout),
            ActionSpec("shortcuts", "&Keyboard shortcuts", self._show_shortcuts, ("F1",), "keyboard-outline"),
        ]

    def attach(self) -> None:
        FocusKeeper(self.window)
        window = self.window
        FileDrops(window, window.files)
        window.add_strip(self._recovery)
        self._layout = Layout(window)
        self._layout.restore()
        self._autosave.failed.connect(window.status.showMessage)  # With no time limit: it must be seen.
        window.closing.connect(self._close)
        self._recovery.look()

    def set_theme(self, theme: Theme) -> None:
        self._recovery.set_theme(theme)

    def _reset_layout(self) -> None:
        self._layout.reset()

    def _show_shortcuts(self) -> None:
        ShortcutList(self.window, self.window.menus.values()).open()

    def _close(self) -> None:
        if self.window.isVisible():  # A window can be closed twice.
            self._layout.remember()
        self._workers.shut_down()
        self._autosave.end()
        self._recovery.put_off()
