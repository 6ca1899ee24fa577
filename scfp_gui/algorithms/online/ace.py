"""ACE: admission control by exponential node prices."""

from typing import Annotated

import numpy as np
from msgspec import Meta
from typing_extensions import override

from scfp_gui.algorithms import papers
from scfp_gui.algorithms.online.base import OnlineAlgorithm
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.task import Task
from scfp_gui.model.parameters import Parameters


class AceParameters(Parameters, frozen=True):
    """The parameters of `ace`."""

    chain_length: Annotated[
        Annotated[int, Meta(ge=1, le=1_000_000)] | None,
        Meta(
            title="Chain length ℓ",
            description="Sets the base 2ℓ + 2 of the prices and the threshold ℓ. "
            "If left out, each request's own number of functions.",
        ),
    ] = None
    mu: Annotated[
        Annotated[float, Meta(gt=1, le=1e15)] | None,
        Meta(
            title="Base μ",
            description="Of the prices. A larger one declines sooner. If left out, 2ℓ + 2, as proven.",
        ),
    ] = None


class Ace(OnlineAlgorithm):
    """A node's price is μ^(load ÷ capacity) − 1 with μ = 2ℓ + 2; accept if the hosts cost at most ℓ.

    Links and pools are hard limits with no price. With unit loads and profits, one ℓ, node capacities of
    log₂ μ or more, no other limits, no departures and no two functions of a request on one node,
    the optimum is at most 1 + 2 log₂ μ times what it accepts. It does not look at profits, and it turns
    requests away while there is still room. One search a request.
    """

    name = "ace"
    title = "ACE"
    summary = "Prices nodes exponentially in their load, and accepts a request only if its hosts are cheap."
    paper = papers.LUKOVSZKI_SCHMID
    remembers = False
    objectives = ("profit",)
    Parameters = AceParameters

    @override
    def start(self) -> None:
        hosts = sorted({node for node, _ in self.resources.pool_keys})
        self._hosts = self.resources.nodes.start + np.array(hosts, dtype=np.int64)
        self._per_use = np.zeros(len(self.resources))

    @override
    def prices(self, task: Task) -> Prices:
        base = self.parameters.mu or 2.0 * self._length(task) + 2
        self._per_use[self._hosts] = base ** self.resources.utilisation(self.load, self._hosts) - 1
        return Prices(per_use=self._per_use)

    @override
    def threshold(self, task: Task) -> float:
        return self._length(task)

    def _length(self, task: Task) -> int:
        return self.parameters.chain_length or most_functions(task)


def most_functions(task: Task) -> int:
    """Count how many functions the request places; for a choice, on its longest path."""
    return task.most_along_a_path([int(stage.function is not None) for stage in task.stages])
