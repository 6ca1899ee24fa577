"""Stages by rank on nodes by rank, and then flows on short paths."""

from abc import abstractmethod
from typing import Annotated

import numpy as np
from msgspec import Meta
from typing_extensions import override

from scfp_gui.algorithms import papers
from scfp_gui.algorithms.online.base import OnlineAlgorithm
from scfp_gui.algorithms.online.placing import Placement
from scfp_gui.algorithms.online.ranking.paths import FewestHopPaths
from scfp_gui.algorithms.online.ranking.ranks import global_resource_capacity, node_resource_metric
from scfp_gui.algorithms.online.reasons import why_not_taken
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.decision_rules import DecisionRules
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.event_loop import Verdict
from scfp_gui.engine.search import GaveUp
from scfp_gui.engine.task import Task
from scfp_gui.model import Request
from scfp_gui.model.parameters import Parameters


class RankingParameters(Parameters, frozen=True):
    """The parameters of `grc-rank` and `nrm-rank`."""

    paths: Annotated[
        int, Meta(ge=1, le=1000, title="Paths", description="How many paths of fewest hops a flow may try.")
    ] = 10


class Ranking(OnlineAlgorithm):
    """Places each stage once, with no regard to distance, and never goes back. It has no guarantee."""

    remembers = False
    objectives = ("profit",)
    Parameters = RankingParameters

    @abstractmethod
    def ranks(self, amounts: Floats, ends: Ints, bandwidths: Floats) -> Floats:
        """Score the vertices of a graph, from an amount for each and the ends and bandwidths of its edges."""

    @override
    def start(self) -> None:
        network = self.resources.network
        self._paths = FewestHopPaths(network, self.parameters.paths)
        self._rules = DecisionRules(network)

    @override
    def decide(self, request: Request) -> Verdict:
        try:
            task = self._search.prepare(request)
        except GaveUp:
            return "not-found"
        return self.embed(task) or why_not_taken(self._search, self._ledger, task, "not-found")

    @override
    def embed(self, task: Task) -> Embedding | None:
        stages, flows = _parts_to_use(task)
        placement = Placement(task, self._ledger)
        node_ranks = self._node_ranks()
        stage_ranks = self._stage_ranks(task)
        for stage in sorted(stages, key=lambda stage: -stage_ranks[stage]):
            hosts = np.flatnonzero(placement.hosts_for(stage))
            if not len(hosts):
                return None
            placement.put(stage, int(hosts[node_ranks[hosts].argmax()]))
        room = self.room[self.resources.links].copy()
        routes = {}
        for flow in flows:
            if (route := self._first_route(placement, flow, room)) is None:
                return None
            room[route] -= task.flows[flow].bandwidth
            routes[flow] = route
        embedding = Embedding(task, placement.sites, routes, 0.0)
        return None if self._rules.first_fault(task.request, embedding.decision()) else embedding

    def _node_ranks(self) -> Floats:
        resources = self.resources
        free = np.maximum(resources.capacity - self.load, 0.0)
        if outage := self._ledger.outage:
            free[outage.closed_array] = 0.0
        return self.ranks(_finite(free[resources.nodes]), resources.link_ends, _finite(free[resources.links]))

    def _stage_ranks(self, task: Task) -> Floats:
        loads = np.array([stage.load if stage.function else 0.0 for stage in task.stages], dtype=float)
        bandwidths = np.array([flow.bandwidth for flow in task.flows], dtype=float)
        return self.ranks(loads, np.array(task.ends, dtype=np.int64).reshape(-1, 2), bandwidths)

    def _first_route(self, placement: Placement, flow: int, room: Floats) -> list[int] | None:
        task = placement.task
        rule = task.link_rules[flow]
        is_open = room >= task.flows[flow].bandwidth
        if rule.listed or rule.only:
            is_open &= np.isin(np.arange(len(room)), rule.listed, invert=not rule.only)
        if outage := self._ledger.outage:
            is_open &= outage.barrier[self.resources.links] == 0
        start, goal = (placement.sites[stage][0] for stage in task.ends[flow])
        for hops in self._paths.between(start, goal):
            route = [link for parallel in hops for link in [each for each in parallel if is_open[each]][:1]]
            if len(route) == len(hops):
                return route
        return None


class GrcRank(Ranking):
    """Ranks by global resource capacity."""

    name = "grc-rank"
    title = "GRC rank"
    summary = "Puts the largest stages on the nodes with the most free capacity in and around them."
    paper = papers.GONG_WEN_ZHU_LEE

    @override
    def ranks(self, amounts: Floats, ends: Ints, bandwidths: Floats) -> Floats:
        return global_resource_capacity(amounts, ends, bandwidths)


class NrmRank(Ranking):
    """Ranks by the node resource metric."""

    name = "nrm-rank"
    title = "NRM rank"
    summary = "Puts the largest stages on the nodes with the most free capacity × free bandwidth."
    paper = papers.ZHANG_YAO_LIU

    @override
    def ranks(self, amounts: Floats, ends: Ints, bandwidths: Floats) -> Floats:
        return node_resource_metric(amounts, ends, bandwidths)


def _finite(free: Floats) -> Floats:
    """Count what is unlimited as twice the most that is not."""
    is_limited = np.isfinite(free)
    return np.where(is_limited, free, 2 * free[is_limited].max(initial=0.0) or 1.0)


def _parts_to_use(task: Task) -> tuple[list[int], list[int]]:
    """Return all the stages and flows, or those of a choice's lightest path that has hosts."""
    if task.request.kind != "choice":
        return list(range(len(task.stages))), list(range(len(task.flows)))
    weights = [0.0] + [np.inf] * (len(task.stages) - 1)
    ways: dict[int, list[int]] = {0: []}
    for flow, (source, target) in enumerate(task.ends):
        load = task.stages[target].load if len(task.sites[target]) else np.inf
        weight = weights[source] + task.flows[flow].bandwidth + load
        if target not in ways or weight < weights[target]:
            weights[target] = weight
            ways[target] = [*ways[source], flow]
    flows = ways[len(task.stages) - 1]
    return [0, *(task.ends[flow][1] for flow in flows)], flows
