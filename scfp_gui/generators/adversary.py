"""The adversary of Lukovszki and Schmid's Theorem 2, against which every online algorithm loses something."""

from itertools import pairwise
from typing import Annotated

from msgspec import Meta

from scfp_gui.generators.topology import DRAWING_WIDTH, join
from scfp_gui.model import InputError, Network, Node, Offer, Request, Scenario
from scfp_gui.model.parameters import Parameters


class Adversary(Parameters, frozen=True, kw_only=True):
    """The adversary's instance.

    Phase i has 2^i groups of `capacity` requests, each needing its own ℓ ÷ 2^i of the ℓ scarce nodes.

    Any one phase fills those nodes, and each is worth twice the one before. Chains are padded to length ℓ on
    unlimited nodes, one function to a node, so that ACE's guarantee applies.
    """

    chain_length: Annotated[int, Meta(title="Chain length ℓ", description="A power of two.", ge=1, le=32)] = 8
    capacity: Annotated[
        int, Meta(title="Capacity κ", description="Of each scarce node.", ge=1, le=10_000)
    ] = 8
    phases: Annotated[
        Annotated[int, Meta(ge=1)] | None,
        Meta(title="Phases", description="Where the adversary stops. If not set, after all 1 + log₂ ℓ."),
    ] = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.chain_length.bit_count() != 1:
            raise InputError(f"chain_length must be a power of two, not {self.chain_length}")

    def build(self) -> Scenario:
        """Return the network and the adversary's requests."""
        length = self.chain_length
        step = DRAWING_WIDTH / (self.chain_length + 1)
        scarce = [
            Node(f"v{n}", x=round(n * step), y=0, capacity=self.capacity, functions={f"f{n}": Offer()})
            for n in range(1, length + 1)
        ]
        roomy = [
            Node(f"u{n}", x=round((n + 0.5) * step), y=220, functions={f"pad{n}": Offer()})
            for n in range(1, length)
        ]
        source = Node("in", x=0, y=110)
        target = Node("out", x=DRAWING_WIDTH, y=110)
        links = [join(a, b) for a, b in pairwise([source, *scarce, target])]
        if roomy:
            links += [join(a, b) for a, b in pairwise([source, *roomy, target])]
        links += [join(a, b) for a, b in zip(scarce, roomy, strict=False)]
        requests = []
        for phase in range(min(self.phases or length, length.bit_length())):
            size = length // 2**phase
            for group in range(2**phase):
                chain = [f"f{n + 1}" for n in range(group * size, (group + 1) * size)]
                chain += [f"pad{n}" for n in range(size, length)]
                names = (f"p{phase}-g{group + 1}-{number + 1}" for number in range(self.capacity))
                requests += [Request(name, source="in", target="out", chain=tuple(chain)) for name in names]
        return Scenario(
            Network((source, *scarce, *roomy, target), tuple(links)), tuple(requests), "ACE's adversary"
        )
