"""The compiled search's Dijkstra for a flow with no limit and no separation, which most flows are.

A node then keeps one label, which is written to the memory only once the node is settled. Indices are
unsigned, which spares Numba a test for a negative one at each use.
"""

from math import inf

from numpy import uint32

from scfp_gui.engine.compiling import uncounted
from scfp_gui.engine.search import columns as c
from scfp_gui.engine.search.kernel_labels import read_label, write_label
from scfp_gui.engine.search.kernel_links import arcs_from
from scfp_gui.engine.search.kernel_records import GOES_ON, Flow, Label, Work
from scfp_gui.engine.search.kernel_stages import open_sites, place, price_to_beat
from scfp_gui.engine.search.kernel_tournament import clear, enter, is_empty, take_first

_CLOSED = -1.0  # as a node's least price, this turns every label away


@uncounted
def plain_dijkstra(work: Work, flow: Flow, used: int) -> tuple[int, int]:
    """Carry the labels of one stage to the sites of the next. Return a status, and the labels used by now."""
    memory = work.memory
    scratch = work.scratch
    open_count = open_sites(work, flow.to_stage)
    slots = _open_nodes(work, flow)
    clear(scratch.tree, slots)
    reached = _set_out(work, flow, slots)
    best_price = price_to_beat(work, flow)

    while open_count > 0 and not is_empty(scratch.tree):
        if memory.cancel[0]:
            return c.CANCELLED, used
        if used + 2 > len(memory.labels):
            return c.OUT_OF_LABELS, used
        node = scratch.node_in_slot[take_first(scratch.tree, slots)]
        hops = int(scratch.least_hops[node])
        label = Label(scratch.least_price[node], 0.0, hops, 0, int(node), c.NONE, 0.0)
        if flow.stops_at_best and label.price > best_price:
            break
        index = used
        used += 1
        write_label(memory, index, label, scratch.least_parent[node], scratch.least_via[node])
        scratch.least_price[node] = _CLOSED

        site = scratch.open_site[node]
        if site != c.NONE:
            place(work, used, label, index, site, flow.to_stage, flow.step)
            best_price = min(best_price, memory.values[used, c.PRICE])
            used += 1
            open_count -= 1

        reached = _extend(work, flow, label, index, slots, reached)
        if reached == c.NONE:
            return c.BAD_PRICE, used
    return GOES_ON, used


@uncounted
def _open_nodes(work: Work, flow: Flow) -> int:
    """Close the dead ends at which the flow neither starts nor ends. Return how many nodes stay open."""
    scratch = work.scratch
    count = 0
    for node in range(uint32(len(scratch.least_price))):
        is_closed = work.substrate.dead_end[node] & (scratch.open_site[node] == c.NONE)
        scratch.least_price[node] = _CLOSED if is_closed else inf
        count += not is_closed
    start = scratch.placed[work.layers.steps[flow.step, c.FROM_STAGE]]
    while start != c.NONE:
        node = work.memory.labels[start, c.NODE]
        count += scratch.least_price[node] == _CLOSED
        scratch.least_price[node] = inf
        start = work.memory.labels[start, c.NEXT]
    return count


@uncounted
def _set_out(work: Work, flow: Flow, slots: int) -> int:
    """Start a label wherever the flow's first stage is placed. Return how many nodes that reaches."""
    reached = 0
    start = work.scratch.placed[work.layers.steps[flow.step, c.FROM_STAGE]]
    while start != c.NONE:
        reached += _send(work, read_label(work.memory, start), start, c.SETS_OUT, slots, reached)
        start = work.memory.labels[start, c.NEXT]
    return reached


@uncounted
def _extend(work: Work, flow: Flow, label: Label, index: int, slots: int, reached: int) -> int:
    """Send a settled label over its node's links. Return the nodes reached by now; NONE for a bad price."""
    first_arc, end_arc = arcs_from(work.substrate, flow.side, label.node)
    for arc in range(uint32(first_arc), uint32(end_arc)):
        head = uint32(work.substrate.arcs[arc, 0])
        link = uint32(work.substrate.arcs[arc, 1])
        paid = work.scratch.link_prices[link]
        if label.price + paid > work.scratch.least_price[head]:
            continue
        if not paid >= 0:
            return c.NONE
        new = Label(label.price + paid, 0.0, label.hops + 1, 0, int(head), c.NONE, 0.0)
        reached += _send(work, new, index, int(link), slots, reached)
    return reached


@uncounted
def _send(work: Work, label: Label, parent: int, via: int, slots: int, free_slot: int) -> bool:
    """Keep a label if it is the best sent to its node. Return whether it is the first, and took the slot."""
    scratch = work.scratch
    node = uint32(label.node)
    least = scratch.least_price[node]
    if label.price > least or label.price == inf:
        return False
    if label.price == least and label.hops >= scratch.least_hops[node]:
        return False
    if least == inf:
        scratch.slot_of_node[node] = free_slot
        scratch.node_in_slot[free_slot] = node
    scratch.least_price[node] = label.price
    scratch.least_hops[node] = label.hops
    scratch.least_parent[node] = parent
    scratch.least_via[node] = via
    enter(scratch.tree, slots, int(scratch.slot_of_node[node]), label)
    return bool(least == inf)
