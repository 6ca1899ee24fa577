"""The door to the compiled embedding of dense graphs: it prices a task, and proves what is easy."""

from collections.abc import Sequence
from functools import cache
from math import inf
from typing import NamedTuple

import numpy as np

from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.engine.control import Control
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.resources import NO_POOL, Resources
from scfp_gui.engine.search.adjacency import Adjacency
from scfp_gui.engine.search.dense.inputs import Graph, Ground
from scfp_gui.engine.search.inputs import Terms
from scfp_gui.engine.task import Task
from scfp_gui.model import Flow, Link, Network, Node, Request, Stage

_CLASSES = 4
_TIGHT = 3.0  # times its price, for a link with room for only some of a class's flows
_TIE = 1e-6  # of a usual price, for each hop
_MAX_EXPONENT = 300.0


class Effort(NamedTuple):
    """It keeps the cheapest of the first `wanted` embeddings, and gives up after so many `tries`."""

    wanted: int
    tries: int


FULL_EFFORT = Effort(10, 60)
FIRST_FIT = Effort(1, 60)
SKETCH = Effort(1, 2)


class DenseEmbedder:
    """Embeds service graphs on one network. It is for one thread at a time."""

    def __init__(self, resources: Resources, control: Control) -> None:
        with control.off_the_clock():
            compile_dense()
        self._resources = resources
        self._control = control
        self._adjacency = Adjacency(resources.network)

    def embed(
        self, task: Task, terms: Terms, site_prices: Sequence[Floats], effort: Effort
    ) -> tuple[Embedding | None, float]:
        """Return an embedding or None, and a price that none is under, which is infinite if none exists.

        The embedding keeps to the room of links and nodes. That of pools and the like is left to be checked.
        """
        return _embed(self._resources, self._adjacency, self._control, task, terms, site_prices, effort)


@cache
def compile_dense() -> None:
    """Compile the embedding, or load it from the disk cache. The first time takes seconds."""
    resources = Resources(Network((Node("a"), Node("b")), (Link("ab", "a", "b"),)))
    task = Task.of(resources, Request("r", "graph", stages=(Stage("s"), Stage("t")), flows=(Flow("s", "t"),)))
    free = np.zeros(len(resources))
    terms = Terms(free, free, 0.0, np.zeros(0), resources.capacity)
    _embed(resources, Adjacency(resources.network), Control(), task, terms, (), SKETCH)


def _embed(
    resources: Resources,
    adjacency: Adjacency,
    control: Control,
    task: Task,
    terms: Terms,
    site_prices: Sequence[Floats],
    effort: Effort,
) -> tuple[Embedding | None, float]:
    from scfp_gui.engine.search.dense.kernel import embed

    control.check()
    room = terms.room[resources.links], terms.room[resources.nodes]
    ground = Ground(adjacency.starts, adjacency.arcs, resources.network.directed, resources.delay, *room)
    link_prices = _link_prices(task, terms)
    graph = _graph(task, _site_prices(task, terms, site_prices), link_prices)
    _rule_out_narrow_hosts(ground, graph)
    if (least := _least_price(graph, link_prices)) == inf:
        return None, inf
    price, hosts, hops, routes = embed(ground, graph, _order(graph), *effort, 0, control.cancel_flag)
    control.check()
    if price == inf:
        return None, least
    paths = {flow: routes[flow, :count].tolist() for flow, count in enumerate(hops.tolist())}
    sites = {
        index: (node, resources.pool(node, stage.function) if stage.function else NO_POOL)
        for index, (stage, node) in enumerate(zip(task.stages, hosts.tolist(), strict=True))
    }
    price = graph.site_prices[np.arange(len(hosts)), hosts].sum()
    price += sum(link_prices[flow, links].sum() for flow, links in paths.items())
    return Embedding(task, sites, paths, float(price)), least


def _price_of(terms: Terms, among: Ints | slice, demands: Floats | float) -> Floats:
    """Return what demands cost on some resources; infinite without room. Raises ValueError."""
    units = (
        np.expm1(np.minimum(terms.growth[among] * demands, _MAX_EXPONENT)) if len(terms.growth) else demands
    )
    prices = terms.per_use[among] + np.where(np.not_equal(units, 0), terms.per_unit[among], 0.0) * units
    if not prices.min(initial=0.0) >= 0:
        raise ValueError("a price is negative or not a number")
    return np.where(demands > terms.room[among], inf, prices)


def _link_prices(task: Task, terms: Terms) -> Floats:
    bandwidths = np.array([flow.bandwidth for flow in task.flows], dtype=float)
    prices = terms.per_hop + _price_of(terms, task.resources.links, bandwidths[:, np.newaxis])
    for flow, rule in enumerate(task.link_rules):
        if rule.listed or rule.only:
            prices[flow, np.isin(np.arange(prices.shape[1]), rule.listed, invert=rule.only)] = inf
    return prices


def _site_prices(task: Task, terms: Terms, further: Sequence[Floats]) -> Floats:
    resources = task.resources
    prices = np.full((len(task.stages), len(resources.network.nodes)), inf)
    for index, (stage, sites) in enumerate(zip(task.stages, task.sites, strict=True)):
        nodes, pools = sites.T
        prices[index, nodes] = further[index] if further else 0.0
        if stage.function:
            on_node = _price_of(terms, resources.nodes.start + nodes, stage.load)
            prices[index, nodes] += on_node + _price_of(terms, pools, stage.load)
    return prices


def _graph(task: Task, site_prices: Floats, link_prices: Floats) -> Graph:
    ends = np.array(task.ends, dtype=np.int64)
    bandwidths = np.array([flow.bandwidth for flow in task.flows], dtype=float)
    is_open = link_prices < inf
    positive = link_prices[is_open & (link_prices > 0)]
    # Of routes that cost the same, the shortest is taken.
    lengths = link_prices + (_TIE * float(np.median(positive)) if len(positive) else 1.0)
    groups = np.array_split(np.argsort(bandwidths, kind="stable"), min(_CLASSES, len(ends)))
    classes = np.zeros(len(ends), dtype=np.int64)
    weights = np.ones(len(ends))
    class_prices = []
    for kind, flows in enumerate(groups):
        cheapest = lengths[flows].min(axis=0)
        is_open_to_all = is_open[flows].all(axis=0)
        class_prices.append(np.where(is_open_to_all, lengths[flows[-1]], _TIGHT * cheapest))
        classes[flows] = kind
        if is_open_to_all.any():
            shared = lengths[flows][:, is_open_to_all]
            weights[flows] = (shared / shared[-1]).mean(axis=1)
    loads = np.array([stage.load if stage.function else 0.0 for stage in task.stages], dtype=float)
    return Graph(
        site_prices,
        loads,
        _apart(task),
        ends,
        bandwidths,
        link_prices=lengths,
        most_hops=float(task.limits.flow_hops),
        most_delays=np.array(task.flow_delays or [inf] * len(ends), dtype=float),
        classes=classes,
        weights=weights,
        class_prices=np.array(class_prices),
    )


def _apart(task: Task) -> Flags:
    is_function = np.array([stage.function is not None for stage in task.stages])
    apart: Flags = np.outer(is_function, is_function) & (task.separate == "all")
    for flow, (source, target) in enumerate(task.ends):
        apart[source, target] = apart[target, source] = task.keeps_apart(flow)
    return apart


def _rule_out_narrow_hosts(ground: Ground, graph: Graph) -> None:
    """Close the hosts whose links cannot carry the flows that must leave a stage."""
    stage_count, node_count = graph.site_prices.shape
    owners = np.repeat(np.arange(node_count), np.diff(ground.arc_starts[0]))
    ends = owners, ground.arcs[: len(owners), 0]
    rooms = ground.link_room[ground.arcs[: len(owners), 1]]
    must_leave = graph.apart[graph.ends[:, 0], graph.ends[:, 1]]
    widths = graph.bandwidths[must_leave]
    # Where links go one way, what leaves and what enters are counted apart.
    for sides in ([0], [1]) if ground.is_directed else ([0, 1],):
        nodes = ends[sides[0]]
        stages = graph.ends[must_leave][:, sides]
        needed = np.bincount(stages.ravel(), np.repeat(widths, len(sides)), stage_count)
        widest, widest_room = np.zeros(stage_count), np.zeros(node_count)
        np.maximum.at(widest, stages.ravel(), np.repeat(widths, len(sides)))
        np.maximum.at(widest_room, nodes, rooms)
        total_room = np.bincount(nodes, rooms, node_count) * (1 + 1e-12)
        graph.site_prices[(needed[:, np.newaxis] > total_room) | (widest[:, np.newaxis] > widest_room)] = inf


def _least_price(graph: Graph, link_prices: Floats) -> float:
    """Add the cheapest hosts, which may have to differ, and a link for each flow that needs one."""
    must_leave = graph.apart[graph.ends[:, 0], graph.ends[:, 1]]
    least = float(link_prices[must_leave].min(axis=1, initial=inf).sum())
    is_apart = graph.apart.diagonal()
    least += float(graph.site_prices[~is_apart].min(axis=1, initial=inf).sum())
    prices = graph.site_prices[is_apart]
    if len(prices) > prices.shape[1]:
        return inf
    from scipy.optimize import linear_sum_assignment

    try:
        return least + float(prices[linear_sum_assignment(prices)].sum())
    except ValueError:  # There is no assignment.
        return inf


def _order(graph: Graph) -> Ints:
    """Start at the stage with the fewest hosts, and go on with the one most tied to those before it."""
    count = len(graph.loads)
    ties = np.zeros((count, count))
    np.add.at(ties, tuple(graph.ends.T), graph.bandwidths + 1e-9)
    ties += ties.T
    order = [int(np.lexsort((-ties.sum(axis=1), (graph.site_prices < inf).sum(axis=1)))[0])]
    while len(order) < count:
        pull = ties[order].sum(axis=0)
        pull[order] = -1.0
        order.append(int(pull.argmax()))
    return np.array(order, dtype=np.int64)
