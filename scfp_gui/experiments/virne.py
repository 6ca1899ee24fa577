"""The three settings of Virne's benchmark for virtual network embedding, drawn by its recipe."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

import numpy as np
from msgspec import Meta

from scfp_gui.formats.library import read_network
from scfp_gui.generators import Waxman
from scfp_gui.generators.draws import Seed, stream, tidy
from scfp_gui.generators.random_graphs import connected_pairs
from scfp_gui.model import Flow, Network, Offer, Request, Scenario, Stage, replace
from scfp_gui.model.limits import MAX_REQUESTS
from scfp_gui.model.parameters import Parameters

_ARRIVAL_RATES = {"wx100": 0.16, "geant": 0.016, "brain": 0.004}
_LIBRARY_KEYS = {"geant": "topozoo/Geant2012", "brain": "sndlib/brain"}
# Whole numbers, uniform from the first to the second.
_CAPACITIES = 50, 100
_STAGES = 2, 10
_LOADS = 0, 20
_BANDWIDTHS = 0, 50
_FLOW_CHANCE = 0.5
_LIFETIME = 500.0
_FUNCTION = "vm"


class VirneBenchmark(Parameters, frozen=True):
    """Random service graphs that come and go, each with all its stages on different nodes."""

    title: ClassVar[str] = "Virne's benchmark"

    network: Annotated[
        Literal["wx100", "geant", "brain"],
        Meta(title="Network", description="A Waxman network, or the library's Geant2012 or brain."),
    ] = "wx100"
    count: Annotated[
        int, Meta(title="Requests", description="How many requests to make.", ge=0, le=MAX_REQUESTS)
    ] = 1000
    seed: Seed = 0

    def build(self) -> Scenario:
        """Return the scenario."""
        return Scenario(self._network(), tuple(self._requests()), name=f"{self.title}: {self.network}")

    def _network(self) -> Network:
        if self.network in _LIBRARY_KEYS:
            bare = read_network(_LIBRARY_KEYS[self.network]).scenario.network
        else:
            bare = Waxman(nodes=100, links=500, seed=self.seed, reach=0.5).build()
        random = stream(self.seed, "capacity")
        nodes = [
            replace(node, capacity=random.randint(*_CAPACITIES), functions={"*": Offer()})
            for node in bare.nodes
        ]
        links = [replace(link, capacity=random.randint(*_CAPACITIES)) for link in bare.links]
        return Network(tuple(nodes), tuple(links))

    def _requests(self) -> Iterator[Request]:
        random = stream(self.seed, "graphs")
        gaps = np.random.default_rng(self.seed).poisson(1 / _ARRIVAL_RATES[self.network], self.count)
        for number, arrival in enumerate(gaps.cumsum().tolist(), 1):
            names = [f"v{index}" for index in range(1, 1 + random.randint(*_STAGES))]
            stages = [Stage(name, _FUNCTION, random.randint(*_LOADS)) for name in names]
            flows = [
                Flow(names[first], names[second], random.randint(*_BANDWIDTHS))
                for first, second in connected_pairs(len(names), _FLOW_CHANCE, random)
            ]
            yield Request(
                f"r{number}",
                "graph",
                arrival=arrival,
                duration=tidy(random.expovariate(1 / _LIFETIME)),
                stages=tuple(stages),
                flows=tuple(flows),
                separate="all",
            )
