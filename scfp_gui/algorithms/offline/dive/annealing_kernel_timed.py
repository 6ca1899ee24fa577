"""The compiled moves of the annealing, for requests that live through many epochs. Nothing checks an index.

The overloads are given by resource and then by epoch, so that a request's life is one run of memory. A
penalty takes a pass over that run, so it is worked out only for an option that could still be drawn.
"""

from typing import NamedTuple

import numpy as np
from numpy import uint64

from scfp_gui.algorithms.offline.dive.annealing_inputs import Moves, Options, Overloads
from scfp_gui.algorithms.offline.dive.annealing_kernel import adapt_weights, gumbel_noise
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.compiling import compiled, inlined, summing, uncounted

_NOISES = 4096
_MOST_AMOUNTS = 8  # on one resource, whose penalties a move remembers


class _Memory(NamedTuple):
    """What a move knows of each resource."""

    own: Floats  # what the request takes now
    move: Ints  # the move that the next three belong to
    known: Ints
    amounts: Floats  # by resource, and by place up to the number known
    penalties: Floats


@compiled
def make_timed_moves(
    options: Options, overloads: Overloads, moves: Moves, chosen: Ints, best: Ints, best_cost: float
) -> float:
    """Do as `make_moves` does, on overloads that are by resource and epoch."""
    np.random.seed(moves.seed)
    first_option = np.zeros(len(chosen) + 1, np.int64)
    for option in range(len(options.owners)):
        first_option[options.owners[option] + 1] = option + 1
    cost = 0.0
    most_options = 0
    for request in range(len(chosen)):
        cost += options.costs[chosen[request]]
        most_options = max(most_options, int(first_option[request + 1] - first_option[request]))
    noise = gumbel_noise(_NOISES + most_options, moves.temperature)
    memory = _empty_memory(len(overloads.fixed))
    overloaded = 0
    for spare in overloads.spare.flat:
        overloaded += int(spare < 0)

    proposal = np.random.randint(len(moves.proposals))
    for move in range(moves.total):
        if move % moves.period == 0:
            adapt_weights(overloads)
        proposal = proposal + 1 if proposal + 1 < len(moves.proposals) else 0
        request = options.owners[moves.proposals[proposal]]
        old = chosen[request]
        shift = int(np.random.random() * _NOISES) - first_option[request]
        _note_own(options, memory, old, 1.0)
        new = old
        least = options.costs[old] + moves.charges[old] + noise[shift + old]
        least = _with_penalties(options, overloads, memory, move, old, least, np.inf)
        for option in range(first_option[request], first_option[request + 1]):
            energy = options.costs[option] + moves.charges[option] + noise[shift + option]
            if option != old and energy < least:
                energy = _with_penalties(options, overloads, memory, move, option, energy, least)
                if energy < least:
                    new = option
                    least = energy
        _note_own(options, memory, old, 0.0)
        if new == old:
            continue
        overloaded += _shift_spare(options, overloads.spare, old, 1.0)
        overloaded += _shift_spare(options, overloads.spare, new, -1.0)
        chosen[request] = new
        cost += options.costs[new] - options.costs[old]
        if cost < best_cost and not overloaded:
            for index in range(len(chosen)):
                best[index] = chosen[index]
            best_cost = cost
    return best_cost


@inlined
def _empty_memory(resources: int) -> _Memory:
    return _Memory(
        np.zeros(resources),
        np.full(resources, -1),
        np.zeros(resources, np.int64),
        np.zeros((resources, _MOST_AMOUNTS)),
        np.zeros((resources, _MOST_AMOUNTS)),
    )


@uncounted
def _note_own(options: Options, memory: _Memory, option: int, times: float) -> None:
    for entry in range(options.entry_starts[option], options.entry_starts[option + 1]):
        memory.own[options.resources[entry]] = times * options.amounts[entry]


@uncounted
def _with_penalties(
    options: Options,
    overloads: Overloads,
    memory: _Memory,
    move: int,
    option: int,
    energy: float,
    enough: float,
) -> float:
    """Add an option's penalties to its energy, until that is `enough` to rule it out."""
    request = options.owners[option]
    first = uint64(options.spans[request, 0])
    end = uint64(options.spans[request, 1])
    for entry in range(uint64(options.entry_starts[option]), uint64(options.entry_starts[option + 1])):
        resource = uint64(options.resources[entry])
        amount = options.amounts[entry]
        if memory.move[resource] != move:
            memory.move[resource] = move
            memory.known[resource] = 0
        count = memory.known[resource]
        place = 0
        while place < count and memory.amounts[resource, place] != amount:
            place += 1
        if place == count:
            place = min(place, _MOST_AMOUNTS - 1)
            memory.known[resource] = place + 1
            memory.amounts[resource, place] = amount
            own = memory.own[resource]
            memory.penalties[resource, place] = _penalty(overloads, resource, first, end, amount, own)
        energy += memory.penalties[resource, place]
        if energy >= enough:
            break
    return energy


@summing
def _penalty(
    overloads: Overloads, resource: uint64, first: uint64, end: uint64, amount: float, own: float
) -> float:
    """Return what an amount would pay in some epochs, in place of the request's `own`."""
    fixed = overloads.fixed[resource]
    total = 0.0
    for epoch in range(first, end):
        room = overloads.spare[resource, epoch] + own
        # Where others overload already, the whole amount is penalised, and the fixed penalty is theirs.
        penalised = amount - room + fixed if room >= 0 else amount
        total += overloads.weights[resource, epoch] * penalised * (amount > room)
    return total


@uncounted
def _shift_spare(options: Options, spare: Floats, option: int, sign: float) -> int:
    """Give an option's amounts back (1), or take them (−1). Return how many more overloads there are."""
    request = options.owners[option]
    more = 0
    for entry in range(options.entry_starts[option], options.entry_starts[option + 1]):
        resource = uint64(options.resources[entry])
        change = sign * options.amounts[entry]
        for epoch in range(uint64(options.spans[request, 0]), uint64(options.spans[request, 1])):
            before = spare[resource, epoch]
            spare[resource, epoch] = before + change
            more += int(before + change < 0) - int(before < 0)
    return more


@compiled
def unit_penalties(overloads: Overloads, first: int, end: int, demands: Floats, own: Floats) -> Floats:
    """Return, by resource, what a unit of a demand would pay in some epochs in place of `own`."""
    penalties = np.empty(len(demands))
    for index in range(len(demands)):
        resource = uint64(index)
        penalty = _penalty(overloads, resource, uint64(first), uint64(end), demands[resource], own[resource])
        penalties[resource] = penalty / demands[resource]
    return penalties
