"""The compiled packing: annealing whose move takes some requests out, and puts each back at least cost.

Moving one request seldom frees a step, so a move takes out those that share one. Putting them back one by one
would never start a step that pays only once it is shared, so each move discounts the steps at random.
"""

from math import inf, log

import numpy as np

from scfp_gui.algorithms.offline.packing.inputs import NONE, Bins, Options, State
from scfp_gui.algorithms.offline.packing.kernel_loads import book, price_of
from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.engine.compiling import compiled, inlined

_MOST_TAKEN_OUT = 40
_FEW = 8
_SHUNNED = 3.0  # the weight of the step that a move tries to do without
_LEAST_WEIGHT = 0.2
_BLINK = 0.02  # the chance of overlooking an option, which lets a later request have its place


@compiled
def anneal(
    bins: Bins, options: Options, chosen: Ints, temperatures: Floats, work: int, seed: int, cancel: Flags
) -> Ints:
    """Move `chosen` on, with so much `work` at each temperature. Return the best choice that it met."""
    np.random.seed(seed)
    count = len(bins.cost)
    loads = np.zeros((count, max(1, options.end.max())))
    state = State(chosen, loads, np.zeros(count), np.ones(count))
    for request in range(len(chosen)):
        book(bins, options, state, request, chosen[request], 1)
    best = chosen.copy()
    above_best = 0.0
    out = np.empty(len(chosen), np.int64)
    before = np.empty(len(chosen), np.int64)
    is_out = np.zeros(len(chosen), np.bool_)
    for temperature in temperatures:
        done = 0
        while done < work and not cancel[0]:
            size = _choose_move(options, state, out, is_out)
            change = 0.0
            for request in out[:size]:
                before[request] = chosen[request]
                change += book(bins, options, state, request, chosen[request], -1)
            np.random.shuffle(out[:size])
            done += len(chosen)
            for request in out[:size]:
                option, effort = _cheapest(bins, options, state, request)
                change += book(bins, options, state, request, option, 1)
                is_out[request] = False
                done += effort
            if change > -temperature * log(1 - np.random.random()):
                _undo(bins, options, state, out[:size], before)
                continue
            above_best += change
            if above_best < 0:
                best[:] = chosen
                above_best = 0.0
    return best


@inlined
def _undo(bins: Bins, options: Options, state: State, moved: Ints, before: Ints) -> None:
    for request in moved:
        if state.chosen[request] != before[request]:
            book(bins, options, state, request, state.chosen[request], -1)
            book(bins, options, state, request, before[request], 1)


@inlined
def _cheapest(bins: Bins, options: Options, state: State, request: int) -> tuple[int, int]:
    """Return a request's cheapest option that fits, or NONE, and the work that finding it took."""
    best = NONE
    least = inf
    tried = 4  # as much as booking takes
    for option in range(options.option_starts[request], options.option_starts[request + 1]):
        if options.costs[option] >= least:
            break
        tried += 1
        price = price_of(bins, options, state, request, option, least)
        if price < least and (best == NONE or np.random.random() > _BLINK):
            best = option
            least = price
    return best, tried * (3 + options.end[request] - options.first[request])


@compiled
def _choose_move(options: Options, state: State, out: Ints, is_out: Flags) -> int:
    """List the requests to take out, around one drawn at random, and set the `weights`. Return how many."""
    request_count = len(state.chosen)
    seed = np.random.randint(request_count)
    out[0] = seed
    is_out[seed] = True
    state.weights[:] = 1.0 if np.random.random() < 0.5 else np.random.uniform(_LEAST_WEIGHT, 1.0)
    first = options.option_starts[seed]
    other = np.random.randint(first, options.option_starts[seed + 1])
    own = state.chosen[seed]
    left = _some_bin(options, other if own == NONE else own)
    size = _add_holders(options, state, seed, left, out, is_out, 1)
    if own != NONE and left != NONE and np.random.random() < 0.5:
        state.weights[left] = _SHUNNED
    if np.random.random() < 0.5:
        for entry in range(options.entry_starts[other], options.entry_starts[other + 1]):
            if options.bins[entry] != left:
                state.weights[options.bins[entry]] = 0.0
    if np.random.random() < 0.5:
        size = _add_holders(options, state, seed, _some_bin(options, other), out, is_out, size)
    extras = np.random.randint(_FEW)
    for draw in range(4 * _FEW):
        request = np.random.randint(request_count)
        is_wanted = draw < extras or state.chosen[request] == NONE
        if is_wanted and not is_out[request] and _overlap(options, seed, request):
            out[size] = request
            is_out[request] = True
            size += 1
    return size


@inlined
def _some_bin(options: Options, option: int) -> int:
    start = options.entry_starts[option]
    end = options.entry_starts[option + 1]
    return int(options.bins[np.random.randint(start, end)]) if end > start else NONE


@inlined
def _add_holders(
    options: Options, state: State, seed: int, at: int, out: Ints, is_out: Flags, size: int
) -> int:
    """Add a few or many of the requests that hold a resource while the seed is there. Return the new size."""
    count = len(state.chosen)
    most = size + (_MOST_TAKEN_OUT if np.random.random() < 0.5 else np.random.randint(1, _FEW))
    start = np.random.randint(count)
    for offset in range(count):
        request = (start + offset) % count
        option = state.chosen[request]
        if option == NONE or is_out[request] or not _overlap(options, seed, request):
            continue
        for entry in range(options.entry_starts[option], options.entry_starts[option + 1]):
            if options.bins[entry] == at:
                out[size] = request
                is_out[request] = True
                size += 1
        if size == most:
            break
    return size


@inlined
def _overlap(options: Options, one: int, other: int) -> bool:
    return bool(options.first[one] < options.end[other] and options.first[other] < options.end[one])
