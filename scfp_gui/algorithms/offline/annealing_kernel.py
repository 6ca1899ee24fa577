"""The compiled moves of the annealing. Nothing here checks an index: `annealing` builds every array."""

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.compiling import compiled

_RISE, _SINK = 1.02, 0.9994  # of a weight, each period
_HEAVIEST = 1e6  # times the least weight


@compiled
def _all_fit(spare: Floats) -> bool:
    for value in spare.flat:  # noqa: SIM110  (Numba compiles no generator here)
        if value < 0:
            return False
    return True


@compiled
def _adapt(weights: Floats, least: Floats, spare: Floats) -> None:
    for epoch in range(spare.shape[0]):
        for at in range(spare.shape[1]):
            factor = _RISE if spare[epoch, at] < 0 else _SINK
            weights[epoch, at] = min(max(weights[epoch, at] * factor, least[at]), _HEAVIEST * least[at])


@compiled
def anneal(
    owners: Ints,
    costs: Floats,
    entry_starts: Ints,
    resources: Ints,
    amounts: Floats,
    spans: Ints,
    proposals: Ints,
    spare: Floats,
    weights: Floats,
    least_weights: Floats,
    chosen: Ints,
    best: Ints,
    best_cost: float,
    temperature: float,
    moves: int,
    period: int,
    seed: int,
) -> float:
    """Try `moves` changes of one request's option. Returns the cost of `best`, which never overloads.

    `spare` (capacity less load) and `weights` are by epoch and resource. A unit of overload costs its
    weight, which after each `period` of moves rises where there is an overload and sinks elsewhere.
    """
    np.random.seed(seed)
    cost = costs[chosen].sum()
    for move in range(moves):
        if move % period == 0:
            _adapt(weights, least_weights, spare)
        new = proposals[int(np.random.random() * len(proposals))]
        request = owners[new]
        old = chosen[request]
        if new == old:
            continue
        change, first, end = costs[new] - costs[old], spans[request, 0], spans[request, 1]
        allowed = -temperature * np.log(1 - np.random.random())
        for entry in range(entry_starts[old], entry_starts[old + 1]):
            at, amount = resources[entry], amounts[entry]
            for epoch in range(first, end):
                change -= weights[epoch, at] * min(amount, max(-spare[epoch, at], 0.0))
                spare[epoch, at] += amount
        for entry in range(entry_starts[new], entry_starts[new + 1]):
            at, amount = resources[entry], amounts[entry]
            for epoch in range(first, end):
                change += weights[epoch, at] * min(amount, max(amount - spare[epoch, at], 0.0))
            if change > allowed:
                break
        taken = new if change <= allowed else old
        for entry in range(entry_starts[taken], entry_starts[taken + 1]):
            for epoch in range(first, end):
                spare[epoch, resources[entry]] -= amounts[entry]
        if taken == new:
            chosen[request] = new
            cost += costs[new] - costs[old]
            if cost < best_cost and _all_fit(spare):
                for index in range(len(chosen)):
                    best[index] = chosen[index]
                best_cost = cost
    return best_cost
