"""How the Help menu joins the window."""

from functools import partial
from typing import ClassVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QWidget
from typing_extensions import override

from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.help.about import show_about
from scfp_gui.ui.features.help.manual import topic_about
from scfp_gui.ui.features.help.manual_window import ManualWindow
from scfp_gui.ui.features.help.shortcuts import ShortcutList
from scfp_gui.ui.features.help.topics import TOPICS, topic_of
from scfp_gui.ui.widgets.actions import ActionSpec
from scfp_gui.ui.widgets.theme import LIGHT, Theme


class Help(Feature):
    """Shows the manual, the list of keys and the About box."""

    MENUS: ClassVar[dict[str, str]] = {"&Help": "manual help_here shortcuts | about"}

    manual: ManualWindow | None = None
    _theme = LIGHT

    @override
    def declare_actions(self) -> list[ActionSpec]:
        return [
            ActionSpec("manual", "&Manual", self._show_manual, icon="book-open-outline"),
            ActionSpec("help_here", "&Help on this panel", self._help_here, ("F1",), "help-circle-outline"),
            ActionSpec(
                "shortcuts", "&Keyboard shortcuts", self._show_shortcuts, ("Ctrl+/",), "keyboard-outline"
            ),
            ActionSpec("about", "&About SCFP", partial(show_about, self.places.parent)),
        ]

    @override
    def attach(self) -> None:
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._offer_help)
        self.state.help_wanted.connect(self._show_manual)
        self.state.closing.connect(self._close_manual)

    @override
    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        if self.manual is not None:
            self.manual.page.set_theme(theme)

    def _offer_help(self, _old: QWidget | None, new: QWidget | None) -> None:
        """Let the key work in each of our other windows too."""
        action = self.places.actions["help_here"]
        if new is None or not self._is_ours(new):
            return
        window = new.window()
        is_popup = window.windowType() == Qt.WindowType.Popup
        if not is_popup and action not in window.actions():
            window.addAction(action)

    def _is_ours(self, widget: QWidget) -> bool:
        while parent := widget.parentWidget():
            widget = parent
        return widget is self.places.parent.window()

    def _help_here(self) -> None:
        focus = QApplication.focusWidget()
        if focus is None or not self._is_ours(focus):
            focus = self.places.focused_widget()
        topic = topic_of(focus, self.views.canvas, self.places.docks)
        if topic == TOPICS["Algorithm"] and (settings := self.views.algorithm.entered()):
            topic = topic_about(topic, f"`{settings.algorithm}`") or "plugins"
        self._show_manual(topic)

    def _show_manual(self, topic: str = "") -> None:
        """Show it at a topic, or where the reader left it."""
        if self.manual is None:
            self.manual = ManualWindow(self.places.window_area())
            self.manual.page.set_theme(self._theme)
        self.manual.open_at(topic)

    def _close_manual(self) -> None:
        if self.manual is not None:
            self.manual.close()
            self.manual.deleteLater()
            self.manual = None

    def _show_shortcuts(self) -> None:
        ShortcutList(self.places.parent, self.places.menus.values()).open()
