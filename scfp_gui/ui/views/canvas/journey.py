"""What to show of one request, and when: its plan, apart from any pixels."""

from dataclasses import dataclass, replace
from typing import Literal

from scfp_gui.model import REASONS, Decision, Request, Route, Stage
from scfp_gui.ui.views.canvas.geometry import Geometry
from scfp_gui.ui.views.canvas.tags import Tag
from scfp_gui.ui.views.reasons import REASON_WORDS
from scfp_gui.ui.views.stage_names import stage_names

Outcome = Literal["waiting", "accepted", "rejected", "departing"]

# Time is counted in hops, then scaled to the animation's progress.
_PAUSE_AT_FUNCTION = 0.6


@dataclass(frozen=True)
class Stop:
    """A stage on its node, which traffic reaches at `time`."""

    node: int
    name: str
    function: str | None
    time: float = 0.0


@dataclass(frozen=True)
class Leg:
    """One flow, which leaves at `start` and takes a unit of time for each link. `forward` is link by link."""

    links: tuple[int, ...]
    forward: tuple[bool, ...]
    start: float


@dataclass(frozen=True)
class Journey:
    """The stops and legs of one request, with its caption.

    `candidates` are the nodes where the stages without a stop could go. A `ghost` was never taken.
    """

    outcome: Outcome
    title: str
    detail: str
    stops: tuple[Stop, ...]
    legs: tuple[Leg, ...] = ()
    candidates: tuple[int, ...] = ()
    ghost: bool = False
    tags: tuple[Tag, ...] = ()

    @property
    def duration(self) -> float:
        """How long the animation lasts, in hops."""
        ends = [leg.start + len(leg.links) for leg in self.legs] + [stop.time for stop in self.stops]
        return max(ends, default=0.0) + _PAUSE_AT_FUNCTION

    @property
    def links(self) -> list[int]:
        """The links of all its legs, each as often as it is used."""
        return [link for leg in self.legs for link in leg.links]

    @property
    def has_route(self) -> bool:
        """Whether its stops are those of an embedding, and not just the ends that it asks for."""
        return self.ghost or self.outcome in ("accepted", "departing")

    def stops_by_node(self) -> dict[int, dict[int, Stop]]:
        """Return each node's stops by their numbers, which count from 1 in the order of travel."""
        by_node: dict[int, dict[int, Stop]] = {}
        for number, stop in enumerate(self.stops, 1):
            by_node.setdefault(stop.node, {})[number] = stop
        return by_node


@dataclass(frozen=True)
class Finding:
    """What is known of a request beyond its decision: a caption, an embedding not taken, and tags.

    One with no `detail` only adds its tags.
    """

    detail: str
    ghost: Decision | None = None
    tags: tuple[Tag, ...] = ()
    title: str = ""  # in place of the usual one


def plan_journey(
    geometry: Geometry,
    request: Request,
    decision: Decision | None,
    departing: bool,
    finding: Finding | None = None,
) -> Journey:
    """Lay a request and its decision out in time. A `finding` may put a ghost in their place."""
    if finding is None or not finding.detail:
        journey = _decided(geometry, request, decision, departing)
        return replace(journey, tags=finding.tags) if finding else journey
    journey = _decided(geometry, request, decision, False)
    if finding.ghost:
        ghost = _decided(geometry, request, finding.ghost, False)
        journey = replace(ghost, outcome=journey.outcome, title=journey.title, ghost=True)
    return replace(journey, title=finding.title or journey.title, detail=finding.detail, tags=finding.tags)


def _decided(geometry: Geometry, request: Request, decision: Decision | None, departing: bool) -> Journey:
    if decision is None or decision.hosts is None or not decision.accepted:
        return _unplaced(geometry, request, decision)
    network = geometry.network
    routes = decision.routes or ()
    hosts = {stage: network.node_index[node] for stage, node in decision.hosts.items()}
    stages = {stage.id: stage for stage in request.parts()[0] if stage.id in hosts}
    times = _arrival_times(stages, routes)
    titles = stage_names(request)
    stops = [Stop(hosts[name], titles[name], stages[name].function, times[name]) for name in times]
    legs = [
        _leg(geometry, route, hosts[route.source], times[route.source] + _pause(stages[route.source]))
        for route in routes
        if route.links
    ]
    hops = sum(len(leg.links) for leg in legs)
    in_order = tuple(sorted(stops, key=lambda stop: stop.time))
    if departing:
        return Journey(
            "departing", f"{request.id} leaves", "Its resources are free again.", in_order, tuple(legs)
        )
    detail = f"{_outline(request)} · {hops} {'hop' if hops == 1 else 'hops'}"
    return Journey("accepted", f"{request.id} accepted", detail, in_order, tuple(legs))


def _unplaced(geometry: Geometry, request: Request, decision: Decision | None) -> Journey:
    stops = []
    candidates = set[int]()
    for stage in request.parts()[0]:
        hosts = geometry.possible_hosts(stage)
        if stage.function is None and len(hosts) == 1:
            stops.append(Stop(hosts[0], stage.id, None))
        elif stage.function is not None or stage.hosts is not None:
            candidates.update(hosts)
    if decision is None or decision.reason in (None, "undecided"):
        title = f"{request.id} not decided"
        detail = _outline(request)
        return Journey("waiting", title, detail, tuple(stops), candidates=tuple(candidates))
    assert decision.reason is not None
    title = f"{request.id} rejected: {REASON_WORDS[decision.reason]}"
    detail = REASONS[decision.reason]
    # With no ends to mark, it is shown where the request might have gone, unless that is anywhere.
    if stops or len(candidates) == len(geometry.network.nodes):
        candidates.clear()
    return Journey("rejected", title, detail, tuple(stops), candidates=tuple(candidates))


def _outline(request: Request) -> str:
    if request.kind == "chain":
        return " → ".join(request.chain) or "no functions"
    return f"{request.kind} of {len(request.stages)} stages"


def _pause(stage: Stage) -> float:
    return _PAUSE_AT_FUNCTION if stage.function else 0.0


def _arrival_times(stages: dict[str, Stage], routes: tuple[Route, ...]) -> dict[str, float]:
    """Return when traffic first reaches each stage.

    It starts where no flow enters or, in a cycle, at the first.
    """
    outgoing: dict[str, list[Route]] = {name: [] for name in stages}
    for route in routes:
        outgoing[route.source].append(route)
    entered = {route.target for route in routes}
    due = {name: 0.0 for name in stages if name not in entered}
    times: dict[str, float] = {}
    while len(times) < len(stages):
        name = min(due, key=due.__getitem__) if due else next(name for name in stages if name not in times)
        times[name] = due.pop(name, 0.0)
        for route in outgoing[name]:
            if route.target not in times:
                arrival = times[name] + _pause(stages[name]) + len(route.links)
                due[route.target] = min(arrival, due.get(route.target, arrival))
    return times


def _leg(geometry: Geometry, route: Route, node: int, start: float) -> Leg:
    links = tuple(geometry.network.link_index[link] for link in route.links)
    forward = []
    for source, target in geometry.ends[list(links)].tolist():
        forward.append(source == node)
        node = target if source == node else source
    return Leg(links, tuple(forward), start)
