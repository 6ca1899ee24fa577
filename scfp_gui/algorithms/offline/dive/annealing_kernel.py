"""The compiled moves of the annealing. Nothing here checks an index: `option_table` builds every array.

A move weighs all the options of a request at once. They lie side by side in single precision and are indexed
by unsigned numbers, since only then are the loops over them compiled to vector instructions.
"""

from typing import NamedTuple

import numpy as np
from numpy import float32, uint64
from numpy.typing import NDArray

from scfp_gui.algorithms.offline.dive.annealing_inputs import Moves, Options, Overloads
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.compiling import compiled, inlined, uncounted

Singles = NDArray[np.float32]

# Of a weight, each period.
_RISE = 1.025
_SINK = 0.9988
_HEAVIEST = 1e6  # times the least weight
_LANES = 8  # a request's options are padded to a multiple of this
_NOISES = 4096
_ROUNDING = float32(3e-7)  # of an amount, so that an exact fit is one in single precision too
_ROWS_AT_ONCE = 4


class _Blocks(NamedTuple):
    """The requests' blocks, each with a row for a resource that it may use and a column for an option."""

    first_option: Ints  # by request, as are the next two; each has one more place, for the end
    first_row: Ints
    first_cell: Ints
    resources: Ints  # by row
    largest: Singles  # by row, its largest amount
    cells: Singles


class _TightRows(NamedTuple):
    """The rows of a request's block in which some option would overload, in one epoch."""

    first_cell: NDArray[np.uint64]
    rooms: Singles
    frees: Singles  # the part of an amount that bears no penalty
    weights: Singles


@compiled
def make_moves(
    options: Options, overloads: Overloads, moves: Moves, chosen: Ints, best: Ints, best_cost: float
) -> float:
    """Draw anew, again and again, the `chosen` option of the request that is proposed next.

    Returns the cost of `best`, the best choice met that overloads nothing.
    """
    np.random.seed(moves.seed)
    blocks = _lay_out(options, len(chosen), overloads.spare.shape[1])
    cost = 0.0
    most_options = 0
    most_rows = 0
    for request in range(len(chosen)):
        cost += options.costs[chosen[request]]
        most_options = max(most_options, _width(blocks.first_option, request))
        most_rows = max(most_rows, blocks.first_row[request + 1] - blocks.first_row[request])
    guide = np.zeros(len(options.costs) + _LANES, float32)
    for option in range(len(options.costs)):
        guide[option] = options.costs[option] + moves.charges[option]
    noises = min(moves.total, _NOISES)
    noise = gumbel_noise(noises + most_options, moves.temperature)
    energies = np.zeros(most_options, float32)
    tight = _no_tight_rows(most_rows + _ROWS_AT_ONCE)

    proposal = np.random.randint(len(moves.proposals))
    until_adapting = 0
    for _ in range(moves.total):
        if until_adapting == 0:
            adapt_weights(overloads)
            until_adapting = moves.period
        until_adapting -= 1
        proposal = proposal + 1 if proposal + 1 < len(moves.proposals) else 0
        request = options.owners[moves.proposals[proposal]]
        first = blocks.first_option[request]
        old = chosen[request]
        width = uint64(_width(blocks.first_option, request))
        shift = uint64(np.random.random() * noises)
        for column in range(width):
            energies[column] = guide[uint64(first) + column] + noise[shift + column]
        for epoch in range(uint64(options.spans[request, 0]), uint64(options.spans[request, 1])):
            found = _find_tight_rows(blocks, overloads, request, uint64(old - first), epoch, tight)
            _add_penalties(blocks.cells, tight, found, width, energies)
        new = first + _least(energies, blocks.first_option[request + 1] - first, old - first)
        if new == old:
            continue
        _swap(options, overloads.spare, old, new)
        chosen[request] = new
        cost += options.costs[new] - options.costs[old]
        if cost < best_cost and _all_fit(overloads.spare):
            for index in range(len(chosen)):
                best[index] = chosen[index]
            best_cost = cost
    return best_cost


@compiled
def _lay_out(options: Options, requests: int, resource_count: int) -> _Blocks:
    owners = options.owners
    first_option = np.zeros(requests + 1, np.int64)
    first_row = np.zeros(requests + 1, np.int64)
    first_cell = np.zeros(requests + 1, np.int64)
    row_resources = np.zeros(len(options.resources), np.int64)
    row_of_entry = np.zeros(len(options.resources), np.int64)
    latest_row = np.full(resource_count, -1)
    rows = 0
    option = 0
    for request in range(requests):
        while option < len(owners) and owners[option] == request:
            for entry in range(options.entry_starts[option], options.entry_starts[option + 1]):
                resource = options.resources[entry]
                if latest_row[resource] < first_row[request]:
                    latest_row[resource] = rows
                    row_resources[rows] = resource
                    rows += 1
                row_of_entry[entry] = latest_row[resource]
            option += 1
        first_option[request + 1] = option
        first_row[request + 1] = rows
        size = (rows - first_row[request]) * _width(first_option, request)
        first_cell[request + 1] = first_cell[request] + size

    cells = np.zeros(first_cell[requests], float32)
    largest = np.zeros(rows, float32)
    for option in range(len(owners)):
        request = owners[option]
        column = option - first_option[request]
        width = _width(first_option, request)
        for entry in range(options.entry_starts[option], options.entry_starts[option + 1]):
            row = row_of_entry[entry]
            cells[first_cell[request] + (row - first_row[request]) * width + column] = options.amounts[entry]
            largest[row] = max(largest[row], options.amounts[entry])
    return _Blocks(first_option, first_row, first_cell, row_resources, largest, cells)


@uncounted
def _width(first_option: Ints, request: int) -> int:
    count: int = first_option[request + 1] - first_option[request]
    return (count + _LANES - 1) // _LANES * _LANES


@inlined
def gumbel_noise(count: int, temperature: float) -> Singles:
    """Draw the noise after which the option of least energy is a draw from Boltzmann's distribution."""
    noise = np.empty(count, float32)
    for at in range(count):
        noise[at] = -temperature * np.random.gumbel(0.0, 1.0)
    return noise


@inlined
def _no_tight_rows(size: int) -> _TightRows:
    return _TightRows(
        np.zeros(size, uint64), np.zeros(size, float32), np.zeros(size, float32), np.zeros(size, float32)
    )


@uncounted
def _find_tight_rows(
    blocks: _Blocks, overloads: Overloads, request: int, own: uint64, epoch: int, tight: _TightRows
) -> uint64:
    """Fill `tight`, as if the request gave up the option in column `own`. Return how many rows there are."""
    found = uint64(0)
    cell = uint64(blocks.first_cell[request])
    width = uint64(_width(blocks.first_option, request))
    for row in range(uint64(blocks.first_row[request]), uint64(blocks.first_row[request + 1])):
        resource = uint64(blocks.resources[row])
        largest = blocks.largest[row]
        room = float32(overloads.spare[epoch, resource]) + blocks.cells[cell + own] + _ROUNDING * largest
        # Every row is written, and a loose one is then written over, which saves a branch.
        tight.first_cell[found] = cell
        tight.weights[found] = overloads.weights[epoch, resource]
        tight.rooms[found] = room
        # Where others overload already, the whole amount is penalised, and the fixed penalty is theirs.
        tight.frees[found] = room - float32(overloads.fixed[resource]) if room >= 0 else float32(0)
        found += uint64(room < largest)
        cell += width
    for padding in range(found, found + uint64(_ROWS_AT_ONCE - 1)):
        tight.first_cell[padding] = tight.first_cell[0]
        tight.weights[padding] = 0
        tight.rooms[padding] = 0
        tight.frees[padding] = 0
    return found


@uncounted
def _add_penalties(
    cells: Singles, tight: _TightRows, found: uint64, width: uint64, energies: Singles
) -> None:
    """Add to each option's energy what it would pay in the tight rows, four rows at a time."""
    for row in range(uint64(0), found, uint64(_ROWS_AT_ONCE)):
        first = _tight_row(tight, uint64(row))
        second = _tight_row(tight, uint64(row + 1))
        third = _tight_row(tight, uint64(row + 2))
        fourth = _tight_row(tight, uint64(row + 3))
        for column in range(width):
            half = _penalty(cells, first, column) + _penalty(cells, second, column)
            other_half = _penalty(cells, third, column) + _penalty(cells, fourth, column)
            energies[column] += half + other_half


@uncounted
def _tight_row(tight: _TightRows, row: uint64) -> tuple[uint64, float32, float32, float32]:
    return tight.first_cell[row], tight.rooms[row], tight.frees[row], tight.weights[row]


@uncounted
def _penalty(cells: Singles, row: tuple[uint64, float32, float32, float32], column: int) -> float32:
    first_cell, room, free, weight = row
    amount: float32 = cells[first_cell + column]
    return weight * (amount - free) if amount > room else float32(0)


@uncounted
def _least(energies: Singles, count: int, own: int) -> int:
    """Return the column of least energy. A tie goes to `own`."""
    least = own
    lowest = energies[uint64(own)]
    for column in range(uint64(count)):
        if energies[column] < lowest:
            least = np.int64(column)  # type: ignore[assignment]
            lowest = energies[column]
    return least


@uncounted
def _swap(options: Options, spare: Floats, old: int, new: int) -> None:
    request = options.owners[old]
    for epoch in range(options.spans[request, 0], options.spans[request, 1]):
        for entry in range(options.entry_starts[old], options.entry_starts[old + 1]):
            spare[epoch, options.resources[entry]] += options.amounts[entry]
        for entry in range(options.entry_starts[new], options.entry_starts[new + 1]):
            spare[epoch, options.resources[entry]] -= options.amounts[entry]


@compiled
def _all_fit(spare: Floats) -> bool:
    for value in spare.flat:  # noqa: SIM110  (Numba compiles no generator here)
        if value < 0:
            return False
    return True


@compiled
def adapt_weights(overloads: Overloads) -> None:
    """Raise the weights where there is an overload, and lower them elsewhere."""
    spare, weights, least, _ = overloads
    for row in range(uint64(spare.shape[0])):
        for at in range(uint64(spare.shape[1])):
            weight = weights[row, at] * (_RISE if spare[row, at] < 0 else _SINK)
            weights[row, at] = min(max(weight, least[row, at]), _HEAVIEST * least[row, at])
