"""How the generators join the window."""

from functools import partial
from typing import ClassVar

from typing_extensions import override

from scfp_gui.analysis.calibration import Generated, make_lively
from scfp_gui.engine.control import Control
from scfp_gui.model import Scenario
from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.generating.generators import Generators
from scfp_gui.ui.jobs.precompiling import searching
from scfp_gui.ui.widgets.actions import ActionSpec

_LANE = "fill-in"
_LIVELY_SPEED = 20  # events a second, at which the network fills in about ten seconds


class Generating(Feature):
    """Generates a network, its capacities and functions, or its requests."""

    MENUS: ClassVar[dict[str, str]] = {
        "&Network": "generate_network provision fill_and_play",
        "Re&quests": "generate_requests",
    }

    @override
    def declare_actions(self) -> list[ActionSpec]:
        dialogs = Generators(self.state.document, self.state.workers, self.places.parent)
        dialogs.remarked.connect(self.state.announce)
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
            ActionSpec("fill_and_play", "Fill in and play", self._fill_and_play, enabled=self._can_fill),
        ]

    def _can_fill(self) -> bool:
        return self.state.has_nodes() and not self.state.workers.is_busy(_LANE)

    def _fill_and_play(self) -> None:
        scenario = self.state.document.scenario
        control = Control()
        work = searching(lambda _: make_lively(scenario, control), control)
        done = partial(self._play, scenario)
        self.state.workers.start(_LANE, "Filling in the network", work, done, interrupt=control.cancel)

    def _play(self, before: Scenario, made: Generated) -> None:
        state = self.state
        if state.document.scenario is not before:
            state.announce("The scenario changed meanwhile, so nothing was filled in.")
            return
        if made.scenario != before:
            state.document.edit("fill in", made.scenario)
        state.playback.rewind()
        state.playback.set_speed(_LIVELY_SPEED)
        state.playback.toggle()
        state.announce(made.remark)
