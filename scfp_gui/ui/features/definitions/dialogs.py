"""The dialogs for the catalogue of functions and for the services."""

from collections.abc import Iterable, Mapping, Sequence

from PySide6.QtWidgets import QWidget
from typing_extensions import override

from scfp_gui.editing import definitions
from scfp_gui.editing.definitions import Row, function_cells, service_cells
from scfp_gui.generators.presets import FUNCTION_PRESETS
from scfp_gui.generators.services import preset_services
from scfp_gui.model import Network, Scenario
from scfp_gui.model.wording import quoted, some_of
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.dialogs.table import TableDialog

_SERVICES_WIDTH = 860


class CatalogueDialog(TableDialog):
    """Edits the catalogue. It lists every function that a node offers, with an entry or not."""

    TITLE = "Catalogue of functions"
    SUMMARY = (
        "A function with an instance size runs as whole instances, which requests share. "
        "Each takes that much of its node, and the most that a node runs at one time are paid for."
    )
    NOUN = "function"
    FIELDS = definitions.CATALOGUE_FIELDS

    @override
    def rows_of(self, scenario: Scenario) -> list[Row]:
        network = scenario.network
        names = dict.fromkeys((*network.functions, *network.function_names))
        return [
            Row(name, function_cells(network.function_type(name), scenario.units), name) for name in names
        ]

    @override
    def presets_for(self, scenario: Scenario) -> Mapping[str, Sequence[str]]:
        return {name: function_cells(kind, scenario.units) for name, kind in FUNCTION_PRESETS.items()}

    @override
    def remark_on(self, scenario: Scenario, rows: Sequence[Row]) -> str:
        network = self.edited(Scenario(scenario.network, units=scenario.units), rows).network
        for name, kind in network.functions.items():
            capacities = [node.capacity for node in network.nodes if node.pool_for(name)]
            size = kind.instance_size or 0
            if capacities and all(capacity is not None and capacity < size for capacity in capacities):
                return f"No node that offers {quoted(name)} has room for one instance."
        return _unoffered(network, network.functions)

    @override
    def edited(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        return definitions.with_catalogue(scenario, rows)


class ServicesDialog(TableDialog):
    """Edits the services."""

    TITLE = "Services"
    SUMMARY = (
        "Each row is one typical request of a service. Generate requests draws from them, and Split demands "
        "divides a traffic matrix by their shares. Requests in the queue keep their values."
    )
    NOUN = "service"
    FIELDS = definitions.SERVICE_FIELDS

    def __init__(self, state: WorkbenchState, parent: QWidget) -> None:
        super().__init__(state, parent)
        self.resize(_SERVICES_WIDTH, self.height())

    @override
    def rows_of(self, scenario: Scenario) -> list[Row]:
        return [
            Row(name, service_cells(each, scenario.units), name) for name, each in scenario.services.items()
        ]

    @override
    def presets_for(self, scenario: Scenario) -> Mapping[str, Sequence[str]]:
        presets = preset_services(scenario.units)
        return {name: service_cells(service, scenario.units) for name, service in presets.items()}

    @override
    def remark_on(self, scenario: Scenario, rows: Sequence[Row]) -> str:
        services = definitions.read_services(scenario, rows)[0].values()
        if not services:
            return "No services yet. Add one, or start from the presets."
        needed = {name for service in services for name in service.needs or ()}
        if lacking := sorted(needed.difference(scenario.network.resource_names)):
            return f"No node has any {some_of(lacking)} yet."
        return _unoffered(scenario.network, (name for service in services for name in service.chain))

    @override
    def edited(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        return definitions.with_services(scenario, rows)


def _unoffered(network: Network, functions: Iterable[str]) -> str:
    names = [
        name for name in dict.fromkeys(functions) if not any(node.pool_for(name) for node in network.nodes)
    ]
    return f"No node offers {some_of(names)} yet." if names else ""
