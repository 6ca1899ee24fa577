"""The records that the parts of the compiled search pass to each other."""

from math import inf
from typing import NamedTuple

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.search.inputs import Indices, Layers, Memory, Substrate, Terms

MAX_EXPONENT = 300.0  # of a price that grows exponentially, so that it stays finite
GOES_ON = -1  # the status of a search that has not ended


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
    flow_delay: float = 0.0


class Flow(NamedTuple):
    """What holds throughout one flow's Dijkstra."""

    step: int
    to_stage: int
    side: int  # of the adjacency
    apart: bool  # its ends need different hosts
    by_price_alone: bool
    needs_every_arrival: bool  # a more expensive one may leave more of a budget for the flows to come
    stops_at_best: bool
    most_delay: float = inf  # of its own links


class Tournament(NamedTuple):
    """A tree whose place i holds the better of places 2i and 2i + 1. Its leaves are the nodes' slots."""

    prices: Ints
    ties: Ints  # hops in the high bits, and the slot in the low ones


class Scratch(NamedTuple):
    """What one search keeps besides its labels. The arrays by node begin anew with each flow."""

    site_prices: Floats
    placed: Ints  # by stage, the latest label that places it
    link_prices: Floats  # of the flow under way
    settled: Indices  # by node, the latest label that was settled there
    open_site: Indices  # by node, the site of the flow's last stage, while it is worth reaching
    # Of the labels sent to each node: the best, and the least price among those from another origin.
    least_price: Floats
    least_hops: Indices
    least_origin: Indices
    rival_price: Floats
    # The plain Dijkstra's: where the best label came from, and the queue.
    least_parent: Indices
    least_via: Indices
    slot_of_node: Indices
    node_in_slot: Indices
    tree: Tournament


class Work(NamedTuple):
    """All that one search reads and writes."""

    substrate: Substrate
    layers: Layers
    terms: Terms
    limits: Budget
    memory: Memory
    scratch: Scratch
    end_values: Floats
