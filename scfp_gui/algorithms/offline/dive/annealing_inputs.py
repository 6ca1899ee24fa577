"""The records that the compiled annealing is given."""

from typing import NamedTuple

from scfp_gui.engine.arrays import Floats, Ints


class Options(NamedTuple):
    """The arrays of an `OptionTable`. An entry is one option's use of one resource."""

    owners: Ints  # by option, its request
    costs: Floats  # by option
    entry_starts: Ints  # where each option's entries begin, and where the last one's end
    resources: Ints  # by entry
    amounts: Floats  # by entry
    spans: Ints  # by request, its first epoch and the one after its last


class Overloads(NamedTuple):
    """The loads, and the penalties for too much of them. All but `fixed` are by epoch and resource."""

    spare: Floats  # capacity less load
    weights: Floats  # the penalty for a unit of overload
    least_weights: Floats
    fixed: Floats  # by resource, an amount that is added to any overload


class Moves(NamedTuple):
    """One step of a round."""

    total: int
    proposals: Ints  # options, whose requests are drawn anew in this order
    period: int  # after so many moves, the weights rise where there is an overload, and sink elsewhere
    temperature: float
    charges: Floats  # by option; they steer the draws, but are no part of the cost
    seed: int
