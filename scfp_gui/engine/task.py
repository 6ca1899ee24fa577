"""A request in the search's terms: positions in place of ids, and the sites open to each stage."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import floor, inf
from operator import attrgetter
from typing import Any, NamedTuple, Self

import numpy as np

from scfp_gui.engine.arrays import Ints
from scfp_gui.engine.resources import NO_POOL, Resources
from scfp_gui.engine.tolerance import most_delay
from scfp_gui.model import Flow, Request, Stage
from scfp_gui.model.request import Separation
from scfp_gui.model.shapes import choice_order


class LinkRule(NamedTuple):
    """A flow may use only the listed links or, if not `only`, all but those."""

    listed: tuple[int, ...] = ()
    only: bool = False

    def without(self, link: int) -> "LinkRule":
        """Return the rule with one more link barred."""
        listed = tuple(other for other in self.listed if other != link) if self.only else (*self.listed, link)
        return LinkRule(listed, self.only)


class Limits(NamedTuple):
    """A request's limits.

    Each is infinite where there is none. `hops` includes the limit that follows from stretch.
    """

    hops: float = inf
    delay: float = inf
    flow_hops: float = inf

    @staticmethod
    def of(request: Request) -> "Limits":
        """Return a request's limits, less that on stretch, which depends on the network."""
        hops = request.max_hops
        delay = request.max_delay
        flow_hops = request.max_flow_hops
        if hops is None and delay is None and flow_hops is None:
            return NO_LIMITS
        return Limits(
            inf if hops is None else hops,
            inf if delay is None else most_delay(delay),
            inf if flow_hops is None else flow_hops,
        )


ANY_LINK = LinkRule()
NO_LIMITS = Limits()

_STRETCH_SLACK = 1e-9  # 1.2 × 5 hops is 6 hops, however it is rounded


def most_hops(max_stretch: float, fewest_hops: int) -> int:
    """Return the limit on hops that follows from a limit on stretch."""
    return floor(min(max_stretch * max(1, fewest_hops), 2**31) + _STRETCH_SLACK)


@dataclass(frozen=True, slots=True, weakref_slot=True, eq=False)
class Task:
    """A request, prepared for the search.

    For a chain or choice, stages and flows are ordered so that each comes after all that lead to it.

    `sites` has rows of (node, pool) for each stage, and `ends` the two stages of each flow.
    """

    resources: Resources
    request: Request
    stages: tuple[Stage, ...]
    flows: tuple[Flow, ...]
    ends: tuple[tuple[int, int], ...]
    sites: tuple[Ints, ...]
    link_rules: tuple[LinkRule, ...]
    limits: Limits
    separate: Separation | None
    flow_delays: tuple[float, ...] = ()  # the most for each flow's own links; empty if none has a limit
    # The search's own packing of this task, which a changed copy does not inherit.
    layered_graph: Any = field(default=None, init=False, repr=False)
    course = property(attrgetter("layered_graph"))  # its name in 0.2.0

    @classmethod
    def of(cls, resources: Resources, request: Request) -> Self:
        """Return the task of a request, less its stretch limit, which `Search.prepare` adds."""
        stages, flows = request.parts()
        if request.kind == "choice":
            order = choice_order([s.id for s in stages], [(f.source, f.target) for f in flows])
            stages = tuple(sorted(stages, key=lambda stage: order.index(stage.id)))
            flows = tuple(sorted(flows, key=lambda flow: order.index(flow.target)))
        position = {stage.id: index for index, stage in enumerate(stages)}
        return cls(
            resources,
            request,
            stages,
            flows,
            tuple([(position[flow.source], position[flow.target]) for flow in flows]),
            tuple([_sites(resources, stage) for stage in stages]),
            tuple([_link_rule(resources, flow) for flow in flows]),
            Limits.of(request),
            request.separate,
            _flow_delays(flows),
        )

    def keeps_apart(self, flow: int) -> bool:
        """Return whether the two ends of a flow must sit on different nodes."""
        return self.separate is not None and all(self.stages[end].function for end in self.ends[flow])

    def most_along_a_path(self, weights: Sequence[int]) -> int:
        """Return the most that the stages in use can weigh: all, or a choice's heaviest path."""
        if self.request.kind != "choice":
            return sum(weights)
        most = list(weights)
        for start, end in self.ends:
            most[end] = max(most[end], most[start] + weights[end])
        return most[-1]

    def with_sites(self, sites: dict[int, Ints]) -> Self:
        """Return the task with other sites for some stages."""
        return replace(self, sites=tuple([sites.get(stage, old) for stage, old in enumerate(self.sites)]))

    def without_link(self, flow: int, link: int) -> Self:
        """Return the task with a link barred to one flow."""
        rules = list(self.link_rules)
        rules[flow] = rules[flow].without(link)
        return replace(self, link_rules=tuple(rules))

    def without_limits(self) -> Self:
        """Return the task with no limit on hops or delay, and no separation."""
        return replace(self, limits=NO_LIMITS, separate=None, flow_delays=())


def _flow_delays(flows: tuple[Flow, ...]) -> tuple[float, ...]:
    if all(flow.max_delay is None for flow in flows):
        return ()
    return tuple(inf if flow.max_delay is None else most_delay(flow.max_delay) for flow in flows)


def _sites(resources: Resources, stage: Stage) -> Ints:
    if stage.needs and not resources.can_provide(stage):
        return np.zeros((0, 2), dtype=np.int64)
    if stage.hosts is None:
        return resources.sites(stage.function)
    nodes = sorted({resources.network.node_index[host] for host in stage.hosts})
    if stage.function is None:
        rows = [(node, NO_POOL) for node in nodes]
    else:
        rows = [(node, pool) for node in nodes if (pool := resources.pool(node, stage.function)) != NO_POOL]
    return np.array(rows, dtype=np.int64).reshape(-1, 2)


def _link_rule(resources: Resources, flow: Flow) -> LinkRule:
    if flow.links is None:
        return ANY_LINK
    return LinkRule(tuple(resources.network.link_index[link] for link in flow.links), only=True)
