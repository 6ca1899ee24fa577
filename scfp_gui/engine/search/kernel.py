"""The compiled label-setting search through a layered graph: one Dijkstra for each flow.

Each flow's Dijkstra starts from all the labels of the stage before it. Without limits a node keeps one
label (`kernel_plain`). With them it keeps every label that no other beats in price, hops and delay at once,
and for separated functions the best from two different hosts (`kernel_flows`). Labels are settled by price,
then hops.

Its parts are in the files named `kernel_…`. None of them checks an index: `LabelSetting` checks the input.
"""

from math import inf
from typing import Any

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.compiling import compiled, inlined, uncounted
from scfp_gui.engine.search import columns as c
from scfp_gui.engine.search.inputs import Layers, Memory, Substrate, Terms
from scfp_gui.engine.search.kernel_flows import route_flow
from scfp_gui.engine.search.kernel_labels import trace_of
from scfp_gui.engine.search.kernel_records import GOES_ON, Budget, Scratch, Tournament, Work
from scfp_gui.engine.search.kernel_stages import best_arrival, fill_end_values, place_first_stage, price_sites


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
    work = Work(
        Substrate(*substrate),
        Layers(*layers),
        Terms(*terms),
        Budget(*limits),
        Memory(*memory),
        _new_scratch(Substrate(*substrate), Layers(*layers)),
        end_values,
    )
    status, best = _run(work)
    price = inf if best == c.NONE else work.memory.values[best, c.PRICE]
    return status, price, trace_of(work.memory.labels, best)


@inlined
def _new_scratch(substrate: Substrate, layers: Layers) -> Scratch:
    node_count = len(substrate.dead_end)
    return Scratch(
        site_prices=np.empty(len(layers.sites)),
        placed=np.full(len(layers.loads), c.NONE, np.int64),
        link_prices=np.empty(len(substrate.link_delay)),
        settled=np.empty(node_count, np.int32),
        open_site=np.empty(node_count, np.int32),
        least_price=np.empty(node_count),
        least_hops=np.empty(node_count, np.int32),
        least_origin=np.empty(node_count, np.int32),
        rival_price=np.empty(node_count),
        least_parent=np.empty(node_count, np.int32),
        least_via=np.empty(node_count, np.int32),
        slot_of_node=np.empty(node_count, np.int32),
        node_in_slot=np.empty(node_count, np.int32),
        tree=Tournament(np.empty(2 * node_count, np.int64), np.empty(2 * node_count, np.int64)),
    )


@uncounted
def _run(work: Work) -> tuple[int, int]:
    """Return how the search ended, and the best label of the last stage."""
    if not price_sites(work):
        return c.BAD_PRICE, c.NONE
    used = place_first_stage(work)
    if used == c.NONE:
        return c.OUT_OF_LABELS, c.NONE
    for step in range(len(work.layers.steps)):
        status, used = route_flow(work, step, used)
        if status != GOES_ON:
            return status, c.NONE
    if len(work.end_values):
        fill_end_values(work)
    best = best_arrival(work)
    return (c.NOTHING if best == c.NONE else c.FOUND), best
