"""The setting of Zhang, Wu and Lui's simulations."""

from itertools import combinations, cycle, islice
from typing import Annotated, ClassVar

from msgspec import Meta

from scfp_gui.generators.draws import Seed, stream
from scfp_gui.generators.regular import FullMesh
from scfp_gui.model import ANY_FUNCTION, InputError, Network, Offer, Request, Scenario, replace
from scfp_gui.model.limits import MAX_REQUESTS, MAX_STAGES
from scfp_gui.model.parameters import Parameters

_MOST_SERVERS = 1000


class ServerRoom(Parameters, frozen=True, kw_only=True):
    """Servers for any function, all joined by links that cost up to 1000, and interchangeable chains."""

    title: ClassVar[str] = "Zhang, Wu and Lui's server room"

    servers: Annotated[
        int, Meta(title="Servers", description="Each pair has a link.", ge=2, le=_MOST_SERVERS)
    ] = 26
    capacity: Annotated[int, Meta(title="Capacity", description="Functions on each server.", ge=1)] = 1
    chains: Annotated[int, Meta(title="Chains", description="How many to place.", ge=0, le=MAX_REQUESTS)] = 8
    length: Annotated[int, Meta(title="Length", description="Functions in each.", ge=1, le=MAX_STAGES)] = 3
    seed: Seed = 0
    lengths: Annotated[
        str | None,
        Meta(title="Mixed lengths", description="Such as 2, 3, 3, 4, taken in turn. If not set, all alike."),
    ] = None
    max_link_capacity: Annotated[
        Annotated[int, Meta(ge=1)] | None,
        Meta(
            title="Largest link capacity",
            description="Each link's is a whole number from 0 to this. If not set, links are unlimited.",
        ),
    ] = None
    self_loop_cost: Annotated[
        Annotated[float, Meta(ge=0, le=1e15)] | None,
        Meta(
            title="Self-loop cost",
            description="Of a flow within one server. If not set, a flow must leave its server.",
        ),
    ] = None

    LATER_OPTIONS: ClassVar = ("lengths", "max_link_capacity", "self_loop_cost")

    def __post_init__(self) -> None:
        super().__post_init__()
        self._lengths()
        if self.self_loop_cost and self.max_link_capacity:
            raise InputError(
                "a self_loop_cost above 0 splits the servers, whose parts cannot share a max_link_capacity"
            )
        if self.self_loop_cost and self.servers * self.capacity > _MOST_SERVERS:
            raise InputError(f"with a self_loop_cost, servers × capacity may be {_MOST_SERVERS:,} at most")

    def build(self) -> Scenario:
        """Return the servers, their links and the chains to place."""
        network = self._in_units(self._network()) if self.self_loop_cost else self._network()
        requests = (
            Request(
                f"r{number}",
                chain=tuple(f"f{stage + 1}" for stage in range(length)),
                max_flow_hops=1,
                separate=None if self.self_loop_cost == 0 else "adjacent",
            )
            for number, length in enumerate(islice(cycle(self._lengths()), self.chains), 1)
        )
        return Scenario(network, tuple(requests), "Server room")

    def _lengths(self) -> list[int]:
        if self.lengths is None:
            return [self.length]
        words = [word.strip() for word in self.lengths.split(",")]
        if not all(word.isdecimal() and len(word) < 10 and 1 <= int(word) <= MAX_STAGES for word in words):
            wanted = f"whole numbers from 1 to {MAX_STAGES:,}, with commas between"
            raise InputError(f'lengths must be {wanted}, not "{self.lengths}"')
        return [int(word) for word in words]

    def _network(self) -> Network:
        mesh = FullMesh(nodes=self.servers).build()
        costs = stream(self.seed, "link cost")
        capacities = stream(self.seed, "link capacity")
        nodes = [
            replace(node, capacity=self.capacity, functions={ANY_FUNCTION: Offer()}) for node in mesh.nodes
        ]
        links = [replace(link, cost=round(costs.uniform(0, 1000), 2)) for link in mesh.links]
        if self.max_link_capacity:
            links = [replace(link, capacity=capacities.randint(0, self.max_link_capacity)) for link in links]
        return Network(tuple(nodes), tuple(links))

    def _in_units(self, network: Network) -> Network:
        """Split each server into unit ones, as in the paper's section 3.1, so that a self-loop is a link."""
        mesh = FullMesh(nodes=self.servers * self.capacity).build()
        pairs = combinations(range(self.servers), 2)
        costs = {frozenset(pair): link.cost for pair, link in zip(pairs, network.links, strict=True)}
        links = []
        for link in mesh.links:
            servers = frozenset(mesh.node_index[end] // self.capacity for end in (link.source, link.target))
            links.append(replace(link, cost=costs.get(servers, self.self_loop_cost)))
        nodes = [replace(node, capacity=1, functions={ANY_FUNCTION: Offer()}) for node in mesh.nodes]
        return Network(tuple(nodes), tuple(links))
