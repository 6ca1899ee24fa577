"""Joins capacity planning to the window."""

from functools import cached_property
from typing import ClassVar

from typing_extensions import override

from scfp_gui.editing.pricing import Pricing
from scfp_gui.model import Scenario
from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.planning.panel import PlanPanel
from scfp_gui.ui.views.dialogs.generator import GeneratorDialog, Recipe
from scfp_gui.ui.views.frame.places import ITEM_MENU
from scfp_gui.ui.widgets.actions import ActionSpec

_PLAN = "Plan"


class _PricingDialog(GeneratorDialog):
    VERB = "Set"


class Planning(Feature):
    """Gives links and servers upgrades, and finds the cheapest that serve every request."""

    MENUS: ClassVar[dict[str, str]] = {
        ITEM_MENU: "price_upgrades",
        "&What if": "price_upgrades plan_upgrades",
    }

    @override
    def declare_actions(self) -> list[ActionSpec]:
        state = self.state
        return [
            ActionSpec("price_upgrades", "&Upgrades for sale…", self._open_pricing, enabled=state.has_nodes),
            ActionSpec("plan_upgrades", "&Plan", self._plan, ("Alt+7",), "cart-outline", state.has_requests),
        ]

    @override
    def attach(self) -> None:
        self._panel = PlanPanel(self.state, self.views.presenter)
        self.places.add_hidden_tab(_PLAN, self._panel).visibilityChanged.connect(self._panel.set_in_front)
        self._selected: tuple[frozenset[str], frozenset[str]] = frozenset(), frozenset()

    @cached_property
    def _pricing(self) -> GeneratorDialog:
        summary = "What a plan may buy. To change or remove one upgrade, use More fields in the inspector."
        recipe = Recipe("", summary, Pricing, self._priced)
        return _PricingDialog(
            "Upgrades for sale", [recipe], self.state.document, self.state.workers, self.places.parent
        )

    def _priced(self, pricing: Pricing, scenario: Scenario) -> Scenario:
        return pricing.apply(scenario, *self._selected)

    def _open_pricing(self) -> None:
        selection = self.state.selection
        self._selected = selection.nodes, selection.links
        self._pricing.choose("where", "selected" if len(selection) else "all")
        if len(selection):
            self._pricing.choose("of", "links" if selection.links else "servers")
        self._pricing.open()

    def _plan(self) -> None:
        self.places.go_to(_PLAN)
        self._panel.start()
