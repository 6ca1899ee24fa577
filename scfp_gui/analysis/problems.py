"""What is likely to be a mistake in a valid scenario, found without running anything."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from math import inf

from scfp_gui.model import Link, Network, Node, Request, Scenario, Stage, Units
from scfp_gui.model.units import FurtherResource
from scfp_gui.model.wording import counted, some_of

_MOST_PARTS = 20


@dataclass(frozen=True)
class Problem:
    """Something that is wrong with a scenario.

    `nodes` and `links` are the ids of the cause, and `requests` the indexes of those that it hits.

    A `blocking` problem means that these requests cannot be served within the capacities.
    """

    message: str
    blocking: bool = False
    nodes: tuple[str, ...] = ()
    links: tuple[str, ...] = ()
    requests: tuple[int, ...] = ()


Cause = tuple[str, tuple[str, ...]]  # What is wrong, and at which nodes.


def find_problems(scenario: Scenario, stopped: Callable[[], bool] = lambda: False) -> list[Problem]:
    """List what is wrong with a scenario.

    Blocking problems come first. Once `stopped()` is true, the answer is cut short.
    """
    checker = _RequestChecker(scenario.network, scenario.units)
    hit: dict[tuple[Cause, bool], list[int]] = defaultdict(list)
    for index, request in enumerate(scenario.requests):
        if stopped():
            break
        for cause in dict.fromkeys(checker.causes(request)):
            hit[cause, request.kind != "choice"].append(index)  # A choice may have another way.
    problems = []
    for ((message, nodes), blocking), indexes in hit.items():
        names = some_of((scenario.requests[index].id for index in indexes), 3)
        effect = f"{'blocks' if blocking else 'may block'} {counted(len(indexes), 'request')}"
        problems.append(Problem(f"{message}. This {effect}: {names}.", blocking, nodes, (), tuple(indexes)))
    problems.sort(key=lambda problem: (not problem.blocking, -len(problem.requests)))
    return [*problems, *_parts(scenario.network), *_useless(scenario.network)]


class _RequestChecker:
    def __init__(self, network: Network, units: Units) -> None:
        self._network = network
        self._units = units
        self._part = dict(zip(network.node_index, network.connected_parts(), strict=True))
        self._widest = max((_room(link.capacity) for link in network.links), default=inf)
        self._roomiest = cache(self._find_roomiest)
        self._most = cache(self._find_most)
        self._reachable = cache(self._find_reachable)
        self._onward: dict[str, list[str]] = defaultdict(list)
        for link in network.links if network.directed else ():
            self._onward[link.source].append(link.target)

    def causes(self, request: Request) -> Iterator[Cause]:
        stages, flows = request.parts()
        for stage in stages:
            function = stage.function
            hosts = stage.hosts
            if hosts == ():
                yield "A stage has no allowed host", ()
            elif function is not None:
                room, node = self._roomiest(function, hosts)
                if node is None:
                    yield f'No {"allowed host" if hosts else "node"} offers "{function}"', hosts or ()
                elif stage.load > room:
                    most = self._units.text("load", room, 6)
                    yield f'A load of "{function}" is above {most}, the most that a host has', (node,)
                else:
                    yield from self._other_shortages(stage, node)
        source = request.source
        target = request.target
        if source is not None and target is not None and source != target:
            if not self._joined(source, target):
                names = (self._network.node(end).name for end in (source, target))
                yield "No path leads from {} to {}".format(*names), (source, target)
            # Only the thinnest flow is sure to cross a link: the others may stay inside a node.
            elif min(flow.bandwidth for flow in flows) > self._widest:
                most = self._units.text("bandwidth", self._widest, 6)
                yield f"A bandwidth is above {most}, the most that a link has", ()

    def _other_shortages(self, stage: Stage, roomiest: str) -> Iterator[Cause]:
        function = stage.function or ""
        size = self._network.function_type(function).instance_size
        if size and stage.load and size > self._most(function, stage.hosts, None):
            taken = self._units.text("load", size, 6)
            yield f'An instance of "{function}" takes {taken}, more than any host has', (roomiest,)
        for name, amount in (stage.needs or {}).items():
            if amount > (most := self._most(function, stage.hosts, name)):
                had = self._units.text(FurtherResource(name), most, 6)
                lack = (
                    f"more {name} than {had}, the most that a host has"
                    if most
                    else f"{name}, which no host has"
                )
                yield f'"{function}" needs {lack}', ()

    def _find_most(self, function: str, hosts: tuple[str, ...] | None, resource: str | None) -> float:
        """Return the most of a further resource, or else the largest capacity, among a function's hosts."""
        nodes = self._network.nodes if hosts is None else map(self._network.node, hosts)
        servers = [node for node in nodes if node.pool_for(function)]
        if resource is None:
            return max(_room(node.capacity) for node in servers)
        return max((node.resources or {}).get(resource, 0.0) for node in servers)

    def _joined(self, source: str, target: str) -> bool:
        if self._part[source] != self._part[target]:
            return False
        return not self._network.directed or bool(self._reachable(source)[self._network.node_index[target]])

    def _find_reachable(self, source: str) -> bytearray:
        index = self._network.node_index
        waiting = [source]
        seen = bytearray(len(index))
        while waiting:
            for node in self._onward[waiting.pop()]:
                if not seen[index[node]]:
                    seen[index[node]] = True
                    waiting.append(node)
        return seen

    def _find_roomiest(self, function: str, hosts: tuple[str, ...] | None) -> tuple[float, str | None]:
        nodes = self._network.nodes if hosts is None else map(self._network.node, hosts)
        rooms = (
            (min(_room(node.capacity), _room(node.functions[pool].capacity)), node.id)
            for node in nodes
            if (pool := node.pool_for(function))
        )
        return max(rooms, default=(0.0, None))


def _parts(network: Network) -> Iterator[Problem]:
    members: dict[int, list[Node]] = defaultdict(list)
    for node, part in zip(network.nodes, network.connected_parts(), strict=True):
        members[part].append(node)
    cut_off = sorted(members.values(), key=len, reverse=True)[1:]
    islands = [part for part in cut_off if len(part) > 1]
    if len(islands) > _MOST_PARTS:
        islands = [[node for part in islands for node in part]]
    for nodes in islands:
        yield _about(nodes, "cut off from the rest of the network")
    if alone := [part[0] for part in cut_off if len(part) == 1]:
        yield _about(alone, "not linked to any other")


def _useless(network: Network) -> Iterator[Problem]:
    if full := [node for node in network.nodes if node.functions and _is_void(node)]:
        yield _about(full, "offering functions with capacity 0")
    catalogue = network.functions.items()
    if unsized := [name for name, kind in catalogue if kind.instance_cost and not kind.instance_size]:
        yield Problem(f"With no instance size, the instance cost of {some_of(unsized)} is never paid.")
    for ids, fault in (
        (tuple(link.id for link in network.links if _is_void(link)), "with capacity 0"),
        (tuple(link.id for link in network.links if link.source == link.target), "from a node to itself"),
    ):
        if ids:
            yield Problem(f"{counted(len(ids), 'link')} {fault}: {some_of(ids)}.", links=ids)


def _is_void(item: Link | Node) -> bool:
    """Tell whether it has no capacity, and is not merely waiting to be built."""
    return item.capacity == 0 and item.upgrade is None


def _about(nodes: Sequence[Node], fault: str) -> Problem:
    message = f"{counted(len(nodes), 'node')} {fault}: {some_of(node.name for node in nodes)}."
    return Problem(message, nodes=tuple(node.id for node in nodes))


def _room(capacity: float | None) -> float:
    return inf if capacity is None else capacity
