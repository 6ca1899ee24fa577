"""The setting of Zhang, Wu and Lui's simulations."""

from typing import Annotated

from msgspec import Meta

from scfp_gui.generators.draws import Seed, stream
from scfp_gui.generators.regular import FullMesh
from scfp_gui.model import ANY_FUNCTION, Network, Offer, Request, Scenario, replace
from scfp_gui.model.limits import MAX_REQUESTS, MAX_STAGES
from scfp_gui.model.parameters import Parameters


class ServerRoom(Parameters, frozen=True, kw_only=True):
    """Servers for any function, all joined by links that cost up to 1000, and interchangeable chains."""

    servers: Annotated[int, Meta(title="Servers", description="Each pair has a link.", ge=2, le=1000)] = 26
    capacity: Annotated[int, Meta(title="Capacity", description="Functions on each server.", ge=1)] = 1
    chains: Annotated[int, Meta(title="Chains", description="How many to place.", ge=0, le=MAX_REQUESTS)] = 8
    length: Annotated[int, Meta(title="Length", description="Functions in each.", ge=1, le=MAX_STAGES)] = 3
    seed: Seed = 0

    def build(self) -> Scenario:
        """Return the servers, their links and the chains to place."""
        mesh = FullMesh(nodes=self.servers).build()
        costs = stream(self.seed, "link cost")
        network = Network(
            tuple(
                replace(node, capacity=self.capacity, functions={ANY_FUNCTION: Offer()})
                for node in mesh.nodes
            ),
            tuple(replace(link, cost=round(costs.uniform(0, 1000), 2)) for link in mesh.links),
        )
        chain = tuple(f"f{number + 1}" for number in range(self.length))
        requests = (
            Request(f"r{n + 1}", chain=chain, max_flow_hops=1, separate="adjacent")
            for n in range(self.chains)
        )
        return Scenario(network, tuple(requests), "Server room")
