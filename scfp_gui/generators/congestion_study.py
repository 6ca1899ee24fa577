"""The two settings of Gao and Rouskas's simulations."""

from collections.abc import Iterator
from random import Random
from typing import Annotated, ClassVar, Literal, NamedTuple

from msgspec import Meta

from scfp_gui.generators.draws import Seed, stream, tidy
from scfp_gui.generators.fat_tree import FatTree
from scfp_gui.generators.resources import servers
from scfp_gui.generators.waxman import Waxman
from scfp_gui.model import InputError, Network, Offer, Request, Scenario, replace
from scfp_gui.model.limits import MAX_REQUESTS
from scfp_gui.model.parameters import Parameters

_WAXMAN_NODES = 50


class _Setting(NamedTuple):
    """Each pair is the range of a uniform draw."""

    functions: int
    hosts_of_a_function: tuple[int, int]
    link_capacity: tuple[float, float]
    bandwidth: tuple[float, float]


_SETTINGS = {
    "waxman": _Setting(6, (10, 10), (50, 100), (1, 5)),
    "fat-tree": _Setting(10, (10, 20), (10_000, 10_000), (40, 200)),
}


class CongestionStudy(Parameters, frozen=True, kw_only=True):
    """Chains that stay for ever and load only links, with a bandwidth drawn for each flow."""

    title: ClassVar[str] = "Gao and Rouskas's congestion study"

    network: Annotated[
        Literal["waxman", "fat-tree"],
        Meta(title="Network", description="A Waxman network of 50 nodes, or a fat-tree."),
    ] = "waxman"
    links: Annotated[
        int, Meta(title="Links", description="Of the Waxman network. The paper does not say.", ge=49, le=1225)
    ] = 100
    k: Annotated[
        int, Meta(title="Ports (k)", description="Of the fat-tree; an even number.", ge=6, le=110)
    ] = 16
    count: Annotated[
        int, Meta(title="Requests", description="How many requests to make.", ge=0, le=MAX_REQUESTS)
    ] = 200
    max_length: Annotated[
        int, Meta(title="Longest chain", description="A chain has from 1 to this many functions.", ge=1)
    ] = 4
    seed: Seed = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        FatTree(k=self.k)
        if self.max_length > len(self._functions()):
            raise InputError(
                f"max_length may be {len(self._functions())} at most, the number of functions on this network"
            )

    def build(self) -> Scenario:
        """Return the scenario. A longer workload begins with the shorter one."""
        network = self._network()
        return Scenario(network, tuple(self._requests(network)), f"Congestion study: {self.network}")

    def _functions(self) -> list[str]:
        return [f"f{number + 1}" for number in range(_SETTINGS[self.network].functions)]

    def _network(self) -> Network:
        setting = _SETTINGS[self.network]
        if self.network == "waxman":
            bare = Waxman(nodes=_WAXMAN_NODES, links=self.links, seed=self.seed).build()
        else:
            bare = FatTree(k=self.k).build()
        hosts = stream(self.seed, "hosts")
        offers: dict[str, dict[str, Offer]] = {node.id: {} for node in bare.nodes}
        for function in self._functions():
            for node in hosts.sample(servers(bare), hosts.randint(*setting.hosts_of_a_function)):
                offers[node.id][function] = Offer()
        capacities = stream(self.seed, "link capacity")
        nodes = [replace(node, functions=offers[node.id]) for node in bare.nodes]
        links = [replace(link, capacity=_draw(capacities, setting.link_capacity)) for link in bare.links]
        return Network(tuple(nodes), tuple(links))

    def _requests(self, network: Network) -> Iterator[Request]:
        bandwidths = _SETTINGS[self.network].bandwidth
        ends = [node.id for node in servers(network)]
        random = stream(self.seed, "requests")
        for number in range(1, self.count + 1):
            source, target = random.sample(ends, 2)
            chain = random.sample(self._functions(), random.randint(1, self.max_length))
            bandwidth = [_draw(random, bandwidths) for _ in range(len(chain) + 1)]
            yield Request(
                f"r{number}",
                source=source,
                target=target,
                chain=tuple(chain),
                load=0,
                bandwidth=tuple(bandwidth),
            )


def _draw(random: Random, between: tuple[float, float]) -> float:
    return tidy(random.uniform(*between))
