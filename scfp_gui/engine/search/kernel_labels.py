"""The compiled search's labels: reading and writing them, and which make others useless."""

from math import inf

import numpy as np

from scfp_gui.engine.arrays import Ints
from scfp_gui.engine.compiling import compiled, uncounted
from scfp_gui.engine.search import columns as c
from scfp_gui.engine.search.inputs import Indices, Memory
from scfp_gui.engine.search.kernel_records import Label, Scratch, Work


@uncounted
def read_label(memory: Memory, index: int) -> Label:
    """Return the label at an index of the memory."""
    return Label(
        memory.values[index, c.PRICE],
        memory.values[index, c.DELAY],
        int(memory.labels[index, c.HOPS]),
        int(memory.labels[index, c.FLOW_HOPS]),
        int(memory.labels[index, c.NODE]),
        int(memory.labels[index, c.ORIGIN]),
        memory.values[index, c.FLOW_DELAY],
    )


@uncounted
def write_label(memory: Memory, index: int, label: Label, parent: int, via: int) -> None:
    """Write a label at an index, with the label that it came from and how."""
    memory.values[index, c.PRICE] = label.price
    memory.values[index, c.DELAY] = label.delay
    memory.values[index, c.FLOW_DELAY] = label.flow_delay
    memory.labels[index, c.HOPS] = label.hops
    memory.labels[index, c.FLOW_HOPS] = label.flow_hops
    memory.labels[index, c.NODE] = label.node
    memory.labels[index, c.ORIGIN] = label.origin
    memory.labels[index, c.PARENT] = parent
    memory.labels[index, c.VIA] = via


@uncounted
def takes_lead(scratch: Scratch, label: Label) -> bool:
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
def is_beaten(work: Work, label: Label, most_flow_delay: float = inf) -> bool:
    """Return whether the labels settled on a label's node, none of them more expensive, make it useless.

    It takes one from the same origin, or two from different ones. A count without a limit does not matter.
    """
    labels = work.memory.labels
    limits = work.limits
    other_origin = c.NONE
    rival = work.scratch.settled[label.node]
    while rival != c.NONE:
        if (
            (limits.hops == inf or labels[rival, c.HOPS] <= label.hops)
            and (limits.flow_hops == inf or labels[rival, c.FLOW_HOPS] <= label.flow_hops)
            and (limits.delay == inf or work.memory.values[rival, c.DELAY] <= label.delay)
            and (most_flow_delay == inf or work.memory.values[rival, c.FLOW_DELAY] <= label.flow_delay)
        ):
            origin = labels[rival, c.ORIGIN]
            if origin == label.origin or (other_origin != c.NONE and other_origin != origin):
                return True
            other_origin = origin
        rival = labels[rival, c.NEXT]
    return False


@compiled
def trace_of(labels: Indices, label: int) -> Ints:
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
