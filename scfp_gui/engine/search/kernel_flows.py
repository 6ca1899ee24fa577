"""The compiled search's Dijkstra for one flow."""

from math import expm1, inf
from typing import NamedTuple

import numpy as np

from scfp_gui.engine.compiling import uncounted
from scfp_gui.engine.search import columns as c
from scfp_gui.engine.search.inputs import Substrate
from scfp_gui.engine.search.kernel_heap import pop, push
from scfp_gui.engine.search.kernel_labels import is_beaten, read_label, takes_lead, write_label
from scfp_gui.engine.search.kernel_records import MAX_EXPONENT, Label, Work
from scfp_gui.engine.search.kernel_stages import (
    best_arrival,
    place,
)

GOES_ON = -1  # the status of a search that has not ended


class _Flow(NamedTuple):
    """What holds throughout one flow's Dijkstra."""

    step: int
    to_stage: int
    side: int  # of the adjacency
    bandwidth: float
    only_listed: bool
    apart: bool  # its ends need different hosts
    by_price_alone: bool
    needs_every_arrival: bool  # a more expensive one may leave more of a budget for the flows to come
    stops_at_best: bool


@uncounted
def route_flow(work: Work, step: int, used: int) -> tuple[int, int]:
    """Carry the labels of one stage to the sites of the next. Return a status, and the labels used by now."""
    _mark_listed_links(work, step, True)
    status, used = _dijkstra(work, _flow_of(work, step), used)
    _mark_listed_links(work, step, False)
    return status, used


@uncounted
def _mark_listed_links(work: Work, step: int, is_listed: bool) -> None:
    layers = work.layers
    for entry in range(layers.steps[step, c.LIST_START], layers.steps[step, c.LIST_END]):
        work.scratch.is_listed[layers.listed_links[entry]] = is_listed


@uncounted
def _flow_of(work: Work, step: int) -> _Flow:
    steps = work.layers.steps
    is_last = steps[step, c.TO_STAGE] == len(work.layers.loads) - 1
    is_budgeted = work.limits.hops < inf or work.limits.delay < inf
    return _Flow(
        step=step,
        to_stage=steps[step, c.TO_STAGE],
        side=steps[step, c.BACKWARD],
        bandwidth=work.layers.bandwidths[step],
        only_listed=steps[step, c.ONLY_LISTED] != 0,
        apart=steps[step, c.APART] != 0,
        by_price_alone=not is_budgeted and work.limits.flow_hops == inf,
        needs_every_arrival=is_budgeted and not is_last,
        stops_at_best=is_last and len(work.end_values) == 0,
    )


@uncounted
def _dijkstra(work: Work, flow: _Flow, used: int) -> tuple[int, int]:
    memory = work.memory
    scratch = work.scratch
    open_count = _open_sites(work, flow)
    waiting = _set_out(work, flow, used)
    if waiting == c.NONE:
        return c.OUT_OF_LABELS, used
    used += waiting
    # Another branch of a choice may have arrived already.
    earlier = best_arrival(work) if flow.stops_at_best else c.NONE
    best_price = inf if earlier == c.NONE else memory.values[earlier, c.PRICE]

    while waiting > 0 and open_count > 0:
        if memory.cancel[0]:
            return c.CANCELLED, used
        index = pop(memory, waiting)
        waiting -= 1
        label = read_label(memory, index)
        if flow.stops_at_best and label.price > best_price:
            break
        if is_beaten(work, label):
            continue
        memory.labels[index, c.NEXT] = scratch.settled[label.node]
        scratch.settled[label.node] = index
        first_arc, end_arc = _arcs_from(work.substrate, flow.side, label.node)
        if used + 1 + end_arc - first_arc > len(memory.labels):
            return c.OUT_OF_LABELS, used

        site = scratch.open_site[label.node]
        if site != c.NONE and label.origin != label.node:
            place(work, used, label, index, site, flow.to_stage, flow.step)
            best_price = min(best_price, memory.values[used, c.PRICE])
            used += 1
            if not flow.needs_every_arrival:
                scratch.open_site[label.node] = c.NONE
                open_count -= 1

        added = _extend(work, flow, label, index, used, waiting)
        if added == c.NONE:
            return c.BAD_PRICE, used
        used += added
        waiting += added
    return GOES_ON, used


@uncounted
def _open_sites(work: Work, flow: _Flow) -> int:
    """Forget the flow before, and mark where this one may end. Return how many such sites there are."""
    layers = work.layers
    scratch = work.scratch
    scratch.last_growth[0] = np.nan
    for node in range(len(scratch.settled)):
        scratch.settled[node] = c.NONE
        scratch.open_site[node] = c.NONE
        scratch.least_price[node] = inf
        scratch.rival_price[node] = inf
    count = 0
    for site in range(layers.stage_starts[flow.to_stage], layers.stage_starts[flow.to_stage + 1]):
        if scratch.site_prices[site] < inf:
            scratch.open_site[layers.sites[site, c.SITE_NODE]] = site
            count += 1
    return count


@uncounted
def _set_out(work: Work, flow: _Flow, used: int) -> int:
    """Start a label wherever the flow's first stage is placed. Return how many, or NONE without memory."""
    memory = work.memory
    count = 0
    parent = work.scratch.placed[work.layers.steps[flow.step, c.FROM_STAGE]]
    while parent != c.NONE:
        if used + count == len(memory.labels):
            return c.NONE
        placed = read_label(memory, parent)
        origin = placed.node if flow.apart else c.NONE
        label = Label(placed.price, placed.delay, placed.hops, 0, placed.node, origin)
        write_label(memory, used + count, label, parent, c.SETS_OUT)
        push(memory, count, label, used + count)
        count += 1
        parent = memory.labels[parent, c.NEXT]
    return count


@uncounted
def _extend(work: Work, flow: _Flow, label: Label, index: int, used: int, waiting: int) -> int:
    """Send a settled label over its node's links. Return how many labels that adds; NONE for a bad price."""
    substrate = work.substrate
    scratch = work.scratch
    hops = label.hops + 1
    flow_hops = label.flow_hops + 1
    if hops > work.limits.hops or flow_hops > work.limits.flow_hops:
        return 0
    one_label_a_node = flow.by_price_alone and not flow.apart
    added = 0
    first_arc, end_arc = _arcs_from(substrate, flow.side, label.node)
    for arc in range(first_arc, end_arc):
        head = substrate.arcs[arc, 0]
        link = substrate.arcs[arc, 1]
        if substrate.dead_end[head] and scratch.open_site[head] == c.NONE:
            continue
        if one_label_a_node and scratch.settled[head] != c.NONE:
            continue
        if scratch.is_listed[link] != flow.only_listed or flow.bandwidth > work.terms.room[link]:
            continue
        link_price = _link_price(work, link, flow.bandwidth)
        if not link_price >= 0:
            return c.NONE
        delay = label.delay + substrate.link_delay[link]
        new = Label(label.price + link_price, delay, hops, flow_hops, head, label.origin)
        if new.price == inf or new.delay > work.limits.delay:
            continue
        is_worth_keeping = takes_lead(scratch, new) if flow.by_price_alone else not is_beaten(work, new)
        if is_worth_keeping:
            write_label(work.memory, used + added, new, index, link)
            push(work.memory, waiting + added, new, used + added)
            added += 1
    return added


@uncounted
def _arcs_from(substrate: Substrate, side: int, node: int) -> tuple[int, int]:
    return substrate.arc_starts[side, node], substrate.arc_starts[side, node + 1]


@uncounted
def _link_price(work: Work, link: int, bandwidth: float) -> float:
    terms = work.terms
    last = work.scratch.last_growth
    units = bandwidth
    if len(terms.growth):
        # Links of one capacity share their growth, which saves most of the exponentials.
        if terms.growth[link] != last[0]:
            last[0] = terms.growth[link]
            last[1] = expm1(min(last[0] * bandwidth, MAX_EXPONENT))
        units = last[1]
    price: float = terms.per_hop + terms.per_use[link] + (terms.per_unit[link] * units if units != 0 else 0.0)
    return price
