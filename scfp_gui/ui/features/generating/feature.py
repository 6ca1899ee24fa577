"""How the generators join the window."""

from typing import ClassVar

from typing_extensions import override

from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.generating.generators import Generators
from scfp_gui.ui.widgets.actions import ActionSpec


class Generating(Feature):
    """Generates a network, its capacities and functions, or its requests."""

    MENUS: ClassVar[dict[str, str]] = {
        "&Network": "generate_network provision",
        "Re&quests": "generate_requests",
    }

    @override
    def declare_actions(self) -> list[ActionSpec]:
        dialogs = Generators(self.state.document, self.state.workers, self.places.parent)
        has_nodes = self.state.has_nodes
        return [
            ActionSpec(
                "generate_network", "&Generate network…", dialogs.network, ("Ctrl+Shift+N",), "graph-outline"
            ),
            ActionSpec(
                "provision", "&Capacities and functions…", dialogs.provision, ("Ctrl+K",), "server", has_nodes
            ),
            ActionSpec(
                "generate_requests",
                "&Generate requests…",
                dialogs.requests,
                ("Ctrl+G",),
                "playlist-plus",
                has_nodes,
            ),
        ]
