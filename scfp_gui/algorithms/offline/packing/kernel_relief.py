"""The compiled search for options that fit given capacities, by guided local search.

Each resource has a weight, which grows while it is overloaded. A request moves to the option that adds the
least weighted overload, and pays a little for its weighted load too, so that it makes way for others.
"""

from math import inf

import numpy as np

from scfp_gui.algorithms.offline.packing.inputs import NONE, Bins, Options, State
from scfp_gui.algorithms.offline.packing.kernel_loads import added_by, book
from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.engine.compiling import compiled, uncounted

_FOR_LOAD = 0.1  # of a resource's weight, for a unit that fits
_GROWTH = 0.25  # the most by which a weight grows in a pass
_STIRRED = 0.15  # the share of the requests that are in nobody's way, and may move in a pass all the same


@compiled
def relieve(
    bins: Bins, options: Options, chosen: Ints, is_open: Flags, weights: Floats, passes: int, seed: int
) -> Floats:
    """Change `chosen` among the open options until it fits. Return each resource's peak in the best one met.

    A request that has no option takes one first. `chosen` ends as the best, and `weights` as they have grown.
    """
    np.random.seed(seed)
    count = len(bins.ceiling)
    state = State(chosen, np.zeros((count, max(1, options.end.max()))), np.zeros(count), weights)
    for request in range(len(chosen)):
        if chosen[request] != NONE:
            book(bins, options, state, request, chosen[request], 1)
    for request in np.random.permutation(len(chosen)):
        if chosen[request] == NONE:
            book(bins, options, state, request, _lightest(bins, options, state, request, is_open), 1)
    first_weights = weights.copy()
    peaks = np.zeros(count)
    best, best_peaks, least = chosen.copy(), peaks.copy(), inf
    for done in range(passes + 1):
        overload = 0.0
        for at in range(count):
            peaks[at] = _highest(state, at)
            if peaks[at] > bins.ceiling[at]:
                overload += first_weights[at] * (peaks[at] - bins.ceiling[at])
                weights[at] *= 1 + _GROWTH * np.random.random()
        if overload < least:
            best[:] = chosen
            best_peaks[:] = peaks
            least = overload
        if overload == 0 or done == passes:
            break
        for request in np.random.permutation(len(chosen)):
            if np.random.random() < _STIRRED or _overloads(bins, options, state, request):
                book(bins, options, state, request, chosen[request], -1)
                book(bins, options, state, request, _lightest(bins, options, state, request, is_open), 1)
    chosen[:] = best
    return best_peaks


@uncounted
def _highest(state: State, at: int) -> float:
    highest = 0.0
    for epoch in range(state.loads.shape[1]):
        highest = max(highest, state.loads[at, epoch])
    return highest


@uncounted
def _overloads(bins: Bins, options: Options, state: State, request: int) -> bool:
    option = state.chosen[request]
    for entry in range(options.entry_starts[option], options.entry_starts[option + 1]):
        at = options.bins[entry]
        for epoch in range(options.first[request], options.end[request]):
            if state.loads[at, epoch] > bins.ceiling[at]:
                return True
    return False


@uncounted
def _lightest(bins: Bins, options: Options, state: State, request: int, is_open: Flags) -> int:
    best = NONE
    least = inf
    first = options.first[request]
    end = options.end[request]
    has_instances = len(bins.node) > 0 and bins.node[0] != NONE  # They come first.
    for option in range(options.option_starts[request], options.option_starts[request + 1]):
        if not is_open[option]:
            continue
        price = 0.0
        for entry in range(options.entry_starts[option], options.entry_starts[option + 1]):
            at = options.bins[entry]
            for epoch in range(first, end):
                added = options.amounts[entry]
                if has_instances:
                    added = added_by(bins, options, state, option, entry, epoch)
                over = min(max(state.loads[at, epoch] + added - bins.ceiling[at], 0.0), added)
                price += state.weights[at] * (over + _FOR_LOAD * added)
            if price >= least:
                break
        if price < least:
            best = option
            least = price
    return best
