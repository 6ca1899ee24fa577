"""The three generator dialogs: a network, its capacities and functions, and requests."""

from math import expm1
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from scfp_gui.generators import TOPOLOGIES, Provisioning, Topology, Workload
from scfp_gui.generators.resources import servers
from scfp_gui.model import InputError, Network, Scenario, replace
from scfp_gui.model.amounts import brief_text
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.state.document import Document
from scfp_gui.ui.views.dialogs.generator import GeneratorDialog, Recipe

_MOST_PREVIEWED = 40_000  # Nodes and links. Building cannot be interrupted, and each key starts it anew.


class Generators(QObject):
    """Opens the generators' dialogs. Each is kept once made, so it has the options last used."""

    def __init__(self, document: Document, workers: Workers, window: QWidget) -> None:
        super().__init__(window)
        self._document = document
        self._workers = workers
        self._window = window
        self._dialogs: dict[str, GeneratorDialog] = {}

    def network(self) -> None:
        """Open the dialog that builds a new network."""
        recipes = [
            Recipe(
                kind.title,
                f"{kind.summary}\nIt replaces the network and its requests.",
                kind,
                _build,
                _preview,
            )
            for kind in TOPOLOGIES.values()
        ]
        self._open("Generate network", recipes)

    def provision(self) -> None:
        """Open the dialog that gives the network capacities and functions."""
        summary = "Give the links and nodes capacities, and choose how many nodes offer each function."
        self._open("Capacities and functions", [Recipe("", summary, Provisioning, _provision)])

    def requests(self) -> None:
        """Open the dialog that draws random requests."""
        summary = "Random chains of this network's functions. They replace the requests in the queue."
        self._open("Generate requests", [Recipe("", summary, Workload, _draw_requests, outlook=_outlook)])

    def _open(self, title: str, recipes: list[Recipe]) -> None:
        if title not in self._dialogs:
            self._dialogs[title] = GeneratorDialog(
                title, recipes, self._document, self._workers, self._window
            )
        self._dialogs[title].open()


def _build(topology: Any, scenario: Scenario) -> Scenario:
    return replace(scenario, network=topology.build(), requests=(), name=topology.title)


def _preview(topology: Topology, _: Scenario) -> Network:
    nodes, links = topology.size()
    if nodes + links > _MOST_PREVIEWED:
        raise InputError(f"{nodes:,} nodes and {links:,} links are too many to draw as you type.")
    return topology.build()


def _provision(provisioning: Provisioning, scenario: Scenario) -> Scenario:
    provisioning.check_file_size(scenario.network, scenario.requests)
    return replace(scenario, network=provisioning.apply(scenario.network, scenario.requests))


def _outlook(workload: Workload, scenario: Scenario) -> str:
    ends = len(servers(scenario.network))
    nodes = len(scenario.network.nodes)
    if workload.endpoints == "servers" and 1 < ends < nodes:
        return f"{_timing(workload)} Only {ends:,} of the {nodes:,} nodes send or receive: see Endpoints."
    return _timing(workload)


def _timing(workload: Workload) -> str:
    span = workload.count / workload.arrival_rate
    arrivals = f"They arrive over about {brief_text(span)} units of time"
    if workload.lifetime is None:
        return f"{arrivals}, and never leave."
    # The mean number in a queue with unlimited servers that starts empty.
    busiest = workload.arrival_rate * workload.lifetime * -expm1(-span / workload.lifetime)
    return f"{arrivals}, and about {busiest:,.0f} overlap."


def _draw_requests(workload: Workload, scenario: Scenario) -> Scenario:
    workload.check_file_size(scenario.network)
    return replace(scenario, requests=workload.generate(scenario.network))
