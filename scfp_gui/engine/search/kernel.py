"""The compiled label-setting search through a layered graph: one Dijkstra for each flow.

Each flow's Dijkstra starts from all the labels of the stage before it. Without limits a node keeps one
label. With them it keeps every label that no other beats in price, hops and delay at once, and for
separated functions the best from two different hosts. Labels leave the heap by price, then hops.

Numba's disk cache notices changes to this file only, so all that the search calls stays in it; touch it and
`tally` after changing `columns` or `inputs`. Nothing here checks an index: `LabelSetting` checks the input.
"""

from math import expm1, inf
from typing import Any, NamedTuple

import numpy as np

from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.engine.compiling import compiled, inlined, uncounted
from scfp_gui.engine.search import columns as c
from scfp_gui.engine.search.inputs import Indices, Layers, Memory, Substrate, Terms

_MAX_EXPONENT = 300.0
_LABEL_BITS = 32
_LABEL_MASK = (1 << _LABEL_BITS) - 1
_GOES_ON = -1  # the status of a search that has not ended


class _Limits(NamedTuple):
    """A request's limits, which are infinite where there is none."""

    hops: float
    delay: float
    flow_hops: float


class _Label(NamedTuple):
    """A partial embedding that ends on a node, as read from the memory or about to be written to it."""

    price: float
    delay: float
    hops: int
    flow_hops: int
    node: int
    origin: int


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


class _Scratch(NamedTuple):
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


class _Search(NamedTuple):
    """All that one search reads and writes."""

    substrate: Substrate
    layers: Layers
    terms: Terms
    limits: _Limits
    memory: Memory
    scratch: _Scratch
    end_values: Floats


@compiled
def search_layers(
    substrate: tuple[Any, ...],
    layers: tuple[Any, ...],
    terms: tuple[Any, ...],
    limits: tuple[float, float, float],
    memory: tuple[Any, ...],
    end_values: Floats,
) -> tuple[int, float, Ints]:
    """Return how the search ended, the least price from the first stage to the last, and its trace.

    It takes the records of `inputs` as plain tuples, and the limits on (hops, delay, a flow's hops).
    If `end_values` has rows, they get the least (price, hops) for each site of the last stage.
    """
    search = _Search(
        Substrate(*substrate),
        Layers(*layers),
        Terms(*terms),
        _Limits(*limits),
        Memory(*memory),
        _new_scratch(Substrate(*substrate), Layers(*layers)),
        end_values,
    )
    status, best = _run(search)
    price = inf if best == c.NONE else search.memory.values[best, c.PRICE]
    return status, price, _trace(search.memory.labels, best)


@inlined
def _new_scratch(substrate: Substrate, layers: Layers) -> _Scratch:
    node_count = len(substrate.dead_end)
    return _Scratch(
        site_prices=np.empty(len(layers.sites)),
        placed=np.full(len(layers.loads), c.NONE, np.int64),
        is_listed=np.zeros(len(substrate.link_delay), np.bool_),
        last_growth=np.empty(2),
        settled=np.empty(node_count, np.int32),
        open_site=np.empty(node_count, np.int32),
        least_price=np.empty(node_count),
        least_hops=np.empty(node_count, np.int32),
        least_origin=np.empty(node_count, np.int32),
        rival_price=np.empty(node_count),
    )


@uncounted
def _run(search: _Search) -> tuple[int, int]:
    """Return how the search ended, and the best label of the last stage."""
    if not _price_sites(search):
        return c.BAD_PRICE, c.NONE
    used = _place_first_stage(search)
    if used == c.NONE:
        return c.OUT_OF_LABELS, c.NONE
    for step in range(len(search.layers.steps)):
        _mark_listed_links(search, step, True)
        status, used = _route(search, _flow_of(search, step), used)
        if status != _GOES_ON:
            return status, c.NONE
        _mark_listed_links(search, step, False)
    if len(search.end_values):
        _fill_end_values(search)
    best = _best_arrival(search)
    return (c.NOTHING if best == c.NONE else c.FOUND), best


# Stages and their sites


@uncounted
def _price_sites(search: _Search) -> bool:
    """Work out what each site costs its stage, infinite without room. Return False if a price is invalid."""
    layers = search.layers
    first_node = len(search.substrate.link_delay)
    for stage in range(len(layers.loads)):
        load = layers.loads[stage]
        for site in range(layers.stage_starts[stage], layers.stage_starts[stage + 1]):
            price = layers.surcharges[site, 0] if len(layers.surcharges) else 0.0
            pool = layers.sites[site, c.SITE_POOL]
            if pool != c.NONE:
                price += _load_price(search.terms, first_node + layers.sites[site, c.SITE_NODE], load)
                price += _load_price(search.terms, pool, load)
            if not price >= 0:
                return False
            search.scratch.site_prices[site] = price
    return True


@uncounted
def _load_price(terms: Terms, resource: int, load: float) -> float:
    """Return the price of a load on a node or a pool: infinite without room, and NaN if it is invalid."""
    if load > terms.room[resource]:
        return inf
    units = expm1(min(terms.growth[resource] * load, _MAX_EXPONENT)) if len(terms.growth) else load
    price = terms.per_use[resource] + (terms.per_unit[resource] * units if units != 0 else 0.0)
    return price if price >= 0 else np.nan


@uncounted
def _place_first_stage(search: _Search) -> int:
    """Return how many labels that took, or NONE if the memory is too small."""
    used = 0
    for site in range(search.layers.stage_starts[1]):
        if search.scratch.site_prices[site] == inf:
            continue
        if used == len(search.memory.labels):
            return c.NONE
        nothing_yet = _Label(0.0, 0.0, 0, 0, search.layers.sites[site, c.SITE_NODE], c.NONE)
        _place(search, used, nothing_yet, c.NONE, site, 0, c.NONE)
        used += 1
    return used


@uncounted
def _place(
    search: _Search, index: int, arrival: _Label, parent: int, site: int, stage: int, step: int
) -> None:
    """Write the label that puts a stage on a site, at `index`."""
    surcharges = search.layers.surcharges
    price = arrival.price + search.scratch.site_prices[site]
    hops = arrival.hops + (int(surcharges[site, 1]) if len(surcharges) else 0)
    placed = _Label(price, arrival.delay, hops, 0, arrival.node, step)
    _write(search.memory, index, placed, parent, c.PLACED - site)
    search.memory.labels[index, c.NEXT] = search.scratch.placed[stage]
    search.scratch.placed[stage] = index


@uncounted
def _best_arrival(search: _Search) -> int:
    """Return the last stage's label of least price, then of fewest hops, or NONE."""
    best = c.NONE
    best_price = inf
    best_hops = 0
    index = search.scratch.placed[-1]
    while index != c.NONE:
        label = _read(search.memory, index)
        if label.price < best_price or (label.price == best_price and label.hops <= best_hops):
            best = index
            best_price = label.price
            best_hops = label.hops
        index = search.memory.labels[index, c.NEXT]
    return best


@uncounted
def _fill_end_values(search: _Search) -> None:
    first_site = search.layers.stage_starts[-2]
    index = search.scratch.placed[-1]
    while index != c.NONE:
        label = _read(search.memory, index)
        site = c.PLACED - search.memory.labels[index, c.VIA]
        row = site - first_site
        if label.price < search.end_values[row, 0]:
            search.end_values[row, 0] = label.price
            search.end_values[row, 1] = label.hops
        index = search.memory.labels[index, c.NEXT]


# One flow's Dijkstra


@uncounted
def _mark_listed_links(search: _Search, step: int, is_listed: bool) -> None:
    layers = search.layers
    for entry in range(layers.steps[step, c.LIST_START], layers.steps[step, c.LIST_END]):
        search.scratch.is_listed[layers.listed_links[entry]] = is_listed


@uncounted
def _flow_of(search: _Search, step: int) -> _Flow:
    steps = search.layers.steps
    is_last = steps[step, c.TO_STAGE] == len(search.layers.loads) - 1
    is_budgeted = search.limits.hops < inf or search.limits.delay < inf
    return _Flow(
        step=step,
        to_stage=steps[step, c.TO_STAGE],
        side=steps[step, c.BACKWARD],
        bandwidth=search.layers.bandwidths[step],
        only_listed=steps[step, c.ONLY_LISTED] != 0,
        apart=steps[step, c.APART] != 0,
        by_price_alone=not is_budgeted and search.limits.flow_hops == inf,
        needs_every_arrival=is_budgeted and not is_last,
        stops_at_best=is_last and len(search.end_values) == 0,
    )


@uncounted
def _route(search: _Search, flow: _Flow, used: int) -> tuple[int, int]:
    """Carry the labels of one stage to the sites of the next. Return a status, and the labels used by now."""
    memory = search.memory
    scratch = search.scratch
    open_count = _open_sites(search, flow)
    waiting = _set_out(search, flow, used)
    if waiting == c.NONE:
        return c.OUT_OF_LABELS, used
    used += waiting
    # Another branch of a choice may have arrived already.
    earlier = _best_arrival(search) if flow.stops_at_best else c.NONE
    best_price = inf if earlier == c.NONE else memory.values[earlier, c.PRICE]

    while waiting > 0 and open_count > 0:
        if memory.cancel[0]:
            return c.CANCELLED, used
        index = _pop(memory, waiting)
        waiting -= 1
        label = _read(memory, index)
        if flow.stops_at_best and label.price > best_price:
            break
        if _is_beaten(search, label):
            continue
        memory.labels[index, c.NEXT] = scratch.settled[label.node]
        scratch.settled[label.node] = index
        first_arc, end_arc = _arcs_from(search.substrate, flow.side, label.node)
        if used + 1 + end_arc - first_arc > len(memory.labels):
            return c.OUT_OF_LABELS, used

        site = scratch.open_site[label.node]
        if site != c.NONE and label.origin != label.node:
            _place(search, used, label, index, site, flow.to_stage, flow.step)
            best_price = min(best_price, memory.values[used, c.PRICE])
            used += 1
            if not flow.needs_every_arrival:
                scratch.open_site[label.node] = c.NONE
                open_count -= 1

        added = _extend(search, flow, label, index, used, waiting)
        if added == c.NONE:
            return c.BAD_PRICE, used
        used += added
        waiting += added
    return _GOES_ON, used


@uncounted
def _open_sites(search: _Search, flow: _Flow) -> int:
    """Forget the flow before, and mark where this one may end. Return how many such sites there are."""
    layers = search.layers
    scratch = search.scratch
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
def _set_out(search: _Search, flow: _Flow, used: int) -> int:
    """Start a label wherever the flow's first stage is placed. Return how many, or NONE without memory."""
    memory = search.memory
    count = 0
    parent = search.scratch.placed[search.layers.steps[flow.step, c.FROM_STAGE]]
    while parent != c.NONE:
        if used + count == len(memory.labels):
            return c.NONE
        placed = _read(memory, parent)
        origin = placed.node if flow.apart else c.NONE
        label = _Label(placed.price, placed.delay, placed.hops, 0, placed.node, origin)
        _write(memory, used + count, label, parent, c.SETS_OUT)
        _push(memory, count, label, used + count)
        count += 1
        parent = memory.labels[parent, c.NEXT]
    return count


@uncounted
def _extend(search: _Search, flow: _Flow, label: _Label, index: int, used: int, waiting: int) -> int:
    """Send a settled label over its node's links. Return how many labels that adds; NONE for a bad price."""
    substrate = search.substrate
    scratch = search.scratch
    hops = label.hops + 1
    flow_hops = label.flow_hops + 1
    if hops > search.limits.hops or flow_hops > search.limits.flow_hops:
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
        if scratch.is_listed[link] != flow.only_listed or flow.bandwidth > search.terms.room[link]:
            continue
        link_price = _link_price(search, link, flow.bandwidth)
        if not link_price >= 0:
            return c.NONE
        delay = label.delay + substrate.link_delay[link]
        new = _Label(label.price + link_price, delay, hops, flow_hops, head, label.origin)
        if new.price == inf or new.delay > search.limits.delay:
            continue
        is_worth_keeping = _takes_lead(scratch, new) if flow.by_price_alone else not _is_beaten(search, new)
        if is_worth_keeping:
            _write(search.memory, used + added, new, index, link)
            _push(search.memory, waiting + added, new, used + added)
            added += 1
    return added


@uncounted
def _arcs_from(substrate: Substrate, side: int, node: int) -> tuple[int, int]:
    return substrate.arc_starts[side, node], substrate.arc_starts[side, node + 1]


@uncounted
def _link_price(search: _Search, link: int, bandwidth: float) -> float:
    terms = search.terms
    last = search.scratch.last_growth
    units = bandwidth
    if len(terms.growth):
        # Links of one capacity share their growth, which saves most of the exponentials.
        if terms.growth[link] != last[0]:
            last[0] = terms.growth[link]
            last[1] = expm1(min(last[0] * bandwidth, _MAX_EXPONENT))
        units = last[1]
    price: float = terms.per_hop + terms.per_use[link] + (terms.per_unit[link] * units if units != 0 else 0.0)
    return price


# Labels


@uncounted
def _takes_lead(scratch: _Scratch, label: _Label) -> bool:
    """Note a label as the best sent to its node, or the best from another origin. Return whether it is.

    Most new labels lose to one that is still waiting, and this keeps them out of the heap.
    """
    node = label.node
    least = scratch.least_price[node]
    is_rival = label.origin != scratch.least_origin[node]
    if label.price < least or (label.price == least and label.hops < scratch.least_hops[node]):
        if is_rival:
            scratch.rival_price[node] = least
        scratch.least_price[node] = label.price
        scratch.least_hops[node] = label.hops
        scratch.least_origin[node] = label.origin
        return True
    if is_rival and label.price <= scratch.rival_price[node]:
        scratch.rival_price[node] = label.price
        return True
    return False


@uncounted
def _is_beaten(search: _Search, label: _Label) -> bool:
    """Return whether the labels settled on a label's node, none of them more expensive, make it useless.

    It takes one from the same origin, or two from different ones. A count without a limit does not matter.
    """
    labels = search.memory.labels
    limits = search.limits
    other_origin = c.NONE
    rival = search.scratch.settled[label.node]
    while rival != c.NONE:
        if (
            (limits.hops == inf or labels[rival, c.HOPS] <= label.hops)
            and (limits.flow_hops == inf or labels[rival, c.FLOW_HOPS] <= label.flow_hops)
            and (limits.delay == inf or search.memory.values[rival, c.DELAY] <= label.delay)
        ):
            origin = labels[rival, c.ORIGIN]
            if origin == label.origin or (other_origin != c.NONE and other_origin != origin):
                return True
            other_origin = origin
        rival = labels[rival, c.NEXT]
    return False


@uncounted
def _read(memory: Memory, index: int) -> _Label:
    return _Label(
        memory.values[index, c.PRICE],
        memory.values[index, c.DELAY],
        int(memory.labels[index, c.HOPS]),
        int(memory.labels[index, c.FLOW_HOPS]),
        int(memory.labels[index, c.NODE]),
        int(memory.labels[index, c.ORIGIN]),
    )


@uncounted
def _write(memory: Memory, index: int, label: _Label, parent: int, via: int) -> None:
    memory.values[index, c.PRICE] = label.price
    memory.values[index, c.DELAY] = label.delay
    memory.labels[index, c.HOPS] = label.hops
    memory.labels[index, c.FLOW_HOPS] = label.flow_hops
    memory.labels[index, c.NODE] = label.node
    memory.labels[index, c.ORIGIN] = label.origin
    memory.labels[index, c.PARENT] = parent
    memory.labels[index, c.VIA] = via


@compiled
def _trace(labels: Indices, label: int) -> Ints:
    """List, from the last stage back to the first: its site, its step, a count, and that many links."""
    length = 0
    ancestor = label
    while ancestor != c.NONE:
        length += c.TRACE_HEAD
        ancestor = labels[ancestor, c.PARENT]
    trace = np.zeros(length, np.int64)
    end = 0
    count_at = 0
    while label != c.NONE:
        via = labels[label, c.VIA]
        if via <= c.PLACED:
            trace[end + c.TRACE_SITE] = c.PLACED - via
            trace[end + c.TRACE_STEP] = labels[label, c.ORIGIN]
            count_at = end + c.TRACE_COUNT
            end += c.TRACE_HEAD
        elif via != c.SETS_OUT:
            trace[end] = via
            trace[count_at] += 1
            end += 1
        label = labels[label, c.PARENT]
    return trace[:end]


# The binary heap of waiting labels


@uncounted
def _push(memory: Memory, size: int, label: _Label, index: int) -> None:
    prices = memory.heap_prices
    ties = memory.heap_ties
    tie = (label.hops << _LABEL_BITS) | index
    place = size
    while place > 0:
        parent = (place - 1) >> 1
        if _comes_first(prices[parent], ties[parent], label.price, tie):
            break
        prices[place] = prices[parent]
        ties[place] = ties[parent]
        place = parent
    prices[place] = label.price
    ties[place] = tie


@uncounted
def _pop(memory: Memory, size: int) -> int:
    """Take the first label from a heap of `size`, and return its index."""
    prices = memory.heap_prices
    ties = memory.heap_ties
    first: int = ties[0] & _LABEL_MASK
    size -= 1
    price = prices[size]
    tie = ties[size]
    place = 0
    while 2 * place + 1 < size:
        child = 2 * place + 1
        other = min(child + 1, size - 1)
        if _comes_first(prices[other], ties[other], prices[child], ties[child]):
            child = other
        if _comes_first(price, tie, prices[child], ties[child]):
            break
        prices[place] = prices[child]
        ties[place] = ties[child]
        place = child
    prices[place] = price
    ties[place] = tie
    return first


@uncounted
def _comes_first(price: float, tie: int, other_price: float, other_tie: int) -> bool:
    return price < other_price or (price == other_price and tie < other_tie)
