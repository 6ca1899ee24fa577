"""The adversary of Lukovszki and Schmid's Theorem 2, against which every online algorithm loses something."""

from itertools import accumulate, pairwise
from typing import Annotated, ClassVar

from msgspec import Meta

from scfp_gui.generators.topology import DRAWING_WIDTH, join
from scfp_gui.model import InputError, Network, Node, Offer, Request, Run, Scenario
from scfp_gui.model.parameters import Parameters


class Adversary(Parameters, frozen=True, kw_only=True):
    """The adversary's instance.

    Phase i has 2^i groups of `capacity` requests, each needing its own ℓ ÷ 2^i of the ℓ scarce nodes.

    Any one phase fills those nodes, and each is worth twice the one before. Chains are padded to length ℓ on
    unlimited nodes, one function to a node, so that ACE's guarantee applies.
    """

    title: ClassVar[str] = "Lukovszki and Schmid's adversary"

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
        for phase in self._phases():
            size = length // 2**phase
            for group in range(2**phase):
                chain = [f"f{n + 1}" for n in range(group * size, (group + 1) * size)]
                chain += [f"pad{n}" for n in range(size, length)]
                names = (f"p{phase}-g{group + 1}-{number + 1}" for number in range(self.capacity))
                requests += [Request(name, source="in", target="out", chain=tuple(chain)) for name in names]
        return Scenario(
            Network((source, *scarce, *roomy, target), tuple(links)), tuple(requests), "ACE's adversary"
        )

    def worst_ratio(self, run: Run) -> float | None:
        """Return optimum ÷ accepted, had the adversary stopped after the phase where that is highest.

        An online algorithm cannot tell where it will stop. The optimum takes only the last phase.

        Args:
            run: Of an online algorithm on `build()`.

        Returns:
            The ratio, or None if nothing of the first phase was accepted.
        """
        accepted_so_far = list(accumulate(decision.accepted for decision in run.decisions))
        sizes = [self.capacity * 2**phase for phase in self._phases()]
        accepted = [accepted_so_far[end - 1] for end in accumulate(sizes)]
        if not accepted[0]:
            return None
        return float(max(size / count for size, count in zip(sizes, accepted, strict=True)))

    def _phases(self) -> range:
        return range(min(self.phases or self.chain_length, self.chain_length.bit_length()))
