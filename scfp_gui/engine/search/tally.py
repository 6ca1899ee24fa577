"""The compiled check of a whole embedding: what a search's trace takes, and whether all of that fits."""

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.compiling import guarded, inlined
from scfp_gui.engine.search import columns as c


@inlined
def _take(totals: Floats, used: Ints, count: int, resource: int, amount: float) -> int:
    if totals[resource] == 0:
        used[count] = resource
        count += 1
    totals[resource] += amount
    return count


@guarded
def tally(
    trace: Ints,
    loads: Floats,
    sites: Ints,
    steps: Ints,
    bandwidths: Floats,
    first_node: int,
    unit_cost: Floats,
    room: Floats,
    totals: Floats,
) -> tuple[Ints, Floats, float, int, bool]:
    """Return the fields of the footprint that `add_up` would give, and whether it fits.

    `totals` is space to add up in, all zero before and after.
    """
    used = np.empty(len(trace), np.int64)
    count = 0
    hops = 0
    at = 0
    while at < len(trace):
        site = trace[at + c.TRACE_SITE]
        step = trace[at + c.TRACE_STEP]
        stage = 0 if step == c.NONE else steps[step, c.TO_STAGE]
        if sites[site, c.SITE_POOL] != c.NONE and loads[stage] > 0:
            count = _take(totals, used, count, first_node + sites[site, c.SITE_NODE], loads[stage])
            count = _take(totals, used, count, sites[site, c.SITE_POOL], loads[stage])
        at += c.TRACE_HEAD + trace[at + c.TRACE_COUNT]
    at = 0
    while at < len(trace):
        step = trace[at + c.TRACE_STEP]
        length = trace[at + c.TRACE_COUNT]
        at += c.TRACE_HEAD + length
        hops += length
        if length and bandwidths[step] > 0:
            for back in range(length):
                count = _take(totals, used, count, trace[at - 1 - back], bandwidths[step])

    resources = np.empty(count, np.int64)
    amounts = np.empty(count)
    cost = 0.0
    fits = True
    for place in range(count):
        resource = used[place]
        resources[place] = resource
        amounts[place] = totals[resource]
        totals[resource] = 0.0
        cost += unit_cost[resource] * amounts[place]
        fits = fits and not amounts[place] > room[resource]
    return resources, amounts, cost, hops, fits
