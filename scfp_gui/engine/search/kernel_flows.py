"""The compiled search's Dijkstra for one flow, with as many labels on a node as its limits need."""

from math import inf

from scfp_gui.engine.compiling import uncounted
from scfp_gui.engine.search import columns as c
from scfp_gui.engine.search.kernel_heap import pop, push
from scfp_gui.engine.search.kernel_labels import is_beaten, read_label, takes_lead, write_label
from scfp_gui.engine.search.kernel_links import arcs_from, price_links
from scfp_gui.engine.search.kernel_plain import plain_dijkstra
from scfp_gui.engine.search.kernel_records import GOES_ON, Flow, Label, Work
from scfp_gui.engine.search.kernel_stages import is_in_time, open_sites, place, price_to_beat


@uncounted
def route_flow(work: Work, step: int, used: int) -> tuple[int, int]:
    """Carry the labels of one stage to the sites of the next. Return a status, and the labels used by now."""
    flow = _flow_of(work, step)
    price_links(work, step)
    if flow.by_price_alone and not flow.apart:
        return plain_dijkstra(work, flow, used)
    return _dijkstra(work, flow, used)


@uncounted
def _flow_of(work: Work, step: int) -> Flow:
    steps = work.layers.steps
    is_last = steps[step, c.TO_STAGE] == len(work.layers.loads) - 1
    is_budgeted = work.limits.hops < inf or work.limits.delay < inf
    most_delay = work.layers.step_delays[step] if len(work.layers.step_delays) else inf
    return Flow(
        step=step,
        to_stage=steps[step, c.TO_STAGE],
        side=steps[step, c.BACKWARD],
        apart=steps[step, c.APART] != 0,
        by_price_alone=not is_budgeted and work.limits.flow_hops == inf and most_delay == inf,
        needs_every_arrival=is_budgeted and not is_last,
        stops_at_best=is_last and len(work.end_values) == 0,
        most_delay=most_delay,
    )


@uncounted
def _dijkstra(work: Work, flow: Flow, used: int) -> tuple[int, int]:
    memory = work.memory
    scratch = work.scratch
    open_count = open_sites(work, flow.to_stage)
    _forget_labels(work)
    waiting = _set_out(work, flow, used)
    if waiting == c.NONE:
        return c.OUT_OF_LABELS, used
    used += waiting
    best_price = price_to_beat(work, flow)

    while waiting > 0 and open_count > 0:
        if memory.cancel[0]:
            return c.CANCELLED, used
        index = pop(memory, waiting)
        waiting -= 1
        label = read_label(memory, index)
        if flow.stops_at_best and label.price > best_price:
            break
        if is_beaten(work, label, flow.most_delay):
            continue
        memory.labels[index, c.NEXT] = scratch.settled[label.node]
        scratch.settled[label.node] = index
        first_arc, end_arc = arcs_from(work.substrate, flow.side, label.node)
        if used + 1 + end_arc - first_arc > len(memory.labels):
            return c.OUT_OF_LABELS, used

        site = scratch.open_site[label.node]
        if site != c.NONE and label.origin != label.node and is_in_time(work, label, site):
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
def _forget_labels(work: Work) -> None:
    scratch = work.scratch
    for node in range(len(scratch.settled)):
        scratch.settled[node] = c.NONE
        scratch.least_price[node] = inf
        scratch.rival_price[node] = inf


@uncounted
def _set_out(work: Work, flow: Flow, used: int) -> int:
    """Start a label wherever the flow's first stage is placed. Return how many, or NONE without memory."""
    memory = work.memory
    count = 0
    parent = work.scratch.placed[work.layers.steps[flow.step, c.FROM_STAGE]]
    while parent != c.NONE:
        if used + count == len(memory.labels):
            return c.NONE
        placed = read_label(memory, parent)
        origin = placed.node if flow.apart else c.NONE
        label = Label(placed.price, placed.delay, placed.hops, 0, placed.node, origin, 0.0)
        write_label(memory, used + count, label, parent, c.SETS_OUT)
        push(memory, count, label, used + count)
        count += 1
        parent = memory.labels[parent, c.NEXT]
    return count


@uncounted
def _extend(work: Work, flow: Flow, label: Label, index: int, used: int, waiting: int) -> int:
    """Send a settled label over its node's links. Return how many labels that adds; NONE for a bad price."""
    substrate = work.substrate
    scratch = work.scratch
    hops = label.hops + 1
    flow_hops = label.flow_hops + 1
    if hops > work.limits.hops or flow_hops > work.limits.flow_hops:
        return 0
    added = 0
    first_arc, end_arc = arcs_from(substrate, flow.side, label.node)
    for arc in range(first_arc, end_arc):
        head = substrate.arcs[arc, 0]
        link = substrate.arcs[arc, 1]
        if substrate.dead_end[head] and scratch.open_site[head] == c.NONE:
            continue
        paid = scratch.link_prices[link]
        if not paid >= 0:
            return c.NONE
        delay = label.delay + substrate.link_delay[link]
        flow_delay = label.flow_delay + substrate.link_delay[link]
        new = Label(label.price + paid, delay, hops, flow_hops, head, label.origin, flow_delay)
        if new.price == inf or delay > work.limits.delay or flow_delay > flow.most_delay:
            continue
        if flow.by_price_alone:
            is_worth_keeping = takes_lead(scratch, new)
        else:
            is_worth_keeping = not is_beaten(work, new, flow.most_delay)
        if is_worth_keeping:
            write_label(work.memory, used + added, new, index, link)
            push(work.memory, waiting + added, new, used + added)
            added += 1
    return added
