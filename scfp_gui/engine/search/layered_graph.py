"""The part of a task that one search covers, packed into arrays."""

from collections.abc import Sequence
from copy import copy
from itertools import accumulate
from math import inf
from typing import NamedTuple

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.embedding import Site
from scfp_gui.engine.search.columns import NONE, STEP_COLUMNS, TRACE_HEAD
from scfp_gui.engine.search.inputs import NO_DELAYS, Layers
from scfp_gui.engine.task import Task
from scfp_gui.model import Decision, Route

NO_SURCHARGES = np.zeros((0, 2))


class Step(NamedTuple):
    """A flow between two positions in a layered graph; `backward` if routed from its target to its source."""

    flow: int
    start: int
    end: int
    backward: bool = False


class LayeredGraph:
    """Stages, each with its sites, and the steps between them in an order that never looks ahead.

    `surcharges` gives each site a (price, hops) to add, for the parts of a graph that hang from it.
    """

    def __init__(
        self,
        task: Task,
        stages: Sequence[int],
        sites: Sequence[Ints],
        steps: Sequence[Step],
        surcharges: Sequence[Floats] | None = None,
    ) -> None:
        self._stages = stages
        self._steps = steps
        self.stage_ids = [task.stages[stage].id for stage in stages]
        rows: list[tuple[int, ...]] = []
        listed: list[int] = []
        for flow, start, end, backward in steps:
            links, only = task.link_rules[flow]
            list_start = len(listed)
            listed += links
            rows.append((start, end, backward, task.keeps_apart(flow), only, list_start, len(listed)))
        self._sites = np.concatenate(sites)
        self.end_count = len(sites[-1])
        self.layers = Layers(
            np.array([0, *accumulate(map(len, sites))], dtype=np.int64),
            np.array([task.stages[stage].load for stage in stages], dtype=np.float64),
            self._sites,
            NO_SURCHARGES if surcharges is None else np.concatenate(surcharges),
            np.array(rows, dtype=np.int64).reshape(-1, STEP_COLUMNS),
            np.array([task.flows[step.flow].bandwidth for step in steps], dtype=np.float64),
            np.array(listed, dtype=np.int64),
            _site_delays(task, stages, sites),
            np.array([task.flow_delays[step.flow] for step in steps]) if task.flow_delays else NO_DELAYS,
        )

    @classmethod
    def whole(cls, task: Task) -> "LayeredGraph":
        """Return the layered graph of all of a chain or choice."""
        steps = [Step(flow, start, end) for flow, (start, end) in enumerate(task.ends)]
        return cls(task, range(len(task.stages)), task.sites, steps)

    def with_site_prices(self, prices: Floats) -> "LayeredGraph":
        """Return the graph with a price to add for each of its sites."""
        surcharges = np.zeros((len(prices), 2))
        surcharges[:, 0] = prices
        priced = copy(self)
        priced.layers = self.layers._replace(surcharges=surcharges)
        return priced

    def move_ends(self, node: int) -> None:
        """Put a cycle's first and last stage, which have one site each, on another node."""
        self._sites[0, 0] = node
        self._sites[-1, 0] = node

    def read(self, trace: list[int]) -> tuple[dict[int, Site], dict[int, list[int]]]:
        """Return a search's trace as sites by stage and routes by flow."""
        sites = {}
        routes = {}
        for site, step, links in _stages_of(trace):
            position = 0
            if step != NONE:
                flow, _, position, backward = self._steps[step]
                routes[flow] = links if backward else links[::-1]
            sites[self._stages[position]] = (self._sites.item(site, 0), self._sites.item(site, 1))
        return sites, routes

    def decision(self, task: Task, trace: list[int]) -> Decision:
        """Return a trace by ids, for a layered graph that is all of its task."""
        ids = task.resources.ids
        first_node = task.resources.nodes.start
        stage_ids = self.stage_ids
        hosts = {}
        routes = []
        for site, step, links in reversed(_stages_of(trace)):
            end = 0
            if step != NONE:
                _, start, end, _ = self._steps[step]
                link_ids = [ids[link] for link in reversed(links)]
                routes.append(Route(stage_ids[start], stage_ids[end], tuple(link_ids)))
            hosts[stage_ids[end]] = ids[first_node + self._sites.item(site, 0)]
        return Decision(task.request.id, True, hosts, tuple(routes))


def _site_delays(task: Task, stages: Sequence[int], sites: Sequence[Ints]) -> Floats:
    resources = task.resources
    if task.limits.delay == inf or not resources.network.has_processing_delays:
        return NO_DELAYS
    by_node = [resources.processing_delays(task.stages[stage].function) for stage in stages]
    return np.concatenate([delays[rows[:, 0]] for delays, rows in zip(by_node, sites, strict=True)])


def _stages_of(trace: list[int]) -> list[tuple[int, int, list[int]]]:
    """Split a trace into (site, step, links), with the last stage first and each route's last link first."""
    stages = []
    start = 0
    while start < len(trace):
        first_link = start + TRACE_HEAD
        site, step, count = trace[start:first_link]
        start = first_link + count
        stages.append((site, step, trace[first_link:start]))
    return stages
