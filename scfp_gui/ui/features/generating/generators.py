"""The three generator dialogs: a network, its capacities and functions, and requests."""

from functools import partial
from math import expm1
from typing import Annotated, Any

from msgspec import Meta
from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from scfp_gui.analysis.calibration import LIVELY_ACCEPTANCE, Acceptance, CalibratedWorkload
from scfp_gui.generators import TOPOLOGIES, Provisioning, Topology, Workload
from scfp_gui.generators.overruling import make_way, reaches
from scfp_gui.generators.provisioning import asked_functions
from scfp_gui.generators.resources import servers
from scfp_gui.generators.services import ALL_SERVICES
from scfp_gui.model import InputError, Network, Scenario, Units, replace
from scfp_gui.model.amounts import brief_text
from scfp_gui.model.wording import counted
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.state.document import Document
from scfp_gui.ui.views.dialogs.generator import GeneratorDialog, Recipe

_MOST_PREVIEWED = 40_000  # Nodes and links. Building cannot be interrupted, and each key starts it anew.
_REQUEST_OPTIONS = {
    "": ("count", "acceptance", "endpoints", "append"),
    "Time": ("arrival_rate", "lifetime"),
    "Chains": ("min_length", "max_length", "functions", "shape", "separate"),
    "Demands": ("bandwidth", "load", "spread", "bandwidth_change", "profit", "needs"),
    "Limits": ("max_hops", "max_delay", "max_stretch", "max_flow_hops", "max_flow_delay"),
    "Chance": ("seed",),
}
_SERVICE_OPTIONS = {
    "": ("services", "count", "acceptance", "endpoints", "append"),
    "Time": ("arrival_rate", "lifetime"),
    "Demands": ("service_scale", "spread"),
    "Chance": ("seed",),
}
_FOLDED_PROVISIONS = {
    "Links": ("link_cost", "link_delay"),
    "Servers": ("pool_capacity", "node_cost", "node_resources", "fixed_cost"),
    "Every function": ("function_delay", "instance_size", "instance_cost"),
    "Chance": ("spread", "seed"),
}


class _Requests(CalibratedWorkload, frozen=True, kw_only=True):
    """The dialog's options. Unlike a script, it calibrates unless told not to."""

    acceptance: Acceptance = LIVELY_ACCEPTANCE


class _ServiceRequests(_Requests, frozen=True, kw_only=True):
    """The dialog's options where the scenario defines services."""

    services: Annotated[
        str, Meta(title="Services", description='Names with commas between, or "all".', min_length=1)
    ] = ALL_SERVICES


class Generators(QObject):
    """Opens the generators' dialogs. Each is kept once made, so it has the options last used."""

    remarked = Signal(str)

    def __init__(self, document: Document, workers: Workers, window: QWidget) -> None:
        super().__init__(window)
        self._document = document
        self._workers = workers
        self._window = window
        self._dialogs: dict[tuple[str, int], GeneratorDialog] = {}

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
        folded = {name for names in _FOLDED_PROVISIONS.values() for name in names}
        leading = [option.name for option in Provisioning.describe() if option.name not in folded]
        groups = {"": leading, **_FOLDED_PROVISIONS}
        recipe = Recipe("", summary, Provisioning, _provision, outlook=_reach, folded=groups)
        self._open("Capacities and functions", [recipe])

    def requests(self) -> None:
        """Open the dialog that draws random requests."""
        drawing = partial(Recipe, apply=None, outlook=_outlook, search=_Requests.apply)
        summary = "Random chains of this network's functions."
        recipes = [drawing("Random chains", summary, _Requests, folded=_REQUEST_OPTIONS)]
        if self._document.scenario.services:
            summary = "Requests of this scenario's services, each with its share of the traffic."
            recipes.insert(0, drawing("From services", summary, _ServiceRequests, folded=_SERVICE_OPTIONS))
        self._open("Generate requests", recipes)

    def _open(self, title: str, recipes: list[Recipe]) -> None:
        key = title, len(recipes)
        if key not in self._dialogs:
            self._dialogs[key] = GeneratorDialog(title, recipes, self._document, self._workers, self._window)
            self._dialogs[key].remarked.connect(self.remarked)
        self._dialogs[key].open()


def _build(topology: Any, scenario: Scenario) -> Scenario:
    network = replace(topology.build(), functions=scenario.network.functions)
    return replace(scenario, network=network, requests=(), failures=(), name=topology.title)


def _preview(topology: Topology, _: Scenario) -> Network:
    nodes, links = topology.size()
    if nodes + links > _MOST_PREVIEWED:
        raise InputError(f"{nodes:,} nodes and {links:,} links are too many to draw as you type.")
    return topology.build()


def _provision(provisioning: Provisioning, scenario: Scenario) -> Scenario:
    network = scenario.network
    provisioning.check_file_size(network, scenario.requests)
    cleared = make_way(provisioning, network)
    if network.function_names and not cleared.function_names and provisioning.functions is None:
        names = dict.fromkeys((*network.function_names, *asked_functions(scenario.requests)))
        provisioning = replace(provisioning, functions=",".join(names))
    filled = provisioning.apply(cleared, scenario.requests)
    if filled == network:
        raise InputError("Nothing would change. Type another value, or tick Overwrite to draw all anew.")
    return replace(scenario, network=filled)


def _reach(provisioning: Provisioning, scenario: Scenario) -> str:
    if provisioning.overwrite:
        return "All capacities and functions are replaced."
    titles = {parameter.name: parameter.title for parameter in Provisioning.describe()}
    sentences = []
    for reach in reaches(provisioning, scenario.network):
        title = titles[reach.option]
        everything = counted(reach.total, reach.noun)
        if reach.gaps:
            sentences.append(f"{title} fills {reach.gaps:,} of {everything}; for all, tick Overwrite.")
        else:
            sentences.append(f"{title} replaces what the {everything} have.")
    return " ".join(sentences) or "What the network lacks is filled in, and the rest stays."


def _outlook(workload: CalibratedWorkload, scenario: Scenario) -> str:
    sentences = [_timing(workload, scenario.units)]
    ends = len(servers(scenario.network))
    nodes = len(scenario.network.nodes)
    if scenario.requests:
        verb = "follow" if workload.append else "replace"
        sentences.append(f"They {verb} the {counted(len(scenario.requests), 'request')} in the queue.")
    if workload.endpoints in ("servers", "gravity") and 1 < ends < nodes:
        sentences.append(f"Only {ends:,} of the {nodes:,} nodes send or receive: see Endpoints.")
    if workload.acceptance is not None and not workload.can_calibrate:
        sentences.append("The demands are given, so they are not sized to the share that fits.")
    return " ".join(sentences)


def _timing(workload: Workload, units: Units) -> str:
    span = workload.count / workload.arrival_rate
    arrivals = f"They arrive over about {brief_text(span)} {units.name_of('time') or 'units of time'}"
    if workload.lifetime is None:
        return f"{arrivals}, and never leave."
    # The mean number in a queue with unlimited servers that starts empty.
    busiest = workload.arrival_rate * workload.lifetime * -expm1(-span / workload.lifetime)
    return f"{arrivals}, and about {busiest:,.0f} overlap."
