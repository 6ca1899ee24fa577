"""What an agent sees of the network and of the request in turn. docs/learning.md lists the features."""

from functools import lru_cache
from math import inf, log1p
from typing import Any

import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.resources import Resources
from scfp_gui.learning.turns import Turn
from scfp_gui.model import InputError
from scfp_gui.model.errors import suggest

_FORMS = ("flat", "graph")
_NODE_FEATURES = 6
_LINK_FEATURES = 3
_STAGE_FEATURES = 3
_SUMMARY_FEATURES = 10
_DISTANCES_KEPT = 1024  # rows
_LOG_SCALE = 10.0  # so that amounts up to 22,000 differ

Features = NDArray[np.float32]


class Observer:
    """Makes the observations of one network, "flat" or as a "graph". Every number is from 0 to 1."""

    def __init__(self, resources: Resources, form: str) -> None:
        from scipy.sparse import csr_matrix

        if form not in _FORMS:
            raise InputError(f'unknown observations "{form}"; {suggest(form, _FORMS)}')
        network = resources.network
        self._resources = resources
        self._is_flat = form == "flat"
        self._node_count = len(network.nodes)
        self._ends = resources.link_ends.astype(np.int32)
        self._adjacency = csr_matrix((np.ones(len(self._ends)), tuple(self._ends.T)), (self._node_count,) * 2)
        capacity = resources.capacity
        self._per_capacity = np.divide(1.0, capacity, out=np.zeros(len(capacity)), where=capacity > 0)
        self._largest_node = _largest(capacity[resources.nodes])
        self._largest_link = _largest(capacity[resources.links])
        self._node_size = np.minimum(capacity[resources.nodes] / self._largest_node, 1.0)
        self._link_size = np.minimum(capacity[resources.links] / self._largest_link, 1.0)
        self._widest_node = _largest(self._around_nodes(self._link_size))
        self._hops_from = lru_cache(_DISTANCES_KEPT)(self._count_hops)

    def space(self) -> spaces.Space[Any]:
        """Return the space of its observations."""
        if self._is_flat:
            size = _SUMMARY_FEATURES + _NODE_FEATURES * self._node_count + _LINK_FEATURES * len(self._ends)
            return _box(size)
        network = spaces.Graph(_box(_NODE_FEATURES), _box(_LINK_FEATURES))
        request = spaces.Graph(_box(_STAGE_FEATURES), _box(1))
        return spaces.Dict({"summary": _box(_SUMMARY_FEATURES), "network": network, "request": request})

    def observe(self, ledger: Ledger, turn: Turn | None) -> Any:
        """Return the observation of a turn, or of the network alone once no request is left."""
        resources = self._resources
        free = 1.0 - ledger.load * self._per_capacity
        free[resources.capacity == 0] = 0.0
        if ledger.outage:
            free[ledger.outage.closed_array] = 0.0
        proposed = np.zeros(len(free))
        if turn and turn.embedding:
            footprint = turn.embedding.footprint
            proposed[footprint.resources] = footprint.amounts * self._per_capacity[footprint.resources]
        links = np.array(
            [free[resources.links], free[resources.links] * self._link_size, proposed[resources.links]]
        )
        nodes = self._nodes(free[resources.nodes], links[1], turn)
        summary = self._summary(turn)
        if self._is_flat:
            return _features(np.concatenate([summary, nodes.T.ravel(), links.T.ravel()]))
        network = spaces.GraphInstance(_features(nodes.T), _features(links.T), self._ends.copy())
        return {"summary": _features(summary), "network": network, "request": self._request(turn)}

    def _nodes(self, free: Floats, link_room: Floats, turn: Turn | None) -> Floats:
        nodes = np.zeros((_NODE_FEATURES, self._node_count))
        nodes[0] = free
        nodes[1] = free * self._node_size
        nodes[2] = self._around_nodes(link_room) / self._widest_node
        if turn:
            nodes[3] = turn.open_hosts
            nodes[4, [node for node, _ in turn.sites.values()]] = 1.0
            if turn.stage is not None:
                nodes[5] = self._nearness(turn, turn.stage)
        return nodes

    def _nearness(self, turn: Turn, stage: int) -> Floats:
        """Return 1 ÷ (1 + hops) to a stage's placed neighbours, as a mean weighted by bandwidth."""
        nearness = np.zeros(self._node_count)
        total = 0.0
        for flow, (source, target) in zip(turn.task.flows, turn.task.ends, strict=True):
            other = source + target - stage
            if stage in (source, target) and other in turn.sites:
                nearness += flow.bandwidth / (1 + self._hops_from(turn.sites[other][0]))
                total += flow.bandwidth
        return nearness / (total or 1.0)

    def _summary(self, turn: Turn | None) -> Floats:
        if turn is None:
            return np.zeros(_SUMMARY_FEATURES)
        task = turn.task
        loads = [stage.load if stage.function else 0.0 for stage in task.stages]
        at_stage = (
            flow.bandwidth for flow, ends in zip(task.flows, task.ends, strict=True) if turn.stage in ends
        )
        return np.array(
            [
                _squashed(task.request.profit),
                _squashed(task.request.duration or inf),
                _squashed(len(loads)),
                _squashed(sum(loads)),
                _squashed(sum(flow.bandwidth for flow in task.flows)),
                len(turn.sites) / len(loads),
                0.0 if turn.stage is None else loads[turn.stage] / self._largest_node,
                _squashed(sum(at_stage)),
                turn.embedding is not None,
                _squashed(turn.embedding.hops if turn.embedding else 0),
            ]
        )

    def _request(self, turn: Turn | None) -> spaces.GraphInstance:
        stages = [[0.0] * _STAGE_FEATURES]
        flows: list[float] = []
        if turn:
            stages = [
                [
                    stage.load / self._largest_node if stage.function else 0.0,
                    at in turn.sites,
                    at == turn.stage,
                ]
                for at, stage in enumerate(turn.task.stages)
            ]
            flows = [flow.bandwidth / self._largest_link for flow in turn.task.flows]
        ends = np.array(turn.task.ends if turn else (), dtype=np.int32).reshape(-1, 2)
        return spaces.GraphInstance(_features(np.array(stages)), _features(np.reshape(flows, (-1, 1))), ends)

    def _around_nodes(self, by_link: Floats) -> Floats:
        return np.bincount(self._ends.ravel(), np.repeat(by_link, 2), self._node_count).astype(float)

    def _count_hops(self, node: int) -> Floats:
        from scipy.sparse.csgraph import dijkstra

        hops: Floats = dijkstra(self._adjacency, directed=False, indices=node, unweighted=True)
        return hops


def _box(size: int) -> spaces.Box:
    return spaces.Box(0.0, 1.0, (size,), np.float32)


def _features(values: Floats) -> Features:
    return np.ascontiguousarray(values.clip(0.0, 1.0), dtype=np.float32)


def _largest(amounts: Floats) -> float:
    return float(amounts[np.isfinite(amounts)].max(initial=0.0)) or 1.0


def _squashed(amount: float) -> float:
    return log1p(amount) / _LOG_SCALE
