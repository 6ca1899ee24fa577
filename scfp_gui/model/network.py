"""The network: nodes that offer functions, and the links between them."""

from functools import cached_property
from typing import Annotated, Any

from scfp_gui.model.errors import InputError
from scfp_gui.model.fields import UNLIMITED, About, check_fields
from scfp_gui.model.limits import MAX_LINKS, MAX_NODES, check_count
from scfp_gui.model.record import Record, check_id, check_unique, freeze_lists
from scfp_gui.model.units import Dimension
from scfp_gui.model.upgrade_step import UpgradeStep

ANY_FUNCTION = "*"


def _position(title: str, tip: str, limit: int | None = None, aliases: tuple[str, ...] = ()) -> About:
    return About(title, tip, kind="coordinate", limit=limit, aliases=aliases, affects_results=False)


_RISKS = About(
    "Risks",
    "The groups that it fails with, such as a shared duct, with commas between",
    "none",
    aliases=("srlg", "srlgs", "riskgroups"),
    affects_results=False,
    is_advanced=True,
)


def _upgrade_of(dimension: Dimension) -> About:
    tip = 'A step of capacity that a plan may buy, and its price: "10 for 5", or "10 for 5, max 4"'
    return About("Upgrade", tip, "not for sale", affects_results=False, dimension=dimension, is_advanced=True)


class Offer(Record, frozen=True, gc=False):
    """A function's pool on a node. Its capacity holds as well as the node's; its cost replaces the node's."""

    capacity: Annotated[
        float | None, About("Pool", "This function's own capacity on the node", UNLIMITED, dimension="load")
    ] = None
    cost: Annotated[
        float | None, About("Cost", "Per unit of this function's load", "node's", dimension="cost")
    ] = None
    extra: Any = None
    delay: Annotated[
        float | None,
        About(
            "Delay (ms)",
            "Of this function's processing here",
            "catalogue's",
            unit="ms",
            dimension="delay",
            is_advanced=True,
        ),
    ] = None

    def __post_init__(self) -> None:
        check_fields(self)


class FunctionType(Record, frozen=True, gc=False):
    """A function's entry in a network's catalogue: the delay that it adds, and the instances it runs as."""

    delay: Annotated[
        float, About("Delay (ms)", "What its processing adds to a route", unit="ms", dimension="delay")
    ] = 0.0
    instance_size: Annotated[
        float | None,
        About(
            "Instance size",
            "What each instance takes of its node, and the load that it can carry",
            "no instances",
            dimension="load",
        ),
    ] = None
    instance_cost: Annotated[
        float,
        About("Instance cost", "Paid for the most instances that a node runs at one time", dimension="cost"),
    ] = 0.0
    extra: Any = None

    def __post_init__(self) -> None:
        check_fields(self)
        if self.instance_size == 0:
            raise InputError(
                "instance_size must be above zero; leave it out for a function with no instances"
            )


PLAIN_FUNCTION = FunctionType()


class Node(Record, frozen=True, gc=False):
    """A switch or a server. A capacity of None is unlimited. On the canvas, y grows downward."""

    id: Annotated[str, About("Id", "What links and requests call the node", kind="id")]
    label: Annotated[
        str | None,
        About("Label", "The name on the canvas; if blank, the id", aliases=("name",), affects_results=False),
    ] = None
    x: Annotated[float | None, _position("X", "Position in the drawing")] = None
    y: Annotated[float | None, _position("Y", "Position in the drawing, downward")] = None
    lon: Annotated[
        float | None, _position("Longitude", "Degrees east", 360, ("longitude", "lng", "long"))
    ] = None
    lat: Annotated[float | None, _position("Latitude", "Degrees north", 90, ("latitude",))] = None
    capacity: Annotated[
        float | None,
        About(
            "Capacity",
            "Total load of the functions here",
            UNLIMITED,
            aliases=("nodecap", "cpu", "cap"),
            dimension="load",
        ),
    ] = None
    cost: Annotated[float, About("Cost", "Per unit of load", dimension="cost")] = 0.0
    functions: Annotated[
        dict[str, Offer],
        About(
            "Functions",
            "Names with commas between; * is any other function",
            kind="functions",
            aliases=("vnfs",),
        ),
    ] = {}  # noqa: RUF012  (msgspec copies it for each instance)
    extra: Any = None
    resources: Annotated[
        dict[str, float] | None,
        About("Resources", "Further resources, such as ram=64, gpu=2", "none", is_advanced=True),
    ] = None
    fixed_cost: Annotated[
        float,
        About(
            "Fixed cost",
            "Paid once if the node ever hosts a function",
            aliases=("sitecost", "openingcost"),
            dimension="cost",
            is_advanced=True,
        ),
    ] = 0.0
    risks: Annotated[tuple[str, ...], _RISKS] = ()
    upgrade: Annotated[UpgradeStep | None, _upgrade_of("load")] = None

    def __post_init__(self) -> None:
        check_id("id", self.id)
        check_fields(self)
        for function in self.functions:
            check_id("a function's name", function)

    @property
    def name(self) -> str:
        """What to call the node when talking to the user."""
        return self.label or self.id

    def pool_for(self, function: str) -> str | None:
        """Return the key in `functions` that serves a function, or None if the node does not offer it.

        Args:
            function: The function's name.
        """
        if function in self.functions:
            return function
        return ANY_FUNCTION if ANY_FUNCTION in self.functions else None


class Link(Record, frozen=True, gc=False):
    """A link. A capacity of None is unlimited; cost is per unit of bandwidth; delay is in milliseconds."""

    id: Annotated[str, About("Id", "What requests call the link", kind="id")]
    source: Annotated[str, About("Source", "A node's id or label", kind="id")]
    target: Annotated[str, About("Target", "A node's id or label", kind="id")]
    capacity: Annotated[
        float | None,
        About(
            "Capacity",
            "Bandwidth",
            UNLIMITED,
            unit="Mbit/s",
            aliases=("linkfwdcap", "bandwidth", "bw", "linkspeedraw", "cap", "speed"),
            dimension="bandwidth",
        ),
    ] = None
    cost: Annotated[float, About("Cost", "Per unit of bandwidth", dimension="cost")] = 1.0
    delay: Annotated[
        float,
        About("Delay (ms)", "Milliseconds", unit="ms", aliases=("linkdelay", "latency"), dimension="delay"),
    ] = 0.0
    extra: Any = None
    risks: Annotated[tuple[str, ...], _RISKS] = ()
    upgrade: Annotated[UpgradeStep | None, _upgrade_of("bandwidth")] = None

    def __post_init__(self) -> None:
        check_id("id", self.id)
        check_fields(self)


class Network(Record, frozen=True, dict=True):
    """Nodes and links. Unless `directed`, both directions share a link's capacity.

    `functions` is the catalogue. A function need not be in it.
    """

    nodes: tuple[Node, ...] = ()
    links: tuple[Link, ...] = ()
    directed: bool = False
    extra: Any = None
    functions: dict[str, FunctionType] = {}  # noqa: RUF012  (msgspec copies it for each instance)

    def __post_init__(self) -> None:
        freeze_lists(self, "nodes", "links")
        check_count(len(self.nodes), MAX_NODES, "nodes")
        check_count(len(self.links), MAX_LINKS, "links")
        check_unique([node.id for node in self.nodes], "nodes")
        check_unique([link.id for link in self.links], "links")
        for function in self.functions:
            check_id("a function's name", function)
        if ANY_FUNCTION in self.functions:
            raise InputError(f'functions: the catalogue lists each function by name, so not "{ANY_FUNCTION}"')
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

    @cached_property
    def resource_names(self) -> tuple[str, ...]:
        """The further resources that nodes list, sorted."""
        return tuple(sorted({name for node in self.nodes for name in node.resources or ()}))

    @cached_property
    def has_processing_delays(self) -> bool:
        """Whether any function adds a delay on any node."""
        offers = (offer for node in self.nodes for offer in node.functions.values())
        return any(kind.delay for kind in self.functions.values()) or any(offer.delay for offer in offers)

    @cached_property
    def has_instances(self) -> bool:
        """Whether any function runs as instances."""
        return any(kind.instance_size for kind in self.functions.values())

    @cached_property
    def has_step_costs(self) -> bool:
        """Whether instances or sites cost anything."""
        has_licences = any(kind.instance_size and kind.instance_cost for kind in self.functions.values())
        return has_licences or any(node.fixed_cost and node.functions for node in self.nodes)

    @cached_property
    def risk_groups(self) -> dict[str, tuple[list[str], list[str]]]:
        """By name, sorted, the ids of each risk group's links and of its nodes."""
        groups: dict[str, tuple[list[str], list[str]]] = {}
        items: tuple[Link | Node, ...] = (*self.links, *self.nodes)
        for item in items:
            for risk in dict.fromkeys(item.risks):
                links, nodes = groups.setdefault(risk, ([], []))
                (links if isinstance(item, Link) else nodes).append(item.id)
        return dict(sorted(groups.items()))

    def function_type(self, function: str) -> FunctionType:
        """Return a function's entry in the catalogue, or a plain one if it has none.

        Args:
            function: The function's name.
        """
        return self.functions.get(function, PLAIN_FUNCTION)

    def processing_delay(self, node: Node, function: str | None) -> float:
        """Return the milliseconds that a function adds to a route.

        Args:
            node: Its host.
            function: Its name, or None for an endpoint, which adds nothing.
        """
        if function is None or (pool := node.pool_for(function)) is None:
            return 0.0
        own = node.functions[pool].delay
        return self.function_type(function).delay if own is None else own

    def connected_parts(self) -> list[int]:
        """Give each node a number that it shares with all that links join it to, in either direction."""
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
        """Return a node.

        Args:
            node_id: Its id.

        Raises:
            KeyError: If there is no such node.
        """
        return self.nodes[self.node_index[node_id]]

    def link(self, link_id: str) -> Link:
        """Return a link.

        Args:
            link_id: Its id.

        Raises:
            KeyError: If there is no such link.
        """
        return self.links[self.link_index[link_id]]

    def link_name(self, index: int) -> str:
        """Return what to call a link when talking to the user: the names of its ends.

        Args:
            index: Its position in `links`.
        """
        link = self.links[index]
        joint = "→" if self.directed else "–"
        return f"{self.node(link.source).name} {joint} {self.node(link.target).name}"
