"""Giving a network capacities, costs and functions."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Annotated, ClassVar

from msgspec import Meta

from scfp_gui.generators import resources
from scfp_gui.generators.draws import Seed, around, stream
from scfp_gui.generators.file_size import check_size, network_size, requests_size
from scfp_gui.model import FunctionType, InputError, Link, Network, Node, Offer, Request, replace
from scfp_gui.model.errors import located
from scfp_gui.model.named_amounts import read_named_amounts
from scfp_gui.model.parameters import Parameters, amount_of

Capacity = Annotated[float, Meta(gt=0, le=1e15)] | None
Amount = Annotated[float, Meta(ge=0, le=1e15)] | None
# The field of a function's type that each of these options sets.
CATALOGUE_OPTIONS = {
    "function_delay": "delay",
    "instance_size": "instance_size",
    "instance_cost": "instance_cost",
}


def asked_functions(requests: Iterable[Request]) -> tuple[str, ...]:
    """Return the functions that some request needs, in alphabetical order."""
    names: set[str] = set()
    for request in requests:
        names.update(request.chain)
        if request.stages:
            names.update(stage.function for stage in request.stages if stage.function)
    return tuple(sorted(names))


class Provisioning(Parameters, frozen=True, kw_only=True):
    """Fills in what a network lacks. Nodes of capacity 0 are switches, and get nothing."""

    link_capacity: Annotated[
        Capacity,
        Meta(
            title="Link capacity",
            extra=amount_of("bandwidth"),
            description="Mean bandwidth of a link. If not set, the median of the known links, or else 1000.",
        ),
    ] = None
    node_capacity: Annotated[
        Capacity,
        Meta(
            title="Node capacity",
            extra=amount_of("load"),
            description="Mean capacity of a node. If not set, the median of the known nodes, or else 100.",
        ),
    ] = None
    spread: Annotated[
        float,
        Meta(title="Spread", description="Values vary by up to this share of their mean.", ge=0, lt=1),
    ] = 0.0
    functions: Annotated[
        str | None,
        Meta(
            title="Functions",
            description="Names, with commas between. If not set, those of the network and its requests, "
            "or else five usual ones.",
        ),
    ] = None
    host_share: Annotated[
        float, Meta(title="Share of hosts", description="The share of nodes that run functions.", gt=0, le=1)
    ] = 0.5
    function_share: Annotated[
        float,
        Meta(
            title="Share per function", description="The share of hosts that offer each function.", gt=0, le=1
        ),
    ] = 0.5
    pool_capacity: Annotated[
        Capacity,
        Meta(
            title="Pool capacity",
            extra=amount_of("load"),
            description="Mean capacity of each function on a node. If not set, no limit but the node's.",
        ),
    ] = None
    node_cost: Annotated[
        Amount,
        Meta(
            title="Node cost",
            extra=amount_of("cost"),
            description="Mean cost of a unit of load. If not set, unchanged.",
        ),
    ] = None
    link_cost: Annotated[
        Amount,
        Meta(
            title="Link cost",
            extra=amount_of("cost"),
            description="Mean cost of a unit of bandwidth. If not set, unchanged.",
        ),
    ] = None
    link_delay: Annotated[
        Amount,
        Meta(
            title="Link delay",
            extra=amount_of("delay"),
            description="Mean delay in milliseconds. If not set, unchanged.",
        ),
    ] = None
    overwrite: Annotated[
        bool,
        Meta(title="Overwrite", description="Replace the values and functions that the network already has."),
    ] = False
    seed: Seed = 0
    node_resources: Annotated[
        str | None,
        Meta(title="Resources", description="Mean amounts on a host, such as ram=64. If not set, unchanged."),
    ] = None
    fixed_cost: Annotated[
        Amount,
        Meta(
            title="Fixed cost",
            extra=amount_of("cost"),
            description="Mean cost of using a host at all. If not set, unchanged.",
        ),
    ] = None
    function_delay: Annotated[
        Amount,
        Meta(
            title="Processing delay",
            extra=amount_of("delay"),
            description="Of each function, in milliseconds. If not set, unchanged.",
        ),
    ] = None
    instance_size: Annotated[
        Capacity,
        Meta(
            title="Instance size",
            extra=amount_of("load"),
            description="Of each function. If not set, unchanged.",
        ),
    ] = None
    instance_cost: Annotated[
        Amount,
        Meta(
            title="Instance cost",
            extra=amount_of("cost"),
            description="Of each function. If not set, unchanged.",
        ),
    ] = None

    LATER_OPTIONS: ClassVar = ("node_resources", "fixed_cost", *CATALOGUE_OPTIONS)

    def __post_init__(self) -> None:
        super().__post_init__()
        with located("node_resources"):
            read_named_amounts(self.node_resources or "")

    def apply(self, network: Network, requests: Iterable[Request] = ()) -> Network:
        """Give everything a capacity, and offer every function somewhere.

        Args:
            network: The network to fill in.
            requests: Unless `functions` is set, those that these ask for are offered.

        Returns:
            A copy of the network.

        Raises:
            InputError: If the network cannot be provisioned so.
        """
        names = self._function_names(network, requests)
        nodes = tuple(self._equipped(self._nodes(network, self._place_functions(network, names))))
        catalogue = self._catalogue(network, names)
        return replace(network, nodes=nodes, links=tuple(self._links(network)), functions=catalogue)

    def check_file_size(self, network: Network, requests: Sequence[Request] = ()) -> None:
        """Check, before `apply`, that its result could be saved.

        Args:
            network: The network to fill in.
            requests: The requests that will be saved with it.

        Raises:
            InputError: If functions would be offered so often that the file is too large.
        """
        servers = resources.servers(network)
        kept = [] if self.overwrite else [node for node in servers if node.functions]
        hosts = len(kept) or _count_of(self.host_share, len(servers))
        copies = _count_of(self.function_share, hosts)
        names = self._function_names(network, requests)
        new = [name for name in names if not any(node.pool_for(name) for node in kept)]
        shortest_offer = "{}" if self.pool_capacity is None else '{"capacity": 1}'
        size = copies * sum(len(f'"{name}": {shortest_offer}, '.encode()) for name in new)
        size += requests_size(requests)
        if not self.overwrite:  # which may shorten what is there
            size += network_size(network)
        things = f"{len(new):,} functions on {copies:,} nodes each"
        check_size(size, things, "ask for fewer functions or a smaller share of nodes")

    def _function_names(self, network: Network, requests: Iterable[Request]) -> tuple[str, ...]:
        asked = asked_functions(requests) if self.functions is None else ()
        if asked:
            return tuple(dict.fromkeys((*network.function_names, *asked)))
        return resources.function_names(self.functions, network)

    def _place_functions(self, network: Network, names: tuple[str, ...]) -> dict[str, dict[str, Offer]]:
        """Return the functions of each server, by its id."""
        servers = resources.servers(network)
        if not servers:
            cause = "every node has capacity 0" if network.nodes else "the network has no nodes"
            raise InputError(f"there is nowhere to place functions: {cause}")
        offers = {node.id: {} if self.overwrite else dict(node.functions) for node in servers}
        kept = [node for node in servers if offers[node.id]]
        hosts = kept or self._pick(servers, self.host_share, "hosts")
        for name in names:
            if not any(node.pool_for(name) for node in kept):
                for node in self._pick(hosts, self.function_share, f"function {name}"):
                    offers[node.id][name] = Offer()
        for node in hosts:
            if not offers[node.id]:  # missed by every draw, yet it is to be a host
                offers[node.id][stream(self.seed, f"host {node.id}").choice(names)] = Offer()
        return offers

    def _pick(self, nodes: list[Node], share: float, purpose: str) -> list[Node]:
        """Pick at least one node. A larger share keeps the nodes of a smaller one."""
        shuffled = stream(self.seed, purpose).sample(nodes, len(nodes))
        return shuffled[: _count_of(share, len(nodes))]

    def _nodes(self, network: Network, offers: dict[str, dict[str, Offer]]) -> Iterator[Node]:
        known = (node.capacity for node in network.nodes)
        mean = self.node_capacity or resources.typical(known, resources.USUAL_NODE_CAPACITY)
        capacities = stream(self.seed, "node capacity")
        costs = stream(self.seed, "node cost")
        pools = stream(self.seed, "node pool")
        for node in network.nodes:
            if node.id not in offers:
                yield node
                continue
            capacity = node.capacity
            cost = node.cost
            functions = offers[node.id]
            if self.overwrite or capacity is None:
                capacity = around(capacities, mean, self.spread)
            if self.node_cost is not None and (self.overwrite or cost == 0):
                cost = around(costs, self.node_cost, self.spread)
            for name, offer in functions.items():
                if self.pool_capacity is not None and offer.capacity is None:
                    functions[name] = replace(offer, capacity=around(pools, self.pool_capacity, self.spread))
            yield replace(node, capacity=capacity, cost=cost, functions=functions)

    def _equipped(self, nodes: Iterable[Node]) -> Iterator[Node]:
        """Give the hosts further resources and fixed costs."""
        means = read_named_amounts(self.node_resources or "")
        amounts = stream(self.seed, "node resources")
        costs = stream(self.seed, "fixed cost")
        for node in nodes:
            if node.functions and means:
                drawn = {name: around(amounts, mean, self.spread) for name, mean in means.items()}
                had = node.resources or {}
                node = replace(node, resources=had | drawn if self.overwrite else drawn | had)
            if node.functions and self.fixed_cost is not None and (self.overwrite or not node.fixed_cost):
                node = replace(node, fixed_cost=around(costs, self.fixed_cost, self.spread))
            yield node

    def _catalogue(self, network: Network, names: tuple[str, ...]) -> dict[str, FunctionType]:
        given = {field: getattr(self, option) for option, field in CATALOGUE_OPTIONS.items()}
        given = {field: value for field, value in given.items() if value is not None}
        catalogue = dict(network.functions)
        for name in dict.fromkeys((*names, *catalogue)) if given else ():
            kind = network.function_type(name)
            gaps = {
                field: value for field, value in given.items() if self.overwrite or not getattr(kind, field)
            }
            catalogue[name] = replace(kind, **gaps)
        if self.instance_cost and not any(kind.instance_size for kind in catalogue.values()):
            raise InputError("instance_cost needs an instance_size, or it would never be paid")
        return catalogue

    def _links(self, network: Network) -> Iterator[Link]:
        known = (link.capacity for link in network.links)
        mean = self.link_capacity or resources.typical(known, resources.USUAL_LINK_CAPACITY)
        capacities = stream(self.seed, "link capacity")
        costs = stream(self.seed, "link cost")
        delays = stream(self.seed, "link delay")
        for link in network.links:
            capacity = link.capacity
            cost = link.cost
            delay = link.delay
            if self.overwrite or capacity is None:
                capacity = around(capacities, mean, self.spread)
            if self.link_cost is not None and (self.overwrite or cost == 1):
                cost = around(costs, self.link_cost, self.spread)
            if self.link_delay is not None and (self.overwrite or delay == 0):
                delay = around(delays, self.link_delay, self.spread)
            yield replace(link, capacity=capacity, cost=cost, delay=delay)


def _count_of(share: float, total: int) -> int:
    return max(1, round(share * total))
