"""The compiled search's work on stages: pricing their sites, placing them, and picking the best end."""

from math import expm1, inf

import numpy as np

from scfp_gui.engine.compiling import uncounted
from scfp_gui.engine.search import columns as c
from scfp_gui.engine.search.inputs import Terms
from scfp_gui.engine.search.kernel_labels import read_label, write_label
from scfp_gui.engine.search.kernel_records import MAX_EXPONENT, Flow, Label, Work


@uncounted
def price_sites(work: Work) -> bool:
    """Work out what each site costs its stage, infinite without room. Return False if a price is invalid."""
    layers = work.layers
    first_node = len(work.substrate.link_delay)
    for stage in range(len(layers.loads)):
        load = layers.loads[stage]
        for site in range(layers.stage_starts[stage], layers.stage_starts[stage + 1]):
            price = layers.surcharges[site, 0] if len(layers.surcharges) else 0.0
            pool = layers.sites[site, c.SITE_POOL]
            if pool != c.NONE:
                price += _load_price(work.terms, first_node + layers.sites[site, c.SITE_NODE], load)
                price += _load_price(work.terms, pool, load)
            if not price >= 0:
                return False
            work.scratch.site_prices[site] = price
    return True


@uncounted
def _load_price(terms: Terms, resource: int, load: float) -> float:
    """Return the price of a load on a node or a pool: infinite without room, and NaN if it is invalid."""
    if load > terms.room[resource]:
        return inf
    units = expm1(min(terms.growth[resource] * load, MAX_EXPONENT)) if len(terms.growth) else load
    price = terms.per_use[resource] + (terms.per_unit[resource] * units if units != 0 else 0.0)
    return price if price >= 0 else np.nan


@uncounted
def place_first_stage(work: Work) -> int:
    """Return how many labels that took, or NONE if the memory is too small."""
    used = 0
    for site in range(work.layers.stage_starts[1]):
        if work.scratch.site_prices[site] == inf:
            continue
        if used == len(work.memory.labels):
            return c.NONE
        nothing_yet = Label(0.0, 0.0, 0, 0, work.layers.sites[site, c.SITE_NODE], c.NONE, 0.0)
        if is_in_time(work, nothing_yet, site):
            place(work, used, nothing_yet, c.NONE, site, 0, c.NONE)
            used += 1
    return used


@uncounted
def open_sites(work: Work, stage: int) -> int:
    """Mark the nodes where a flow to this stage may end, and no others. Return how many there are."""
    layers = work.layers
    scratch = work.scratch
    for node in range(len(scratch.open_site)):
        scratch.open_site[node] = c.NONE
    count = 0
    for site in range(layers.stage_starts[stage], layers.stage_starts[stage + 1]):
        if scratch.site_prices[site] < inf:
            scratch.open_site[layers.sites[site, c.SITE_NODE]] = site
            count += 1
    return count


@uncounted
def is_in_time(work: Work, arrival: Label, site: int) -> bool:
    """Return whether a label is still within the limit on delay after the processing at a site."""
    return _delay_after(work, arrival, site) <= work.limits.delay


@uncounted
def _delay_after(work: Work, arrival: Label, site: int) -> float:
    delays = work.layers.site_delays
    processing: float = delays[site] if len(delays) else 0.0
    return arrival.delay + processing


@uncounted
def place(work: Work, index: int, arrival: Label, parent: int, site: int, stage: int, step: int) -> None:
    """Write the label that puts a stage on a site, at `index`."""
    surcharges = work.layers.surcharges
    price = arrival.price + work.scratch.site_prices[site]
    hops = arrival.hops + (int(surcharges[site, 1]) if len(surcharges) else 0)
    placed = Label(price, _delay_after(work, arrival, site), hops, 0, arrival.node, step, 0.0)
    write_label(work.memory, index, placed, parent, c.PLACED - site)
    work.memory.labels[index, c.NEXT] = work.scratch.placed[stage]
    work.scratch.placed[stage] = index


@uncounted
def best_arrival(work: Work) -> int:
    """Return the last stage's label of least price, then of fewest hops, or NONE."""
    best = c.NONE
    best_price = inf
    best_hops = 0
    index = work.scratch.placed[-1]
    while index != c.NONE:
        label = read_label(work.memory, index)
        if label.price < best_price or (label.price == best_price and label.hops <= best_hops):
            best = index
            best_price = label.price
            best_hops = label.hops
        index = work.memory.labels[index, c.NEXT]
    return best


@uncounted
def price_to_beat(work: Work, flow: Flow) -> float:
    """Return the price at which another branch of a choice has arrived already, if that ends this flow."""
    earlier = best_arrival(work) if flow.stops_at_best else c.NONE
    return inf if earlier == c.NONE else work.memory.values[earlier, c.PRICE]


@uncounted
def fill_end_values(work: Work) -> None:
    """Give each site of the last stage the least price that reached it, and those hops."""
    first_site = work.layers.stage_starts[-2]
    index = work.scratch.placed[-1]
    while index != c.NONE:
        label = read_label(work.memory, index)
        site = c.PLACED - work.memory.labels[index, c.VIA]
        row = site - first_site
        if label.price < work.end_values[row, 0]:
            work.end_values[row, 0] = label.price
            work.end_values[row, 1] = label.hops
        index = work.memory.labels[index, c.NEXT]
