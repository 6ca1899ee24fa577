"""The compiled moves of the annealing. Nothing here checks an index: `option_table` builds every array.

A move weighs all the options of a request at once. They lie side by side in single precision and are indexed
by unsigned numbers, since only then are the loops over them compiled to vector instructions.
"""

import numpy as np
from numpy import float32, uint64
from numpy.typing import NDArray

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.compiling import compiled, inlined

Singles = NDArray[np.float32]

# Of a weight, each period.
_RISE = 1.025
_SINK = 0.9988
_HEAVIEST = 1e6  # times the least weight
_LANES = 8  # a request's options are padded to a multiple of this
_NOISES = 4096
_ROUNDING = float32(3e-7)  # of an amount, so that an exact fit is one in single precision too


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
            weight = weights[epoch, at] * (_RISE if spare[epoch, at] < 0 else _SINK)
            weights[epoch, at] = min(max(weight, least[epoch, at]), _HEAVIEST * least[epoch, at])


@compiled
def _lay_out(
    owners: Ints, entry_starts: Ints, resources: Ints, amounts: Floats, requests: int, resource_count: int
) -> tuple[Ints, Ints, Singles, Singles]:
    """For each request a block, with a row for each resource that it may use and a column for each option.

    Returns where each request's (options, rows, block) start, each row's resource and largest amount, and
    the blocks.
    """
    starts = np.zeros((requests + 1, 3), np.int64)
    row_resources = np.zeros(len(resources), np.int64)
    row_of_entry = np.zeros(len(resources), np.int64)
    latest_row = np.full(resource_count, -1)
    rows = 0
    option = 0
    for request in range(requests):
        while option < len(owners) and owners[option] == request:
            for entry in range(entry_starts[option], entry_starts[option + 1]):
                at = resources[entry]
                if latest_row[at] < starts[request, 1]:
                    latest_row[at] = rows
                    row_resources[rows] = at
                    rows += 1
                row_of_entry[entry] = latest_row[at]
            option += 1
        starts[request + 1, 0] = option
        starts[request + 1, 1] = rows
        size = (rows - starts[request, 1]) * _padded(option - starts[request, 0])
        starts[request + 1, 2] = starts[request, 2] + size
    blocks = np.zeros(starts[requests, 2], float32)
    largest = np.zeros(rows, float32)
    for option in range(len(owners)):
        request = owners[option]
        column = option - starts[request, 0]
        width = _padded(starts[request + 1, 0] - starts[request, 0])
        for entry in range(entry_starts[option], entry_starts[option + 1]):
            row = row_of_entry[entry]
            blocks[starts[request, 2] + (row - starts[request, 1]) * width + column] = amounts[entry]
            largest[row] = max(largest[row], amounts[entry])
    return starts, row_resources, largest, blocks


@inlined
def _padded(count: int) -> int:
    return (count + _LANES - 1) // _LANES * _LANES


@inlined
def _fine(amount: float32, terms: tuple[float32, float32, float32]) -> float32:
    room, free, weight = terms
    return weight * (amount - free) if amount > room else float32(0)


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
    rents: Floats | None = None,
    tolls: Floats | None = None,
) -> float:
    """Draw anew, `moves` times, the option of the request that owns the next of the `proposals`.

    Returns the cost of `best`, which never overloads. `spare` (capacity less load) and `weights` are by epoch
    and resource. A unit of overload costs its weight, which after each `period` of moves rises where there
    is an overload and sinks elsewhere. `rents`, by option, steer the draws but are no part of the cost.
    `tolls`, by resource, are added to the amount of any overload.
    """
    np.random.seed(seed)
    starts, row_resources, largest, blocks = _lay_out(
        owners, entry_starts, resources, amounts, len(chosen), spare.shape[1]
    )
    least = np.broadcast_to(least_weights, spare.shape)
    guide = np.zeros(len(costs) + _LANES, float32)
    for option in range(len(costs)):
        guide[option] = costs[option] if rents is None else costs[option] + rents[option]
    most_options = most_rows = 0
    cost = 0.0
    for request in range(len(chosen)):
        cost += costs[chosen[request]]
        most_options = max(most_options, _padded(starts[request + 1, 0] - starts[request, 0]))
        most_rows = max(most_rows, starts[request + 1, 1] - starts[request, 1])
    # The option that is least after Gumbel noise is a draw from Boltzmann's distribution.
    noise = np.empty(min(moves, _NOISES) + most_options, float32)
    for at in range(len(noise)):
        noise[at] = -temperature * np.random.gumbel(0.0, 1.0)
    energies = np.zeros(most_options, float32)
    tight = np.zeros(most_rows + 4, uint64)
    rooms = np.zeros(len(tight), float32)
    frees = np.zeros(len(tight), float32)
    weight = np.zeros(len(tight), float32)
    toll = np.zeros(spare.shape[1], float32)
    if tolls is not None:
        for at in range(len(toll)):
            toll[at] = tolls[at]
    next_proposal = np.random.randint(len(proposals))
    until_adapting = 0
    for _ in range(moves):
        if until_adapting == 0:
            _adapt(weights, least, spare)
            until_adapting = period
        until_adapting -= 1
        next_proposal = next_proposal + 1 if next_proposal + 1 < len(proposals) else 0
        request = owners[proposals[next_proposal]]
        old = chosen[request]
        first = starts[request, 0]
        count = starts[request + 1, 0] - first
        width = uint64(_padded(count))
        own = uint64(old - first)
        shift = uint64(np.random.random() * min(moves, _NOISES))
        for k in range(width):
            energies[k] = guide[uint64(first) + k] + noise[shift + k]
        for epoch in range(uint64(spans[request, 0]), uint64(spans[request, 1])):
            found = uint64(0)
            start = uint64(starts[request, 2])
            for row in range(uint64(starts[request, 1]), uint64(starts[request + 1, 1])):
                resource = uint64(row_resources[row])
                room = float32(spare[epoch, resource]) + blocks[start + own] + _ROUNDING * largest[row]
                # Where others overload already, the whole amount is fined and the toll is theirs.
                free = room - toll[resource] if room >= 0 else float32(0)
                tight[found] = start
                weight[found] = weights[epoch, resource]
                rooms[found] = room
                frees[found] = free
                found += uint64(room < largest[row])
                start += width
            for i in range(found, found + uint64(3)):
                tight[i] = tight[0]
                weight[i] = 0
                rooms[i] = 0
                frees[i] = 0
            for i in range(uint64(0), found, uint64(4)):
                j = uint64(i + 1)
                m = uint64(i + 2)
                n = uint64(i + 3)
                a = tight[i]
                b = tight[j]
                c = tight[m]
                d = tight[n]
                on_a = (rooms[i], frees[i], weight[i])
                on_b = (rooms[j], frees[j], weight[j])
                on_c = (rooms[m], frees[m], weight[m])
                on_d = (rooms[n], frees[n], weight[n])
                for k in range(width):
                    half = _fine(blocks[a + k], on_a) + _fine(blocks[b + k], on_b)
                    energies[k] += half + (_fine(blocks[c + k], on_c) + _fine(blocks[d + k], on_d))
        new = old
        lowest = energies[own]
        for k in range(uint64(count)):
            if energies[k] < lowest:
                new = first + np.int64(k)
                lowest = energies[k]
        if new == old:
            continue
        for epoch in range(spans[request, 0], spans[request, 1]):
            for entry in range(entry_starts[old], entry_starts[old + 1]):
                spare[epoch, resources[entry]] += amounts[entry]
            for entry in range(entry_starts[new], entry_starts[new + 1]):
                spare[epoch, resources[entry]] -= amounts[entry]
        chosen[request] = new
        cost += costs[new] - costs[old]
        if cost < best_cost and _all_fit(spare):
            for index in range(len(chosen)):
                best[index] = chosen[index]
            best_cost = cost
    return best_cost
