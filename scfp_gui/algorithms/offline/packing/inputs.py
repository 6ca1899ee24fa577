"""The records that the compiled packing is given. They leave out resources with no limit and no steps."""

from typing import NamedTuple

from scfp_gui.engine.arrays import Floats, Ints

NONE = -1


class Bins(NamedTuple):
    """Arrays by resource. `size`, `cost` and `base` are those of its steps."""

    ceiling: Floats
    size: Floats
    cost: Floats
    base: Floats
    node: Ints  # on which its steps stand, if they are instances; else NONE


class Options(NamedTuple):
    """Each request's embeddings, cheapest first. An entry is one's use of one resource, instances first."""

    option_starts: Ints  # by request, and where the last one's end
    entry_starts: Ints  # by option, likewise
    costs: Floats  # by option
    bins: Ints  # by entry
    amounts: Floats  # by entry; a node's leaves out what reaches it through instances
    first: Ints  # by request, its first epoch
    end: Ints  # by request, the epoch after its last
    penalties: Floats  # by request, for going without


class State(NamedTuple):
    """A choice of options, and what follows from it."""

    chosen: Ints  # by request, its option or NONE
    loads: Floats  # by resource and epoch
    bought: Floats  # by resource, the steps that its highest load takes
    weights: Floats  # by resource, the share of its steps' cost that putting a request back counts
