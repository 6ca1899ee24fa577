"""The part of a task that one sweep covers, packed into arrays."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.embedding import Site
from scfp_gui.engine.search.columns import NONE
from scfp_gui.engine.task import Task
from scfp_gui.model import Decision, Route

NO_SURCHARGES = np.zeros((0, 2))


class Step(NamedTuple):
    """A flow, routed between two positions in a course; `backward` if from its target to its source."""

    flow: int
    start: int
    end: int
    backward: bool = False


class Course:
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
            rows.append(
                (start, end, backward, task.keeps_apart(flow), only, len(listed), len(listed) + len(links))
            )
            listed += links
        self._sites = np.concatenate(sites)
        self.end_count = len(sites[-1])
        self.arrays = (
            np.array([0, *accumulate(map(len, sites))], dtype=np.int64),
            np.array([task.stages[stage].load for stage in stages], dtype=np.float64),
            self._sites,
            NO_SURCHARGES if surcharges is None else np.concatenate(surcharges),
            np.array(rows, dtype=np.int64).reshape(-1, 7),
            np.array([task.flows[step.flow].bandwidth for step in steps], dtype=np.float64),
            np.array(listed, dtype=np.int64),
        )

    @classmethod
    def whole(cls, task: Task) -> "Course":
        """All of a chain or choice."""
        steps = [Step(flow, start, end) for flow, (start, end) in enumerate(task.ends)]
        return cls(task, range(len(task.stages)), task.sites, steps)

    def move_ends(self, node: int) -> None:
        """For a cycle, whose first and last stage have one site each: put both on another node."""
        self._sites[0, 0] = self._sites[-1, 0] = node

    def read(self, trace: list[int]) -> tuple[dict[int, Site], dict[int, list[int]]]:
        """A sweep's trace as sites by stage and routes by flow."""
        sites = {}
        routes = {}
        at = 0
        while at < len(trace):
            site, step_index, count = trace[at : at + 3]
            at += 3 + count
            position = 0
            if step_index != NONE:
                flow, _, position, backward = self._steps[step_index]
                links = trace[at - count : at]
                routes[flow] = links if backward else links[::-1]
            sites[self._stages[position]] = (self._sites.item(site, 0), self._sites.item(site, 1))
        return sites, routes

    def decision(self, task: Task, trace: list[int]) -> Decision:
        """A trace by ids, for a course that is all of its task."""
        ids = task.resources.ids
        first_node = task.resources.nodes.start
        stage_ids = self.stage_ids
        hosts = []
        routes = []
        at = 0
        while (step := trace[at + 1]) != NONE:
            _, start, end, _ = self._steps[step]
            hosts.append((stage_ids[end], ids[first_node + self._sites.item(trace[at], 0)]))
            links = trace[at + 2 + trace[at + 2] : at + 2 : -1]
            routes.append(Route(stage_ids[start], stage_ids[end], tuple([ids[link] for link in links])))
            at += 3 + len(links)
        hosts.append((stage_ids[0], ids[first_node + self._sites.item(trace[at], 0)]))
        return Decision(task.request.id, True, dict(hosts[::-1]), tuple(routes[::-1]))
