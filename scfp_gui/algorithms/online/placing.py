"""Placing a request's stages one at a time, before any flow is routed."""

import numpy as np

from scfp_gui.engine.arrays import Flags, Ints
from scfp_gui.engine.embedding import Embedding, Site
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.resources import NO_POOL
from scfp_gui.engine.task import Task


class Placement:
    """The `sites` of the stages placed so far, in the room that a ledger leaves.

    Stages that are `alternatives` need not all be used, so none takes room from another.
    """

    def __init__(self, task: Task, ledger: Ledger, alternatives: bool = False) -> None:
        self.task = task
        self.sites: dict[int, Site] = {}
        self._ledger = ledger
        self._alternatives = alternatives

    def hosts_for(self, stage: int) -> Flags:
        """Return, by node, whether it is up, has room for a stage, and hosts none that it must avoid."""
        resources = self.task.resources
        beside = {} if self._alternatives else self.sites
        sites = self.task.sites[stage]
        is_open = np.zeros(len(resources.network.nodes), dtype=bool)
        is_open[sites[:, 0]] = self._have_room(stage, sites, beside)
        is_open[[beside[other][0] for other in self._to_avoid(stage) if other in beside]] = False
        if outage := self._ledger.outage:
            is_open[[resources.network.node_index[node] for node in outage.nodes]] = False
        return is_open

    def must_avoid(self, stage: int, node: int) -> bool:
        """Tell whether a node hosts a stage that this one must be apart from."""
        return any(other in self.sites and self.sites[other][0] == node for other in self._to_avoid(stage))

    def put(self, stage: int, node: int) -> None:
        """Place a stage on one of its `hosts_for`."""
        function = self.task.stages[stage].function
        self.sites[stage] = node, self.task.resources.pool(node, function) if function else NO_POOL

    def pinned(self) -> Task:
        """Return the task with the placed stages held to their nodes."""
        sites = {stage: np.array([site], dtype=np.int64) for stage, site in self.sites.items()}
        return self.task.with_sites(sites)

    def _have_room(self, stage: int, sites: Ints, beside: dict[int, Site]) -> Flags:
        resources = self.task.resources
        if self.task.stages[stage].function is None:
            return np.ones(len(sites), dtype=bool)
        if not resources.is_plain:
            return np.array([self._fits(beside | {stage: (node, pool)}) for node, pool in sites.tolist()])
        footprint = Embedding(self.task, beside, {}, 0.0).footprint
        room = self._ledger.room.copy()
        room[footprint.resources] -= footprint.amounts
        least_room = np.minimum(room[resources.nodes.start + sites[:, 0]], room[sites[:, 1]])
        return least_room >= self.task.stages[stage].load

    def _fits(self, sites: dict[int, Site]) -> bool:
        footprint = Embedding(self.task, sites, {}, 0.0).footprint
        return bool((self._ledger.taken_by(footprint) <= self._ledger.room[footprint.resources]).all())

    def _to_avoid(self, stage: int) -> list[int]:
        task = self.task
        if task.separate == "all" and task.stages[stage].function:
            return [other for other, each in enumerate(task.stages) if each.function]
        parted = (ends for flow, ends in enumerate(task.ends) if stage in ends and task.keeps_apart(flow))
        return [other for ends in parted for other in ends if other != stage]
