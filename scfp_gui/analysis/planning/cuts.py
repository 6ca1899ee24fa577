"""Cuts: the links that leave a set of nodes must carry the requests between it and the rest."""

from collections.abc import Sequence

import numpy as np
from numpy.random import Generator

from scfp_gui.algorithms.batch import Batch
from scfp_gui.analysis.planning.market import Market
from scfp_gui.analysis.planning.requirements import Requirements
from scfp_gui.engine.arrays import Flags, Floats

_MOST_NODES = 600  # It keeps a matrix of them.
_CLIMBERS = 100
_CLIMBS = 8
_FLIPS = 12  # tried by each climber at each step
_MOST_ADDED = 60


class Cuts:
    """Finds the cuts that counts of steps violate, for the requests of one epoch.

    If the plan `survives_links`, a cut must do without its widest link.
    """

    def __init__(
        self, batch: Batch, market: Market, requests: Sequence[int], survives_links: bool, random: Generator
    ) -> None:
        network = market.network
        self._market = market
        self._survives_links = survives_links
        self._random = random
        self._count = len(network.nodes) if len(network.nodes) <= _MOST_NODES and network.links else 0
        self._tails, self._heads = market.link_ends.T
        self._demands = np.zeros((self._count, self._count))
        for task in (batch.tasks[request] for request in requests if self._count):
            first, last = task.sites[0], task.sites[-1]
            # Whatever lies between the two ends, some flow crosses, and it is at least the thinnest.
            if (
                task.flows
                and len(first) == len(last) == 1
                and (task.request.kind != "graph" or not network.directed)
            ):
                self._demands[first[0, 0], last[0, 0]] += min(flow.bandwidth for flow in task.flows)
        if not network.directed:
            self._demands = self._demands + self._demands.T
        self._sizes = np.where(market.steps.size < np.inf, market.steps.size, 0.0)[market.links]

    def add_violated(self, requirements: Requirements, counts: Floats) -> bool:
        """Require the cuts that it finds these counts to violate the most. Return whether there were any."""
        if not self._demands.any():
            return False
        capacity = np.minimum(self._market.capacity_with(counts)[self._market.links], 2 * self._demands.sum())
        met = [sides := self._starts()]
        for _ in range(_CLIMBS):
            met.append(sides := self._climbed(sides, capacity))
        all_sides = np.unique(np.concatenate(met), axis=0)
        shortfalls = self._shortfalls(all_sides, capacity)
        added = 0
        for at in np.argsort(-shortfalls)[: np.count_nonzero(shortfalls > 0)].tolist():
            crossing, demands = self._crossing(all_sides[at : at + 1], capacity)
            prices = np.zeros(len(self._market))
            prices[self._market.links] = crossing[0]
            added += requirements.require(prices, demands.item(), counts)
            if added == _MOST_ADDED:
                break
        return added > 0

    def _starts(self) -> Flags:
        """Return each node alone, and sets that have grown at random from one."""
        alone = np.eye(self._count, dtype=bool)
        grown = alone[self._random.integers(self._count, size=_CLIMBERS)]
        rounds = self._random.integers(1, 2 * int(np.sqrt(self._count)) + 2, _CLIMBERS)
        for done in range(rounds.max()):
            is_spreading = (self._random.random((_CLIMBERS, len(self._tails))) < 0.5) & (done < rounds)[
                :, None
            ]
            sets, links = np.nonzero(is_spreading & (grown[:, self._tails] != grown[:, self._heads]))
            grown[sets, self._tails[links]] = grown[sets, self._heads[links]] = True
        return np.concatenate([alone[self._random.permutation(self._count)[:_CLIMBERS]], grown, ~grown[:20]])

    def _climbed(self, sides: Flags, capacity: Floats) -> Flags:
        """Move, in each set, the one node across that does the most for its shortfall."""
        tries = np.repeat(sides, _FLIPS, axis=0)
        tries[np.arange(len(tries)), self._random.integers(self._count, size=len(tries))] ^= True
        best = self._shortfalls(tries, capacity).reshape(-1, _FLIPS).argmax(axis=1)
        climbed: Flags = tries[np.arange(len(sides)) * _FLIPS + best]
        return climbed

    def _shortfalls(self, sides: Flags, capacity: Floats) -> Floats:
        """Return by how many steps each cut falls short, if its demand is rounded up to whole ones."""
        is_crossing, demands = self._crossing(sides, capacity)
        crossing = is_crossing.astype(float)
        built = crossing @ np.minimum(self._market.built[self._market.links], capacity)
        step = (crossing * self._sizes).max(axis=1)
        step[step == 0] = self._sizes.max() or 1.0
        shortfalls: Floats = np.ceil((demands - built) / step - 1e-6) - (crossing @ capacity - built) / step
        return np.where(demands > built, shortfalls, -np.inf)

    def _crossing(self, sides: Flags, capacity: Floats) -> tuple[Flags, Floats]:
        """Return the links that can carry traffic out of each set, and how much traffic there is."""
        from_inside, to_inside = sides[:, self._tails], sides[:, self._heads]
        crossing = from_inside & ~to_inside if self._market.network.directed else from_inside != to_inside
        if self._survives_links:
            crossing[np.arange(len(sides)), (crossing * capacity).argmax(axis=1)] = False
        return crossing, ((sides.astype(float) @ self._demands) * ~sides).sum(axis=1)
