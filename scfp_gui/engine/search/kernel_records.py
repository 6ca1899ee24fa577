"""The records that the parts of the compiled search pass to each other."""

from typing import NamedTuple

from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.engine.search.inputs import Indices, Layers, Memory, Substrate, Terms

MAX_EXPONENT = 300.0  # of a price that grows exponentially, so that it stays finite


class Budget(NamedTuple):
    """A request's limits, which are infinite where there is none."""

    hops: float
    delay: float
    flow_hops: float


class Label(NamedTuple):
    """A partial embedding that ends on a node, as read from the memory or about to be written to it."""

    price: float
    delay: float
    hops: int
    flow_hops: int
    node: int
    origin: int


class Scratch(NamedTuple):
    """What one search keeps besides its labels. The arrays by node begin anew with each flow."""

    site_prices: Floats
    placed: Ints  # by stage, the latest label that places it
    is_listed: Flags  # by link, whether the flow's rule lists it
    last_growth: Floats  # the growth of the last link priced, and the units that the flow pays for there
    settled: Indices  # by node, the latest label that was settled there
    open_site: Indices  # by node, the site of the flow's last stage, while it is worth reaching
    # Of the labels sent to each node: the best, and the least price among those from another origin.
    least_price: Floats
    least_hops: Indices
    least_origin: Indices
    rival_price: Floats


class Work(NamedTuple):
    """All that one search reads and writes."""

    substrate: Substrate
    layers: Layers
    terms: Terms
    limits: Budget
    memory: Memory
    scratch: Scratch
    end_values: Floats
