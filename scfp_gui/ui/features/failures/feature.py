"""Joins failures and the weak points to the window."""

from functools import cached_property, partial
from typing import ClassVar

from typing_extensions import override

from scfp_gui.generators import Breakdowns
from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.failures.dialogs import FailuresDialog, RisksDialog
from scfp_gui.ui.features.failures.now import fail_now, failures_of_selection, repair_now
from scfp_gui.ui.features.failures.weak_points import WeakPoints
from scfp_gui.ui.views.dialogs.generator import GeneratorDialog, Recipe
from scfp_gui.ui.views.frame.places import ITEM_MENU
from scfp_gui.ui.widgets.actions import ActionSpec

_WEAK_POINTS = "Weak points"


class Failing(Feature):
    """Fails and repairs the selection, edits and draws failures, and finds the weak points."""

    MENUS: ClassVar[dict[str, str]] = {
        ITEM_MENU: "fail_now repair_now",
        "&What if": "fail_now repair_now | edit_failures generate_failures edit_risks | weak_points",
    }

    @override
    def declare_actions(self) -> list[ActionSpec]:
        state = self.state
        return [
            ActionSpec(
                "fail_now", "Fail &now", partial(fail_now, state), (), "lan-disconnect", self._can_fail
            ),
            ActionSpec("repair_now", "&Repair now", partial(repair_now, state), enabled=self._can_repair),
            ActionSpec("edit_failures", "&Failures…", lambda: self._failures.open(), enabled=state.has_nodes),
            ActionSpec(
                "generate_failures",
                "&Generate failures…",
                lambda: self._generator.open(),
                enabled=state.has_nodes,
            ),
            ActionSpec("edit_risks", "Ris&k groups…", lambda: self._risks.open(), enabled=state.has_nodes),
            ActionSpec(
                "weak_points", "&Weak points", self._find, ("Alt+6",), enabled=state.playback.can_play
            ),
        ]

    @override
    def attach(self) -> None:
        self._panel = WeakPoints(self.state, self.views.presenter)
        self.places.add_hidden_tab(_WEAK_POINTS, self._panel).visibilityChanged.connect(
            self._panel.set_in_front
        )
        for signal in (self.state.selection.changed, self.state.moment.moved):
            signal.connect(self._enable)

    @cached_property
    def _failures(self) -> FailuresDialog:
        return FailuresDialog(self.state, self.places.parent)

    @cached_property
    def _risks(self) -> RisksDialog:
        return RisksDialog(self.state, self.places.parent)

    @cached_property
    def _generator(self) -> GeneratorDialog:
        summary = "Each link, node or risk group fails and is repaired at random, whatever the others do."
        recipe = Recipe("", summary, Breakdowns, Breakdowns.apply)
        return GeneratorDialog(
            "Generate failures", [recipe], self.state.document, self.state.workers, self.places.parent
        )

    def _can_fail(self) -> bool:
        return bool(len(self.state.selection)) and self.state.moment.timeline is not None

    def _can_repair(self) -> bool:
        return bool(failures_of_selection(self.state))

    def _enable(self) -> None:
        self.places.actions["fail_now"].setEnabled(self._can_fail())
        self.places.actions["repair_now"].setEnabled(self._can_repair())

    def _find(self) -> None:
        self.places.go_to(_WEAK_POINTS)
        self._panel.look()
