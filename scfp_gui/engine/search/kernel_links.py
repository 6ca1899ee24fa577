"""The compiled search's work on links: which leave a node, and what a flow pays on them."""

from math import expm1, inf

import numpy as np

from scfp_gui.engine.compiling import uncounted
from scfp_gui.engine.search import columns as c
from scfp_gui.engine.search.inputs import Substrate, Terms
from scfp_gui.engine.search.kernel_records import MAX_EXPONENT, Work


@uncounted
def arcs_from(substrate: Substrate, side: int, node: int) -> tuple[int, int]:
    """Return where a node's arcs begin and end."""
    return substrate.arc_starts[side, node], substrate.arc_starts[side, node + 1]


@uncounted
def price_links(work: Work, step: int) -> None:
    """Work out what a flow pays on each link, which is infinite where it may not go or does not fit.

    One pass in the links' order costs less than looking up each one's terms as the search meets it.
    """
    layers = work.layers
    prices = work.scratch.link_prices
    bandwidth = layers.bandwidths[step]
    listed = range(layers.steps[step, c.LIST_START], layers.steps[step, c.LIST_END])
    if layers.steps[step, c.ONLY_LISTED]:
        for link in range(len(prices)):
            prices[link] = inf
        for entry in listed:
            link = layers.listed_links[entry]
            _price_run(work, link, link + 1, bandwidth)
    else:
        _price_run(work, 0, len(prices), bandwidth)
        for entry in listed:
            prices[layers.listed_links[entry]] = inf


@uncounted
def _price_run(work: Work, start: int, end: int, bandwidth: float) -> None:
    """Price the links from `start` up to `end`. Neighbours of one capacity share their exponential."""
    growth = work.terms.growth
    while start < end:
        stop = end
        units = bandwidth
        if len(growth):
            stop = start + 1
            while stop < end and growth[np.uint64(stop)] == growth[start]:
                stop += 1
            units = expm1(min(growth[start] * bandwidth, MAX_EXPONENT))
        for link in range(np.uint64(start), np.uint64(stop)):
            work.scratch.link_prices[link] = _price(work.terms, link, bandwidth, units)
        start = stop


@uncounted
def _price(terms: Terms, link: int, bandwidth: float, units: float) -> float:
    price: float = terms.per_hop + terms.per_use[link] + (terms.per_unit[link] * units if units != 0 else 0.0)
    return inf if bandwidth > terms.room[link] else price
