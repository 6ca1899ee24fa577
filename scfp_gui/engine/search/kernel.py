"""The compiled sweep: a label-setting search through stages, one Dijkstra for each flow.

Each flow's Dijkstra starts from all the labels of the stage before it. Without limits a node keeps one
label. With them it keeps every label that no other beats in price, hops and delay at once, and for
separated functions the best from two different hosts. Labels leave the heap by price, then hops.

Numba's disk cache notices changes to this file only, so all that the sweep calls stays in it; touch it and
`tally` after changing `columns`. Nothing here checks an index: `Sweeper` checks what goes in.
"""

from math import expm1, inf

import numpy as np
from numpy.typing import NDArray

from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.engine.compiling import compiled, inlined
from scfp_gui.engine.search import columns as c

Indices = NDArray[np.int32]

_MAX_EXPONENT = 300.0
_LABEL_BITS = 32


@inlined
def _push(prices: Floats, ties: Ints, size: int, price: float, tie: int) -> None:
    while size > 0:
        parent = (size - 1) >> 1
        if prices[parent] < price or (prices[parent] == price and ties[parent] < tie):
            break
        prices[size] = prices[parent]
        ties[size] = ties[parent]
        size = parent
    prices[size] = price
    ties[size] = tie


@inlined
def _drop_first(prices: Floats, ties: Ints, size: int) -> None:
    """`size` is the heap's size afterwards."""
    price = prices[size]
    tie = ties[size]
    place = 0
    while 2 * place + 1 < size:
        child = 2 * place + 1
        other = min(child + 1, size - 1)
        if prices[other] < prices[child] or (prices[other] == prices[child] and ties[other] < ties[child]):
            child = other
        if price < prices[child] or (price == prices[child] and tie < ties[child]):
            break
        prices[place] = prices[child]
        ties[place] = ties[child]
        place = child
    prices[place] = price
    ties[place] = tie


@inlined
def _is_beaten(
    labels: Indices, values: Floats, rival: int, hops: float, flow_hops: float, delay: float, origin: int
) -> bool:
    """Whether the settled labels from `rival` on, none of them dearer, make a new one useless."""
    other_origin = c.NONE
    beaten = False
    while rival != c.NONE and not beaten:
        if (
            labels[rival, c.HOPS] <= hops
            and labels[rival, c.FLOW_HOPS] <= flow_hops
            and values[rival, c.DELAY] <= delay
        ):
            theirs = labels[rival, c.ORIGIN]
            beaten = theirs == origin or (other_origin != c.NONE and other_origin != theirs)
            other_origin = theirs
        rival = labels[rival, c.NEXT]
    return beaten


@inlined
def _write(
    labels: Indices, label: int, hops: int, flow_hops: int, node: int, parent: int, via: int, origin: int
) -> None:
    labels[label, c.HOPS] = hops
    labels[label, c.FLOW_HOPS] = flow_hops
    labels[label, c.NODE] = node
    labels[label, c.PARENT] = parent
    labels[label, c.VIA] = via
    labels[label, c.ORIGIN] = origin


@compiled
def _price_sites(
    stage_starts: Ints,
    loads: Floats,
    sites: Ints,
    surcharges: Floats,
    first_node: int,
    per_unit: Floats,
    per_use: Floats,
    growth: Floats,
    room: Floats,
) -> Floats:
    """What each site costs its stage: infinite without room, NaN if a price is invalid."""
    prices = np.zeros(len(sites))
    for stage in range(len(loads)):
        load = loads[stage]
        for site in range(stage_starts[stage], stage_starts[stage + 1]):
            if len(surcharges):
                prices[site] = surcharges[site, 0]
            if sites[site, c.SITE_POOL] == c.NONE:
                continue
            for resource in (first_node + sites[site, c.SITE_NODE], sites[site, c.SITE_POOL]):
                units = expm1(min(growth[resource] * load, _MAX_EXPONENT)) if len(growth) else load
                price = per_use[resource] + (per_unit[resource] * units if units != 0 else 0.0)
                if load > room[resource]:
                    prices[site] += inf
                else:
                    prices[site] += price if price >= 0 else np.nan
    return prices


@compiled
def _trace(labels: Indices, label: int) -> Ints:
    """From the last stage back to the first: for each, its site, its step, a count, and that many links."""
    length = 0
    ancestor = label
    while ancestor != c.NONE:
        length = length + 3
        ancestor = labels[ancestor, c.PARENT]
    trace = np.zeros(length, np.int64)
    end = 0
    count_at = 0
    while label != c.NONE:
        via = labels[label, c.VIA]
        if via <= c.PLACED:
            trace[end] = c.PLACED - via
            trace[end + 1] = labels[label, c.ORIGIN]
            count_at = end + 2
            end = end + 3
        elif via != c.SETS_OUT:
            trace[end] = via
            trace[count_at] += 1
            end += 1
        label = labels[label, c.PARENT]
    return trace[:end]


@compiled
def sweep(
    arc_starts: Indices,
    arcs: Indices,
    dead_end: Flags,
    link_delay: Floats,
    stage_starts: Ints,
    loads: Floats,
    sites: Ints,
    surcharges: Floats,
    steps: Ints,
    bandwidths: Floats,
    listed_links: Ints,
    per_unit: Floats,
    per_use: Floats,
    per_hop: float,
    growth: Floats,
    room: Floats,
    max_hops: float,
    max_delay: float,
    max_flow_hops: float,
    end_values: Floats,
    labels: Indices,
    values: Floats,
    heap_prices: Floats,
    heap_ties: Ints,
    cancel: Flags,
) -> tuple[int, float, Ints]:
    """How it ended, the least price from the first stage to the last, and that embedding's trace.

    If `end_values` has rows, they get the least (price, hops) for each site of the last stage.
    """
    node_count = len(dead_end)
    link_count = len(link_delay)
    last_stage = len(loads) - 1
    no_trace = np.zeros(0, np.int64)
    site_prices = _price_sites(
        stage_starts, loads, sites, surcharges, link_count, per_unit, per_use, growth, room
    )
    for price in site_prices:
        if not price >= 0:
            return c.BAD_PRICE, inf, no_trace

    # Adding infinity to a count that has no limit takes it out of the comparison of labels.
    ignore_hops = inf if max_hops == inf else 0.0
    ignore_delay = inf if max_delay == inf else 0.0
    ignore_flow_hops = inf if max_flow_hops == inf else 0.0
    budgeted = max_hops < inf or max_delay < inf
    by_price_alone = not budgeted and max_flow_hops == inf

    placed = np.full(last_stage + 1, c.NONE, np.int64)
    settled = np.empty(node_count, np.int32)
    open_site = np.empty(node_count, np.int32)
    # Of the labels sent to each node: the best, and the least price among those from another origin.
    least_price = np.empty(node_count)
    least_hops = np.empty(node_count, np.int32)
    least_origin = np.zeros(node_count, np.int32)
    rival_price = np.empty(node_count)
    is_listed = np.zeros(link_count, np.bool_)
    used = 0

    for site in range(stage_starts[1]):
        hops = int(surcharges[site, 1]) if len(surcharges) else 0
        if site_prices[site] < inf:
            if used == len(labels):
                return c.OUT_OF_LABELS, inf, no_trace
            _write(labels, used, hops, 0, sites[site, c.SITE_NODE], c.NONE, c.PLACED - site, c.NONE)
            values[used, c.PRICE] = site_prices[site]
            values[used, c.DELAY] = 0.0
            labels[used, c.NEXT] = placed[0]
            placed[0] = used
            used += 1

    best_price = inf
    for step in range(len(steps)):
        to_stage = steps[step, c.TO_STAGE]
        side = steps[step, c.BACKWARD]
        bandwidth = bandwidths[step]
        apart = steps[step, c.APART] != 0
        only_listed = steps[step, c.ONLY_LISTED] != 0
        one_label_a_node = by_price_alone and not apart
        stops_at_best = to_stage == last_stage and len(end_values) == 0
        for node in range(node_count):
            settled[node] = c.NONE
            open_site[node] = c.NONE
            least_price[node] = inf
            rival_price[node] = inf
        for entry in range(steps[step, c.LIST_START], steps[step, c.LIST_END]):
            is_listed[listed_links[entry]] = True
        open_count = 0
        for site in range(stage_starts[to_stage], stage_starts[to_stage + 1]):
            if site_prices[site] < inf:
                open_site[sites[site, c.SITE_NODE]] = site
                open_count += 1

        size = 0
        source = placed[steps[step, c.FROM_STAGE]]
        while source != c.NONE:
            if used == len(labels):
                return c.OUT_OF_LABELS, inf, no_trace
            node = labels[source, c.NODE]
            hops = labels[source, c.HOPS]
            price = values[source, c.PRICE]
            _write(labels, used, hops, 0, node, source, c.SETS_OUT, node if apart else c.NONE)
            values[used, c.PRICE], values[used, c.DELAY] = price, values[source, c.DELAY]
            _push(heap_prices, heap_ties, size, price, (hops << _LABEL_BITS) | used)
            size = size + 1
            used = used + 1
            source = labels[source, c.NEXT]

        units = bandwidth
        units_growth = np.nan
        while size > 0 and open_count > 0:
            if cancel[0]:
                return c.CANCELLED, inf, no_trace
            price = heap_prices[0]
            label = heap_ties[0] & ((1 << _LABEL_BITS) - 1)
            size -= 1
            _drop_first(heap_prices, heap_ties, size)
            if stops_at_best and price > best_price:
                break
            node = labels[label, c.NODE]
            origin = labels[label, c.ORIGIN]
            hops = labels[label, c.HOPS]
            flow_hops = labels[label, c.FLOW_HOPS]
            delay = values[label, c.DELAY]
            if _is_beaten(
                labels, values, settled[node], hops + ignore_hops, flow_hops + ignore_flow_hops,
                delay + ignore_delay, origin,
            ):  # fmt: skip
                continue
            labels[label, c.NEXT] = settled[node]
            settled[node] = label
            first_arc = arc_starts[side, node]
            end_arc = arc_starts[side, node + 1]
            if used + 1 + end_arc - first_arc > len(labels):
                return c.OUT_OF_LABELS, inf, no_trace

            site = open_site[node]
            if site != c.NONE and origin != node:
                extra_hops = int(surcharges[site, 1]) if len(surcharges) else 0
                _write(labels, used, hops + extra_hops, 0, node, label, c.PLACED - site, step)
                values[used, c.PRICE] = price + site_prices[site]
                values[used, c.DELAY] = delay
                labels[used, c.NEXT] = placed[to_stage]
                placed[to_stage] = used
                used += 1
                if to_stage == last_stage:
                    best_price = min(best_price, price + site_prices[site])
                # Under a budget, a dearer arrival may leave more of it for the flows to come.
                if not budgeted or to_stage == last_stage:
                    open_site[node] = c.NONE
                    open_count -= 1
            if hops + 1 > max_hops or flow_hops + 1 > max_flow_hops:
                continue

            for arc in range(first_arc, end_arc):
                head = arcs[arc, 0]
                link = arcs[arc, 1]
                if dead_end[head] and open_site[head] == c.NONE:
                    continue
                if one_label_a_node and settled[head] != c.NONE:
                    continue
                if is_listed[link] != only_listed or bandwidth > room[link]:
                    continue
                # Links of one capacity share their growth, which saves most of the exponentials.
                if len(growth) and growth[link] != units_growth:
                    units_growth = growth[link]
                    units = expm1(min(units_growth * bandwidth, _MAX_EXPONENT))
                added = per_hop + per_use[link] + (per_unit[link] * units if units != 0 else 0.0)
                if not added >= 0:
                    return c.BAD_PRICE, inf, no_trace
                new_price = price + added
                new_delay = delay + link_delay[link]
                if new_price == inf or new_delay > max_delay:
                    continue
                if by_price_alone:
                    # Most new labels lose to one that is still waiting, and are kept out of the heap here.
                    least = least_price[head]
                    is_rival = origin != least_origin[head]
                    if new_price < least or (new_price == least and hops + 1 < least_hops[head]):
                        if is_rival:
                            rival_price[head] = least
                        least_price[head] = new_price
                        least_hops[head] = hops + 1
                        least_origin[head] = origin
                    elif is_rival and new_price <= rival_price[head]:
                        rival_price[head] = new_price
                    else:
                        continue
                elif _is_beaten(
                    labels, values, settled[head], hops + 1 + ignore_hops, flow_hops + 1 + ignore_flow_hops,
                    new_delay + ignore_delay, origin,
                ):  # fmt: skip
                    continue
                _write(labels, used, hops + 1, flow_hops + 1, head, label, link, origin)
                values[used, c.PRICE] = new_price
                values[used, c.DELAY] = new_delay
                _push(heap_prices, heap_ties, size, new_price, ((hops + 1) << _LABEL_BITS) | used)
                size = size + 1
                used = used + 1

        for entry in range(steps[step, c.LIST_START], steps[step, c.LIST_END]):
            is_listed[listed_links[entry]] = False

    best = c.NONE
    best_price = inf
    best_hops = 0
    label = placed[last_stage]
    while label != c.NONE:
        price = values[label, c.PRICE]
        hops = labels[label, c.HOPS]
        if price < best_price or (price == best_price and hops <= best_hops):
            best = label
            best_price = price
            best_hops = hops
        if len(end_values):
            row = c.PLACED - labels[label, c.VIA] - stage_starts[last_stage]
            if price < end_values[row, 0]:
                end_values[row, 0] = price
                end_values[row, 1] = hops
        label = labels[label, c.NEXT]
    if best == c.NONE:
        return c.NOTHING, inf, no_trace
    return c.FOUND, best_price, _trace(labels, best)
