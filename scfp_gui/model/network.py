"""The network: nodes that offer functions, and the links between them."""

from functools import cached_property
from typing import Any

from scfp_gui.model.errors import InputError
from scfp_gui.model.limits import MAX_LINKS, MAX_NODES, check_count
from scfp_gui.model.record import (
    Record,
    check_amount,
    check_coordinate,
    check_id,
    check_unique,
    freeze_lists,
)

ANY_FUNCTION = "*"


class Offer(Record, frozen=True, gc=False):
    """A function's pool on a node. Its capacity holds as well as the node's; its cost replaces the node's."""

    capacity: float | None = None
    cost: float | None = None
    extra: Any = None

    def __post_init__(self) -> None:
        check_amount("capacity", self.capacity)
        check_amount("cost", self.cost)


class Node(Record, frozen=True, gc=False):
    """A switch or a server. A capacity of None is unlimited. On the canvas, y grows downward."""

    id: str
    label: str | None = None
    x: float | None = None
    y: float | None = None
    lon: float | None = None
    lat: float | None = None
    capacity: float | None = None
    cost: float = 0.0
    functions: dict[str, Offer] = {}  # noqa: RUF012  (msgspec copies it for each instance)
    extra: Any = None

    def __post_init__(self) -> None:
        check_id("id", self.id)
        check_amount("capacity", self.capacity)
        check_amount("cost", self.cost)
        for name in ("x", "y", "lon", "lat"):
            check_coordinate(name, getattr(self, name))
        for function in self.functions:
            check_id("a function's name", function)

    @property
    def name(self) -> str:
        """What to call the node when talking to the user."""
        return self.label or self.id

    def pool_for(self, function: str) -> str | None:
        """The key in `functions` that serves a function, or None if the node does not offer it."""
        if function in self.functions:
            return function
        return ANY_FUNCTION if ANY_FUNCTION in self.functions else None


class Link(Record, frozen=True, gc=False):
    """A link. A capacity of None is unlimited; cost is per unit of bandwidth; delay is in milliseconds."""

    id: str
    source: str
    target: str
    capacity: float | None = None
    cost: float = 1.0
    delay: float = 0.0
    extra: Any = None

    def __post_init__(self) -> None:
        check_id("id", self.id)
        check_amount("capacity", self.capacity)
        check_amount("cost", self.cost)
        check_amount("delay", self.delay)


class Network(Record, frozen=True, dict=True):
    """Nodes and links. Unless `directed`, both directions share a link's capacity."""

    nodes: tuple[Node, ...] = ()
    links: tuple[Link, ...] = ()
    directed: bool = False
    extra: Any = None

    def __post_init__(self) -> None:
        freeze_lists(self, "nodes", "links")
        check_count(len(self.nodes), MAX_NODES, "nodes")
        check_count(len(self.links), MAX_LINKS, "links")
        check_unique([node.id for node in self.nodes], "nodes")
        check_unique([link.id for link in self.links], "links")
        known = {node.id for node in self.nodes}
        for link in self.links:
            if link.source not in known:
                raise InputError(f'link "{link.id}": its source "{link.source}" is not a node')
            if link.target not in known:
                raise InputError(f'link "{link.id}": its target "{link.target}" is not a node')

    @cached_property
    def node_index(self) -> dict[str, int]:
        """Each node's position in `nodes`, by id."""
        return {node.id: index for index, node in enumerate(self.nodes)}

    @cached_property
    def link_index(self) -> dict[str, int]:
        """Each link's position in `links`, by id."""
        return {link.id: index for index, link in enumerate(self.links)}

    @cached_property
    def function_names(self) -> tuple[str, ...]:
        """The functions that nodes offer by name, sorted."""
        return tuple(sorted({name for node in self.nodes for name in node.functions} - {ANY_FUNCTION}))

    def connected_parts(self) -> list[int]:
        """For each node, a number that it shares with all that links join it to, whichever way they point."""
        leaders = list(range(len(self.nodes)))

        def leader(index: int) -> int:
            while leaders[index] != index:
                leaders[index] = leaders[leaders[index]]
                index = leaders[index]
            return index

        for link in self.links:
            leaders[leader(self.node_index[link.source])] = leader(self.node_index[link.target])
        return [leader(index) for index in range(len(leaders))]

    def node(self, node_id: str) -> Node:
        return self.nodes[self.node_index[node_id]]

    def link(self, link_id: str) -> Link:
        return self.links[self.link_index[link_id]]
