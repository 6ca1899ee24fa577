"""The bound on the price: the cheapest steps that keep more and more requirements."""

from math import inf
from time import monotonic

import numpy as np
from numpy.random import Generator

from scfp_gui.algorithms.batch import Batch
from scfp_gui.analysis.planning.cuts import Cuts
from scfp_gui.analysis.planning.market import Market
from scfp_gui.analysis.planning.metrics import Metrics
from scfp_gui.analysis.planning.requirements import Requirements
from scfp_gui.analysis.planning.routing import Routing
from scfp_gui.engine.arrays import Floats

_MOST_EPOCHS = 4
_MOST_CUT_ROUNDS = 8
_CASES_A_ROUND = 8
_PASSES = 30
_PATIENCE = 3  # rounds, which must gain this share of the bound together:
_STALL = 1e-3


class Bounder:
    """Keeps the `bound`, which is infinite once it is proved that no plan exists."""

    def __init__(
        self, batch: Batch, market: Market, routing: Routing, requirements: Requirements, random: Generator
    ) -> None:
        self.bound = 0.0
        self._batch = batch
        self._market = market
        self._routing = routing
        self._requirements = requirements
        self._random = random
        present = _heaviest_epochs(batch)
        self._metrics = [Metrics(batch, market, each, routing.pool, requirements) for each in present]
        self._cuts = [Cuts(batch, market, each, len(routing.cases) > 1, random) for each in present]

    def start(self) -> Floats | None:
        """Take the requirements that are quick to find. Return the cheapest fractions of steps for them."""
        for metrics in self._metrics:
            metrics.require_plainest(self._routing.cases[0])
        return self._cut()

    def tighten(self, seconds: float) -> None:
        """Raise the bound of fractions of steps until it stalls, or for about some seconds."""
        deadline = monotonic() + seconds
        bounds = [-inf] * _PATIENCE
        while monotonic() < deadline and (counts := self._cut()) is not None:
            if self.bound <= bounds[-_PATIENCE] * (1 + _STALL):
                return
            bounds.append(self.bound)
            self.refute(counts, deadline)

    def refute(self, counts: Floats, deadline: float) -> None:
        """Look for requirements that rule out some steps, in the cases that they suit the least."""
        routing = self._routing
        routing.take_new_options()
        capacity = self._market.capacity_with(counts)
        cases = range(len(routing.cases))
        overloads = np.array(
            [routing.settle_for(case, capacity, _PASSES) @ routing.unit_prices for case in cases]
        )
        embeddings = routing.embeddings()
        for case in np.argsort(-overloads)[: min(np.count_nonzero(overloads), _CASES_A_ROUND)].tolist():
            for metrics in self._metrics if monotonic() < deadline else ():
                routable = metrics.require_tightest(routing.cases[case], embeddings[case])
                if routable is not None:
                    self._add_cuts(routable)
        routing.take_new_options()

    def propose(self, seconds: float, start: Floats | None) -> Floats | None:
        """Return the cheapest whole steps for the requirements that are found in some seconds."""
        self._batch.control.check()
        bound, counts = self._requirements.cheapest(seconds, True, start, int(self._random.integers(2**31)))
        self.bound = max(self.bound, bound)
        if counts is not None:
            self._add_cuts(counts)
        return counts

    def _add_cuts(self, counts: Floats) -> bool:
        return sum(cuts.add_violated(self._requirements, counts) for cuts in self._cuts) > 0

    def _cut(self) -> Floats | None:
        for _ in range(_MOST_CUT_ROUNDS):
            self._batch.control.check()
            bound, counts = self._requirements.cheapest(inf, False)
            self.bound = max(self.bound, bound)
            if counts is None or not self._add_cuts(counts):
                break
        return counts


def _heaviest_epochs(batch: Batch) -> list[list[int]]:
    """List the requests present in each of the few epochs with the most bandwidth, or the most load."""
    epochs = batch.epochs
    totals = np.zeros((2, epochs.count))
    for request, task in enumerate(batch.tasks):
        totals[0, epochs.span(request)] += sum(flow.bandwidth for flow in task.flows)
        totals[1, epochs.span(request)] += sum(stage.load for stage in task.stages if stage.function)
    by_turns = np.argsort(-totals, axis=1, kind="stable").T.ravel().tolist()
    chosen = list(dict.fromkeys(by_turns))[:_MOST_EPOCHS]
    return [np.flatnonzero((epochs.first <= epoch) & (epoch < epochs.end)).tolist() for epoch in chosen]
