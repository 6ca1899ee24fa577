"""The rows of the LP with steps, and what an embedding puts in them.

A load row says that a resource's load in an epoch fits its capacity, or its steps. A use row says that one
use of a resource needs a whole step, however small it is. Without those, a tenth of an instance would do.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.instances import without_instances
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.task import Task

_FLOWS = -1  # in place of a stage


class LoadRow(NamedTuple):
    """The row of a resource in an epoch. One that `is_of_steps` limits by those, and not by the capacity."""

    resource: int
    epoch: int
    is_of_steps: bool


class UseRow(NamedTuple):
    """The row of a resource's use by one stage, or by the flows, of the request at a position."""

    position: int
    stage: int
    resource: int


Row = LoadRow | UseRow


class Limit(NamedTuple):
    """The right side of a row: a constant, plus so much for each step of some resources."""

    constant: float
    per_step: dict[int, float]


class StepRows:
    """The rows for some requests of a batch. Each is scaled so that its entries are near 1."""

    def __init__(self, batch: Batch, requests: Sequence[int]) -> None:
        resources = batch.resources
        self._batch = batch
        self._requests = requests
        self._resources = resources
        self._steps = resources.steps
        # With one epoch, the instances that are paid for are those that run, so they can load their nodes.
        self._counts_instances = batch.epochs.count == 1 and bool(resources.instance_keys)
        self._own_steps: dict[int, list[int]] = defaultdict(list)
        for resource in range(resources.instances.start, len(resources)):
            self._own_steps[resources.nodes.start + resources.owners.item(resource)].append(resource)
        self._is_limited = np.isin(np.arange(len(resources)), resources.limited)
        self._is_stepped = self._steps.size < inf
        self._is_stepped[resources.opened] = False

    def entries(self, position: int, embedding: Embedding) -> dict[Row, float]:
        """Return what an embedding puts in each row."""
        used, amounts, *_ = embedding.footprint
        if self._counts_instances:
            amounts = without_instances(self._resources, used, amounts)
        span = self._batch.epochs.span(self._requests[position])
        entries: dict[Row, float] = defaultdict(float)
        for resource, amount in zip(used.tolist(), amounts.tolist(), strict=True):
            for is_of_steps, has_row in ((False, self._is_limited), (True, self._is_stepped)):
                for epoch in range(span.start, span.stop) if has_row[resource] else ():
                    row = LoadRow(resource, epoch, is_of_steps)
                    entries[row] = amount / self._scale(row)
        for stage, resource in self._uses(embedding):
            if need := self._need(embedding.task, stage, resource):
                entries[UseRow(position, stage, resource)] += need
        return entries

    def limit(self, row: Row) -> Limit:
        """Return a row's right side."""
        if isinstance(row, UseRow):
            return Limit(0.0, {row.resource: 1.0})
        scale = self._scale(row)
        per_step = {}
        own = self._own_steps.get(row.resource, [])
        if self._counts_instances:
            groups = [each for each in own if each < self._resources.opened.start]
            per_step = {group: -self._steps.size.item(group) / scale for group in groups}
        if row.is_of_steps:
            return Limit(self._steps.base.item(row.resource) / scale, per_step | {row.resource: 1.0})
        if own and own[-1] >= self._resources.opened.start:
            return Limit(0.0, per_step | {own[-1]: 1.0})  # A site has its capacity only as far as it is open.
        return Limit(1.0, per_step)

    def prices(self, duals: dict[Row, float]) -> Iterator[Prices]:
        """Yield, for each request, the prices at which an embedding costs its own cost and its entries."""
        resources = self._resources
        by_epoch = np.zeros((self._batch.epochs.count, len(resources)))
        by_position: dict[int, list[tuple[UseRow, float]]] = defaultdict(list)
        for row, dual in duals.items():
            if isinstance(row, LoadRow):
                by_epoch[row.epoch, row.resource] += dual / self._scale(row)
            else:
                by_position[row.position].append((row, dual))
        for position, request in enumerate(self._requests):
            per_unit = resources.cost + by_epoch[self._batch.epochs.span(request)].sum(axis=0)
            yield self._prices_of(self._batch.tasks[request], per_unit, by_position[position])

    def _prices_of(self, task: Task, per_unit: Floats, uses: list[tuple[UseRow, float]]) -> Prices:
        resources = self._resources
        per_use = np.zeros(len(resources))
        per_host = np.zeros((len(task.stages), len(resources.network.nodes)))
        for (_, stage, resource), dual in uses:
            price = dual * self._need(task, stage, resource)
            if stage == _FLOWS:
                per_use[resource] += price
            else:
                per_host[stage, resources.owners[resource]] += price
        if self._counts_instances:
            for index, each in enumerate(task.stages):
                if each.function and resources.instances_of(each.function) is None:
                    per_host[index] += each.load * per_unit[resources.nodes]
            per_unit[resources.nodes] = 0.0
        return Prices(per_unit, per_use, per_host=per_host if per_host.any() else None)

    def _uses(self, embedding: Embedding) -> Iterator[tuple[int, int]]:
        """Yield (stage, resource) for each use of a resource that has steps."""
        resources = self._resources
        for index, (node, _) in embedding.sites.items():
            stage = embedding.task.stages[index]
            used = [by_node.item(node) for by_node, _ in resources.further_uses(stage)]
            used += [resources.nodes.start + node] if stage.function else []
            yield from ((index, resource) for resource in used if self._steps.size[resource] < inf)
        links = (link for route in embedding.routes.values() for link in route)
        yield from ((_FLOWS, link) for link in links if self._is_stepped[link])

    def _need(self, task: Task, stage: int, resource: int) -> float:
        """Return the steps that one use needs. Prices cannot tell flows apart, so those share the least."""
        if resource >= self._resources.opened.start:
            return 1.0
        if stage != _FLOWS:
            return self._steps.count(np.array(task.stages[stage].load), resource).item()
        thinnest = min(flow.bandwidth for flow in task.flows)
        return self._steps.count(np.array(thinnest), resource).item() / len(task.flows)

    def _scale(self, row: LoadRow) -> float:
        sizes = self._steps.size if row.is_of_steps else self._resources.capacity
        return sizes.item(row.resource)
