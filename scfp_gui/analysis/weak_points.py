"""What would become of the requests of one moment if a link, a node or a risk group failed."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from scfp_gui.algorithms import OnlineAlgorithm, Settings, find_algorithm
from scfp_gui.algorithms.online.restoration import Restoration
from scfp_gui.analysis.making_way import Negotiation
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Control, Progress
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.footprint import Footprint, footprint_of
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.outage import Outage, touched_by
from scfp_gui.engine.search import GaveUp, Search
from scfp_gui.engine.task import Task
from scfp_gui.model import Failure, InputError, Network, Scenario
from scfp_gui.model.run import parse_objective


class Suspect(NamedTuple):
    """Something that could fail: a link or a node by its id, or a risk group by its name."""

    kind: Literal["link", "node", "risk"]
    id: str

    def failure(self, network: Network) -> Failure:
        """Return its failure, from time 0 and for ever.

        Args:
            network: The network that has it.
        """
        if self.kind == "risk":
            links, nodes = network.risk_groups[self.id]
            return Failure(self.id, 0.0, links=tuple(links), nodes=tuple(nodes))
        links_and_nodes = ((self.id,), ()) if self.kind == "link" else ((), (self.id,))
        return Failure(self.id, 0.0, None, *links_and_nodes)

    def title(self, network: Network) -> str:
        """Name it as the canvas does.

        Args:
            network: The network that has it.
        """
        if self.kind == "link":
            return network.link_name(network.link_index[self.id])
        return network.node(self.id).name if self.kind == "node" else self.id


@dataclass(frozen=True)
class WeakPoint:
    """The requests that a suspect's failure would hit, as positions in the scenario, by their fate."""

    suspect: Suspect
    restored: list[int]
    lost: list[int]

    @property
    def hit(self) -> int:
        """How many requests it would hit."""
        return len(self.restored) + len(self.lost)

    def bandwidth_lost(self, scenario: Scenario) -> float:
        """Return the sum, over the lost requests, of each one's widest flow.

        Args:
            scenario: The scenario that has the requests.
        """
        flows = (scenario.requests[request].parts()[1] for request in self.lost)
        return sum(max((flow.bandwidth for flow in each), default=0.0) for each in flows)

    def as_json(self) -> dict[str, Any]:
        """Return it as `scfp failures --json` prints it."""
        counts = {"hit": self.hit, "restored": len(self.restored), "lost": len(self.lost)}
        return {self.suspect.kind: self.suspect.id, **counts}


class Aftermath(NamedTuple):
    """One failure played out: all that is then down, the loads, and the new embeddings by request."""

    point: WeakPoint
    outage: Outage
    loads: Floats
    embeddings: dict[int, Embedding]
    touched_before: dict[int, frozenset[int]]

    @property
    def detours(self) -> tuple[int, ...]:
        """The links that requests have moved to."""
        links = {
            link
            for request, embedding in self.embeddings.items()
            for route in embedding.routes.values()
            for link in route
            if link not in self.touched_before[request]
        }
        return tuple(sorted(links))


def find_weak_points(
    timeline: Timeline,
    settings: Settings,
    cursor: int,
    control: Control | None = None,
    network: Network | None = None,
    others_move: bool = False,
) -> list[WeakPoint]:
    """Fail each link, node and risk group alone, besides what is down already.

    Args:
        timeline: The run, laid out in time.
        settings: The run's settings. An algorithm whose prices follow from the loads alone places the
            requests again itself. For any other, each takes the cheapest embedding that is left.
        cursor: The moment, as the number of events shown.
        control: It hears of progress, and can cancel the work.
        network: The run's network, if its risk groups have been edited since.
        others_move: Whether requests that are not hit may move to make room, as a plan assumes.

    Returns:
        All of them: those that lose the most requests first, and then those that hit the most.

    Raises:
        Stopped: If it was cancelled.
    """
    control = control or Control()
    network = network or timeline.scenario.network
    drill = Drill(timeline, settings, cursor, control, network)
    suspects = suspects_of(network)
    points = []
    for done, suspect in enumerate(suspects):
        control.check()
        control.report(Progress("Trying each failure", done / len(suspects)))
        points.append(drill.fail(suspect, others_move).point)
    return sorted(points, key=lambda point: (-len(point.lost), -point.hit))


def suspects_of(network: Network) -> list[Suspect]:
    """List a network's links, nodes and risk groups."""
    links = [Suspect("link", link.id) for link in network.links]
    nodes = [Suspect("node", node.id) for node in network.nodes]
    return [*links, *nodes, *(Suspect("risk", name) for name in network.risk_groups)]


def busiest_cursor(timeline: Timeline) -> int:
    """Return the last cursor at which the most requests are active."""
    return timeline.ready - int(np.argmax(timeline.active[timeline.ready :: -1]))


class Drill:
    """One moment of a run, on which failures are tried and then undone. It is for one thread at a time."""

    def __init__(
        self, timeline: Timeline, settings: Settings, cursor: int, control: Control, network: Network
    ) -> None:
        self._network = network
        resources = timeline.resources
        objective = parse_objective(settings.objective or "profit")
        outage = timeline.outage_at(cursor)
        self._timeline = timeline
        self._already_down = outage.failures if outage else ()
        self._search = Search(resources, control)
        self._ledger = Ledger(resources, objective)
        kind, parameters = _restorer_for(settings)
        self._algorithm = kind(self._search, self._ledger, objective, parameters, settings.seed)
        self._footprints: dict[int, Footprint] = {}
        self._touched: dict[int, frozenset[int]] = {}
        self._tasks: dict[int, Task] = {}
        self._users: dict[int, list[int]] = defaultdict(list)
        for request in timeline.holders_at(cursor):
            control.check()
            self._hold(request, cursor)
        self._ledger.peak[:] = timeline.peaks_at(cursor)

    def fail(self, suspect: Suspect, others_move: bool = False) -> Aftermath:
        """Play one failure out by the rules of a run, and then move others if allowed. Raises Stopped."""
        resources = self._timeline.resources
        ledger = self._ledger
        outage = Outage(resources, [*self._already_down, suspect.failure(self._network)])
        users = {request for resource in outage.closed for request in self._users.get(resource, ())}
        hit = sorted(users, key=self._timeline.schedule.arrival_event.item)
        embeddings = {}
        with ledger.on_trial():
            for request in hit:
                ledger.remove(self._footprints[request])
            ledger.set_outage(outage)
            self._algorithm.loads_changed(np.arange(len(resources)))
            for request in hit:
                if embedding := self._place_again(request):
                    embeddings[request] = embedding
                    ledger.add(embedding.footprint)
                    self._algorithm.loads_changed(embedding.footprint.resources)
            lost = [request for request in hit if request not in embeddings]
            point = WeakPoint(suspect, list(embeddings), lost)
            aftermath = Aftermath(point, outage, ledger.load.copy(), embeddings, self._touched)
            return self._after_making_way(aftermath, hit) if others_move and lost else aftermath

    def _after_making_way(self, before: Aftermath, hit: list[int]) -> Aftermath:
        """Return a better aftermath if moving others gives one. It changes the ledger."""
        held = self._footprints | {request: each.footprint for request, each in before.embeddings.items()}
        for request in before.point.lost:
            del held[request]
        negotiation = Negotiation(self._search, self._ledger, held, self._task_of)
        left_out = negotiation.fit(before.point.lost, hit)
        if left_out is None or len(left_out) >= len(before.point.lost):
            return before
        restored = [request for request in hit if request not in left_out]
        lost = [request for request in hit if request in left_out]
        embeddings = {
            request: before.embeddings[request] for request in restored if request in before.embeddings
        }
        return before._replace(
            point=WeakPoint(before.point.suspect, restored, lost),
            loads=self._ledger.load.copy(),
            embeddings=embeddings | negotiation.moved,
        )

    def _task_of(self, request: int) -> Task:
        if request not in self._tasks:
            self._tasks[request] = self._search.prepare(self._timeline.scenario.requests[request])
        return self._tasks[request]

    def _hold(self, request: int, cursor: int) -> None:
        timeline = self._timeline
        held = timeline.embedding_at(request, cursor)
        assert held is not None
        self._footprints[request] = footprint_of(
            timeline.resources, timeline.scenario.requests[request], held
        )
        self._ledger.add(self._footprints[request])
        self._touched[request] = touched_by(self._network, held)
        for resource in self._touched[request]:
            self._users[resource].append(request)

    def _place_again(self, request: int) -> Embedding | None:
        with suppress(GaveUp):
            embedding = self._algorithm.embed(self._task_of(request))
            return embedding if embedding and self._algorithm.admits(embedding) else None
        return None


def _restorer_for(settings: Settings) -> tuple[type[OnlineAlgorithm], Any]:
    """Return the run's own algorithm and its parameters, unless it remembers what a trial would spoil."""
    with suppress(InputError):  # one that is not installed here
        kind = find_algorithm(settings.algorithm)
        if issubclass(kind, OnlineAlgorithm) and kind.is_built_in() and not kind.remembers:
            return kind, kind.Parameters.parse(settings.parameters)
    return Restoration, None
