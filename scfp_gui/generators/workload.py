"""Streams of chain requests."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import repeat
from math import ceil, log10
from typing import Annotated, Any, ClassVar, Literal

from msgspec import Meta

from scfp_gui.generators import resources
from scfp_gui.generators.draws import Seed, around, stream, tidy
from scfp_gui.generators.endpoints import endpoint_pairs, gravity_pairs
from scfp_gui.generators.file_size import check_sampled_requests
from scfp_gui.generators.presets import SERVICE_PRESETS
from scfp_gui.generators.random_chains import random_chains
from scfp_gui.generators.random_graphs import as_random_graph, with_profit_by_size
from scfp_gui.generators.services import chosen_services, draw_services
from scfp_gui.generators.shapes import reshaped
from scfp_gui.model import InputError, Network, Request, Service, replace
from scfp_gui.model.errors import located, suggest
from scfp_gui.model.limits import MAX_REQUESTS, MAX_STAGES
from scfp_gui.model.named_amounts import read_named_amounts
from scfp_gui.model.parameters import Parameters, amount_of

# Demands that are not given follow the network, so the defaults suit any unit of capacity.
_LINK_SHARE = 0.05
_NODE_SHARE = 0.02
_FLOW_CHANCE = 0.5
_SHORTEST_LIFETIME = 1e-14  # as a share of the arrival time, below which it would be lost in rounding

_DECIDED_BY_SERVICES = (
    *("min_length", "max_length", "functions", "shape"),
    *("bandwidth", "load", "needs", "bandwidth_change", "profit", "max_delay"),
)

Length = Annotated[int, Meta(ge=0, le=MAX_STAGES - 2)]
Demand = Annotated[float, Meta(ge=0, le=1e15)] | None
Hops = Annotated[int, Meta(ge=0)] | None


class Workload(Parameters, frozen=True, kw_only=True):
    """Chains that arrive as a Poisson process. A longer workload begins with the shorter one."""

    count: Annotated[
        int, Meta(title="Requests", description="How many requests to make.", ge=0, le=MAX_REQUESTS)
    ] = 500
    arrival_rate: Annotated[
        float, Meta(title="Arrival rate", description="Mean arrivals in a unit of time.", ge=1e-6, le=1e9)
    ] = 1.0
    lifetime: Annotated[
        Annotated[float, Meta(gt=0, le=1e15)] | None,
        Meta(
            title="Lifetime",
            extra=amount_of("time"),
            description="Mean of the exponential lifetimes. If not set, for ever.",
        ),
    ] = 100.0
    min_length: Annotated[Length, Meta(title="Shortest chain", description="The fewest functions.")] = 2
    max_length: Annotated[Length, Meta(title="Longest chain", description="The most functions.")] = 4
    functions: Annotated[
        str | None,
        Meta(title="Functions", description="Names, with commas between. If not set, all that are offered."),
    ] = None
    bandwidth: Annotated[
        Demand,
        Meta(
            title="Bandwidth",
            extra=amount_of("bandwidth"),
            description="Mean at the source. Uncalibrated, it is 5% of the median link capacity. "
            "If not set, sized to the network.",
        ),
    ] = None
    load: Annotated[
        Demand,
        Meta(
            title="Load",
            extra=amount_of("load"),
            description="Mean of a function. Uncalibrated, it is 2% of the median host capacity. "
            "If not set, sized to the network.",
        ),
    ] = None
    spread: Annotated[
        float,
        Meta(title="Spread", description="Demands vary by up to this share of their mean.", ge=0, lt=1),
    ] = 0.5
    bandwidth_change: Annotated[
        float,
        Meta(
            title="Change along the chain",
            description="Each function shrinks or swells the traffic by up to this share.",
            ge=0,
            lt=1,
        ),
    ] = 0.25
    profit: Annotated[
        Literal["unit", "demand", "random"],
        Meta(title="Profit", description="unit: 1 each; demand: in proportion to size; random: 1 to 10."),
    ] = "unit"
    endpoints: Annotated[
        Literal["servers", "gravity", "any", "free"],
        Meta(
            title="Endpoints",
            description="servers: no switches; gravity: those, in proportion to the capacity of their links; "
            "any: all nodes; free: no source or target.",
        ),
    ] = "servers"
    max_hops: Annotated[
        Hops, Meta(title="Hop limit", description="The most links on a route. If not set, unlimited.")
    ] = None
    max_delay: Annotated[
        Demand,
        Meta(
            title="Delay limit",
            extra=amount_of("delay"),
            description="The longest delay of a route, in milliseconds. If not set, unlimited.",
        ),
    ] = None
    max_stretch: Annotated[
        Annotated[float, Meta(ge=1)] | None,
        Meta(
            title="Stretch limit",
            description="The most hops, as a multiple of the fewest possible. If not set, unlimited.",
        ),
    ] = None
    max_flow_hops: Annotated[
        Hops,
        Meta(
            title="Hop limit per flow",
            description="The most links from one stage to the next. If not set, unlimited.",
        ),
    ] = None
    separate: Annotated[
        Literal["no", "adjacent", "all"],
        Meta(title="Separate", description="Which functions of a chain must be on different nodes."),
    ] = "no"
    shape: Annotated[
        Literal["chain", "choice", "cactus", "graph"],
        Meta(
            title="Shape",
            description="choice: the first function may do the whole job at a higher load; "
            "cactus: a second flow closes a cycle through the functions; graph: random flows join them.",
        ),
    ] = "chain"
    seed: Seed = 0
    services: Annotated[
        str | None,
        Meta(
            title="Services",
            description='Draw from these services: names with commas between, or "all". They give the '
            "chains, demands, profits and delay limits. If not set, random chains.",
        ),
    ] = None
    service_scale: Annotated[
        Annotated[float, Meta(gt=0, le=1e15)] | None,
        Meta(
            title="Size of services",
            description="A request's mean size, as a multiple of its service's typical one. If not set, 1.",
        ),
    ] = None
    needs: Annotated[
        str | None,
        Meta(title="Needs", description="Of a function of mean load, such as ram=2. If not set, nothing."),
    ] = None
    max_flow_delay: Annotated[
        Demand,
        Meta(
            title="Delay limit per flow",
            extra=amount_of("delay"),
            description="The longest delay of each flow in any shape but a chain. If not set, unlimited.",
        ),
    ] = None

    flow_chance: Annotated[
        Annotated[float, Meta(gt=0, le=1)] | None,
        Meta(title="Chance of a flow", description="Between two functions of a graph. If not set, 0.5."),
    ] = None

    LATER_OPTIONS: ClassVar = ("services", "service_scale", "needs", "max_flow_delay", "flow_chance")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.min_length > self.max_length:
            raise InputError(f"min_length ({self.min_length}) is above max_length ({self.max_length})")
        route_limits = (self.max_hops, self.max_delay, self.max_stretch)
        if self.shape in ("cactus", "graph") and any(limit is not None for limit in route_limits):
            raise InputError(f"a {self.shape} has no single route to limit; it takes only max_flow_hops")
        if self.flow_chance is not None and self.shape != "graph":
            raise InputError("flow_chance is for the shape graph")
        if self.endpoints == "free" and self.min_length == 0:
            raise InputError("with free endpoints, min_length must be at least 1")
        if self.endpoints == "free" and self.max_stretch is not None:
            raise InputError("max_stretch needs a source and a target, so endpoints cannot be free")
        if self.max_flow_delay is not None and self.shape == "chain":
            raise InputError(
                "max_flow_delay is for the shapes choice and cactus, and graph; a chain takes max_delay"
            )
        with located("needs"):
            read_named_amounts(self.needs or "")
        if self.services is not None:
            self._check_that_services_decide()
        elif self.service_scale is not None:
            raise InputError("service_scale needs services")

    def _check_that_services_decide(self) -> None:
        usual = Workload()
        for name in _DECIDED_BY_SERVICES:
            if getattr(self, name) != getattr(usual, name):
                raise InputError(f"{name} cannot be set together with services, which decide it")

    def generate(
        self, network: Network, services: Mapping[str, Service] = SERVICE_PRESETS
    ) -> tuple[Request, ...]:
        """Draw the requests.

        Args:
            network: The network that they are for. Unless chains are empty, it must offer functions.
            services: Those that the option `services` can name.

        Returns:
            Requests `r1`, `r2`, … in order of arrival.

        Raises:
            InputError: If the network cannot have such requests.

        Examples:
            >>> from scfp_gui.generators import Provisioning, Ring
            >>> network = Provisioning().apply(Ring(nodes=6).build())
            >>> [request.id for request in Workload(count=3).generate(network)]
            ['r1', 'r2', 'r3']
        """
        if not network.nodes:
            raise InputError("the network has no nodes")
        contents = self._chains(network) if self.services is None else self._of_services(network, services)
        requests = []
        drawn = zip(range(1, self.count + 1), self._times(), self._ends(network), contents, strict=False)
        for number, (arrival, duration), (source, target), content in drawn:
            request = Request(
                f"r{number}",
                arrival=arrival,
                duration=duration,
                source=source,
                target=target,
                max_hops=self.max_hops,
                max_stretch=self.max_stretch,
                max_flow_hops=self.max_flow_hops,
                separate=None if self.separate == "no" else self.separate,
                **content,
            )
            requests.append(request)
        if self.shape == "graph":
            return tuple(self._as_graphs(requests, network))
        return tuple(reshaped(request, self.shape, self.max_flow_delay) for request in requests)

    def _as_graphs(self, chains: Sequence[Request], network: Network) -> Iterator[Request]:
        bandwidth, load = self.mean_demands(network)
        random = stream(self.seed, "flows")
        for chain in chains:
            graph = as_random_graph(chain, self.flow_chance or _FLOW_CHANCE, bandwidth, self.spread, random)
            if self.max_flow_delay is not None:
                flows = [replace(flow, max_delay=self.max_flow_delay) for flow in graph.flows]
                graph = replace(graph, flows=tuple(flows))
            yield with_profit_by_size(graph, bandwidth, load) if self.profit == "demand" else graph

    def _chains(self, network: Network) -> Iterator[dict[str, Any]]:
        names = self._offered_functions(network)
        return random_chains(self, names, *self.mean_demands(network))

    def _of_services(self, network: Network, services: Mapping[str, Service]) -> Iterator[dict[str, Any]]:
        chosen = chosen_services(self.services or "", services)
        _require_offered(network, [name for service in chosen.values() for name in service.chain])
        sizes = stream(self.seed, "bandwidth")
        scale = self.service_scale or 1.0
        return (
            chosen[name].fields_at(around(sizes, chosen[name].bandwidth * scale, self.spread))
            | {"service": name}
            for name in draw_services(chosen, stream(self.seed, "service"))
        )

    def check_file_size(self, network: Network, services: Mapping[str, Service] = SERVICE_PRESETS) -> None:
        """Check, from a small sample, that the requests could be saved.

        Args:
            network: The network that they would be saved with.
            services: Those that the option `services` can name.

        Raises:
            InputError: If the file would be too large.
        """
        check_sampled_requests(network, self.count, partial(self._sample, network, services))

    def _sample(self, network: Network, services: Mapping[str, Service], size: int) -> list[Request]:
        """Return the first requests, with ids and arrivals spread over the whole: later ones are longer."""
        sample = []
        for number, request in enumerate(replace(self, count=size).generate(network, services), 1):
            stride = self.count / size
            arrival = round((request.arrival or 0) * stride, self._time_digits())
            sample.append(replace(request, id=f"r{round(number * stride)}", arrival=arrival))
        return sample

    def _offered_functions(self, network: Network) -> tuple[str, ...]:
        if self.max_length == 0:
            return ()
        names = resources.function_names(self.functions, network)
        _require_offered(network, names)
        return names

    def mean_demands(self, network: Network) -> tuple[float, float]:
        """Return the mean bandwidth and the mean load, whether they are given or follow the network.

        Args:
            network: The network that the requests are for.
        """
        link = resources.typical((link.capacity for link in network.links), resources.USUAL_LINK_CAPACITY)
        hosts = [node for node in network.nodes if node.functions]
        pools = (offer.capacity for node in hosts for offer in node.functions.values())
        host = resources.typical(
            (node.capacity for node in hosts), resources.typical(pools, resources.USUAL_NODE_CAPACITY)
        )
        return (
            tidy(_LINK_SHARE * link) if self.bandwidth is None else self.bandwidth,
            tidy(_NODE_SHARE * host) if self.load is None else self.load,
        )

    def _times(self) -> Iterator[tuple[float, float | None]]:
        gaps = stream(self.seed, "arrival")
        lifetimes = stream(self.seed, "lifetime")
        digits = self._time_digits()
        clock = 0.0
        while True:
            clock += gaps.expovariate(self.arrival_rate)
            if self.lifetime is None:
                yield round(clock, digits), None
            else:
                duration = tidy(self.lifetime * lifetimes.expovariate(1))
                yield round(clock, digits), max(duration, clock * _SHORTEST_LIFETIME)

    def _time_digits(self) -> int:
        return 3 + max(0, ceil(log10(self.arrival_rate)))  # a thousandth of the mean gap, or finer

    def _ends(self, network: Network) -> Iterator[tuple[str | None, str | None]]:
        if self.endpoints == "free":
            return repeat((None, None))
        servers = resources.servers(network)
        candidates = servers if self.endpoints != "any" and len(servers) > 1 else network.nodes
        draw = gravity_pairs if self.endpoints == "gravity" else endpoint_pairs
        return draw(network, candidates, stream(self.seed, "endpoints"))


def _require_offered(network: Network, names: Sequence[str]) -> None:
    if names and not any(node.functions for node in network.nodes):
        raise InputError("no node offers a function; fill in capacities and functions first")
    for name in names:
        if not any(node.pool_for(name) for node in network.nodes):
            raise InputError(f'no node offers "{name}"; {suggest(name, network.function_names)}')
