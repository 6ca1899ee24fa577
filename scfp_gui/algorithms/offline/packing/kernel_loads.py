"""The compiled packing's arithmetic: what an option would cost, and taking or leaving one."""

from math import ceil, inf

from scfp_gui.algorithms.offline.packing.inputs import NONE, Bins, Options, State
from scfp_gui.engine.compiling import uncounted
from scfp_gui.engine.steps import STEP_TOLERANCE


@uncounted
def step_count(bins: Bins, at: int, load: float) -> float:
    """Return how many steps a resource's load takes."""
    return float(max(ceil((load - bins.base[at]) / bins.size[at] - STEP_TOLERANCE), 0))


@uncounted
def price_of(bins: Bins, options: Options, state: State, request: int, option: int, to_beat: float) -> float:
    """Return what an option would add, at the `weights`. Infinite if it does not fit or is no better."""
    price: float = options.costs[option]
    for entry in range(options.entry_starts[option], options.entry_starts[option + 1]):
        at = options.bins[entry]
        highest = 0.0
        for epoch in range(options.first[request], options.end[request]):
            highest = max(
                highest, state.loads[at, epoch] + added_by(bins, options, state, option, entry, epoch)
            )
        if highest > bins.ceiling[at]:
            return inf
        if bins.cost[at] > 0:
            new_steps = max(step_count(bins, at, highest) - state.bought[at], 0.0)
            price += new_steps * bins.cost[at] * state.weights[at]
            if price >= to_beat:
                return inf
    return price


@uncounted
def added_by(bins: Bins, options: Options, state: State, option: int, entry: int, epoch: int) -> float:
    """Return what an entry adds to its resource in an epoch: to a node, with the instances that start."""
    added: float = options.amounts[entry]
    for other in range(options.entry_starts[option], entry):
        group = options.bins[other]
        if bins.node[group] == NONE:
            break
        if bins.node[group] == options.bins[entry]:
            added += _in_instances(bins, group, state.loads[group, epoch], options.amounts[other])
    return added


@uncounted
def _in_instances(bins: Bins, group: int, load: float, change: float) -> float:
    size: float = bins.size[group]
    return size * (step_count(bins, group, load + change) - step_count(bins, group, load))


@uncounted
def book(bins: Bins, options: Options, state: State, request: int, option: int, sign: int) -> float:
    """Take an option (1) or leave it (−1), where NONE is going without. Return the change in cost."""
    state.chosen[request] = option if sign > 0 else NONE
    if option == NONE:
        return float(sign * options.penalties[request])
    change: float = sign * options.costs[option]
    for entry in range(options.entry_starts[option], options.entry_starts[option + 1]):
        at = options.bins[entry]
        amount = sign * options.amounts[entry]
        for epoch in range(options.first[request], options.end[request]):
            if bins.node[at] != NONE:
                state.loads[bins.node[at], epoch] += _in_instances(bins, at, state.loads[at, epoch], amount)
            state.loads[at, epoch] += amount
        if bins.cost[at] > 0:
            change += _buy_anew(bins, state, at)
    return change


@uncounted
def _buy_anew(bins: Bins, state: State, at: int) -> float:
    highest = 0.0
    for epoch in range(state.loads.shape[1]):
        highest = max(highest, state.loads[at, epoch])
    count = step_count(bins, at, highest)
    change: float = (count - state.bought[at]) * bins.cost[at]
    state.bought[at] = count
    return change
