"""Joins the catalogue and the services to the window."""

from functools import cached_property
from typing import ClassVar

from typing_extensions import override

from scfp_gui.generators.services import split_into_services
from scfp_gui.model import Scenario
from scfp_gui.model.wording import counted, some_of
from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.definitions.dialogs import CatalogueDialog, ServicesDialog
from scfp_gui.ui.state.large_edits import work_out
from scfp_gui.ui.widgets.actions import ActionSpec


class Defining(Feature):
    """Edits the catalogue of functions and the services, and turns a traffic matrix into services."""

    MENUS: ClassVar[dict[str, str]] = {
        "&Network": "edit_catalogue",
        "Re&quests": "edit_services split_demands",
    }

    @override
    def declare_actions(self) -> list[ActionSpec]:
        return [
            ActionSpec("edit_catalogue", "Catalogue of f&unctions…", lambda: self._catalogue.open()),
            ActionSpec("edit_services", "&Services…", lambda: self._services.open()),
            ActionSpec(
                "split_demands", "S&plit demands into services", self._split, enabled=self._has_requests
            ),
        ]

    @cached_property
    def _catalogue(self) -> CatalogueDialog:
        return CatalogueDialog(self.state, self.places.parent)

    @cached_property
    def _services(self) -> ServicesDialog:
        return ServicesDialog(self.state, self.places.parent)

    def _has_requests(self) -> bool:
        return bool(self.state.document.scenario.requests)

    def _split(self) -> None:
        work_out(self.state, "split the demands", split_into_services, self._take_split)

    def _take_split(self, scenario: Scenario) -> None:
        self.state.document.edit("split demands", scenario)
        names = some_of(list(scenario.service_names))
        self.state.announce(f"There are now {counted(len(scenario.requests), 'request')}, of {names}.")
