"""How the Help menu joins the window."""

from functools import partial
from typing import ClassVar

from typing_extensions import override

from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.help.about import show_about
from scfp_gui.ui.features.help.shortcuts import ShortcutList
from scfp_gui.ui.widgets.actions import ActionSpec


class Help(Feature):
    """Shows the list of keys and the About box."""

    MENUS: ClassVar[dict[str, str]] = {"&Help": "shortcuts | about"}

    @override
    def declare_actions(self) -> list[ActionSpec]:
        return [
            ActionSpec("shortcuts", "&Keyboard shortcuts", self._show_shortcuts, ("F1",), "keyboard-outline"),
            ActionSpec("about", "&About SCFP", partial(show_about, self.places.parent)),
        ]

    def _show_shortcuts(self) -> None:
        ShortcutList(self.places.parent, self.places.menus.values()).open()
