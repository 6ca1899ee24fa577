"""The cheapest embedding of a tree or cactus, block by block, with the search that serves chains."""

from collections.abc import Sequence
from math import inf

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.resources import NO_POOL
from scfp_gui.engine.search.blocks import Block, spanning_cactus
from scfp_gui.engine.search.inputs import Terms
from scfp_gui.engine.search.label_setting import LabelSetting
from scfp_gui.engine.search.layered_graph import LayeredGraph, Step
from scfp_gui.engine.task import Task
from scfp_gui.old_names.arguments import renamed_arguments


@renamed_arguments(sweeper="label_setting")
def embed_cactus(
    label_setting: LabelSetting,
    task: Task,
    terms: Terms,
    site_prices: Sequence[Floats] = (),
    has_cycles: bool = True,
) -> Embedding | None:
    """Embed every stage, and every flow of the task's spanning cactus. Loose flows get no route.

    `site_prices`, by stage, are added to those of the `terms`. Unless it `has_cycles`, the cactus is a tree.
    """
    root, blocks, _ = spanning_cactus(task, has_cycles)
    below = _prices_below(label_setting, task, blocks, terms, site_prices)
    root_alone = LayeredGraph(task, [root], [task.sites[root]], [], [below[root]])
    best = label_setting.cheapest(root_alone, terms, task.limits)
    if best is None:
        return None
    sites, routes, price = best
    for block in reversed(blocks):
        top = np.array([sites[block.top][0]])
        part = label_setting.cheapest(_block_graph(task, block, top, below), terms, task.limits)
        assert part is not None, "the root's price is finite, so every block below it has an embedding"
        sites = part.sites | sites
        routes |= part.routes
    return Embedding(task, sites, routes, price)


@renamed_arguments(sweeper="label_setting")
def route_loose_flows(label_setting: LabelSetting, partial: Embedding, terms: Terms) -> Embedding:
    """Add the flows that have no route yet, between the hosts that their stages have, where they can be."""
    task = partial.task
    routes = dict(partial.routes)
    price = partial.price
    for flow, ends in enumerate(task.ends):
        if flow in routes:
            continue
        pinned = [_free_sites(np.array([partial.sites[end][0]])) for end in ends]
        graph = LayeredGraph(task, ends, pinned, [Step(flow, 0, 1)])
        if found := label_setting.cheapest(graph, terms, task.limits):
            routes |= found.routes
            price += found.price
    return Embedding(task, partial.sites, routes, price)


def _prices_below(
    label_setting: LabelSetting, task: Task, blocks: list[Block], terms: Terms, site_prices: Sequence[Floats]
) -> list[Floats]:
    """Work out, for each site of each stage, the (price, hops) of all that hangs from it."""
    below = [np.zeros((len(sites), 2)) for sites in task.sites]
    for stage, prices in enumerate(site_prices):
        below[stage][:, 0] = prices
    for block in blocks:
        tops = task.sites[block.top][:, 0]
        if not block.is_cycle:
            graph = _block_graph(task, block, tops, below)
            below[block.top] += label_setting.cheapest_by_end(graph, terms, task.limits)
            continue
        graph = _block_graph(task, block, np.zeros(1, dtype=np.int64), below)
        for row in np.flatnonzero(below[block.top][:, 0] < inf).tolist():
            graph.move_ends(tops.item(row))
            below[block.top][row] += label_setting.cheapest_by_end(graph, terms, task.limits)[0]
    return below


def _block_graph(task: Task, block: Block, tops: Ints, below: list[Floats]) -> LayeredGraph:
    """Lay out a block whose top goes on the nodes `tops` for free: the block above pays for it."""
    top_sites = _free_sites(tops)
    nothing = np.zeros((len(tops), 2))
    sites = [top_sites if stage == block.top else task.sites[stage] for stage in block.stages]
    surcharges = [nothing if stage == block.top else below[stage] for stage in block.stages]
    steps = [
        Step(flow, at, at + 1, backward=task.ends[flow][0] != block.stages[at])
        for at, flow in enumerate(block.flows)
    ]
    return LayeredGraph(task, block.stages, sites, steps, surcharges)


def _free_sites(nodes: Ints) -> Ints:
    sites = np.full((len(nodes), 2), NO_POOL, dtype=np.int64)
    sites[:, 0] = nodes
    return sites
