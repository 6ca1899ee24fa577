"""The restricted master LP with a variable for each resource's steps, kept warm in HiGHS."""

from collections import defaultdict
from collections.abc import Sequence
from math import inf
from time import monotonic

import highspy
import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.relaxation import Weighted
from scfp_gui.algorithms.lp.steps.covers import Cover
from scfp_gui.algorithms.lp.steps.rows import Limit, Row, StepRows
from scfp_gui.algorithms.precision import usual_size
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Stopped
from scfp_gui.engine.embedding import Embedding

_VIOLATION = 1e-6
_ITERATIONS_BETWEEN_CHECKS = 1000
_MOST_ITERATIONS = 400_000  # in all; a count and not a time, so that the same input gives the same bound
_PENALTY = 1e3  # times the usual cost of a request and its steps, for leaving it out


class StepMaster:
    """The LP over the embeddings found so far. A row is added only once it is violated.

    Its columns are the steps, a slack for each request, and the embeddings. Its rows are one for each
    request, the covers, and those of `StepRows`. Costs are given to HiGHS in units of `_unit`.
    """

    def __init__(
        self, batch: Batch, requests: Sequence[int], covers: Sequence[Cover], usual_cost: float
    ) -> None:
        resources = batch.resources
        self.rows = StepRows(batch, requests)
        self._control = batch.control
        self._count = len(requests)
        self._covers = covers
        stepped = np.flatnonzero(resources.steps.size < inf)
        self._step_column = {resource: column for column, resource in enumerate(stepped.tolist())}
        self._step_costs = resources.steps.cost[stepped]
        self._most_steps = _most_steps(batch, requests)[stepped]
        self._unit = usual_cost + usual_size(self._step_costs)
        self._first_embedding = len(stepped) + self._count
        self._columns: dict[tuple[int, bytes, str], tuple[int, Embedding]] = {}
        self._entries: list[dict[Row, float]] = []
        self._columns_in: dict[Row, list[int]] = defaultdict(list)
        self._limits: dict[Row, Limit] = {}
        self._present: dict[Row, int] = {}
        self._iterations = 0
        self._values = np.zeros(0)
        self._duals = np.zeros(0)
        self._highs = highspy.Highs()
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("simplex_strategy", 0)
        for cost, most in zip(self._step_costs.tolist(), self._most_steps.tolist(), strict=True):
            self._add_column(cost, most, {})
        for position in range(self._count):
            self._add_column(_PENALTY * (self._unit + self._step_costs.max()), inf, {})
            self._add_row(1.0, 1.0, {len(stepped) + position: 1.0})
        for among, count in covers:
            self._add_row(count, inf, {self._step_column[resource]: 1.0 for resource in among.tolist()})

    @property
    def serves_all(self) -> bool:
        """Whether the last solution leaves no part of a request out."""
        slacks = self._values[len(self._step_costs) : self._first_embedding]
        return bool(len(slacks) and slacks.max() <= _VIOLATION)

    def add(self, position: int, embedding: Embedding) -> bool:
        """Add an embedding as a column, and return whether it is new."""
        key = position, embedding.footprint.key(), str(sorted(embedding.sites.items()))
        if key in self._columns:
            return False
        entries = self.rows.entries(position, embedding)
        for row in entries:
            self._columns_in[row].append(len(self._entries))
        self._columns[key] = position, embedding
        self._entries.append(entries)
        present = {self._present[row]: entry for row, entry in entries.items() if row in self._present}
        self._add_column(embedding.footprint.cost, inf, present | {position: 1.0})
        return True

    def solve(self, deadline: float) -> float:
        """Return the least cost. Raises Stopped, also at the deadline or when the iterations are spent."""
        while True:
            self._run_simplex(deadline)
            solution = self._highs.getSolution()
            values = np.array(solution.col_value)
            if not self._add_violated_rows(values):
                break
        self._values = values
        self._duals = np.array(solution.row_dual) * self._unit
        return float(self._highs.getObjectiveValue() * self._unit)

    def request_duals(self) -> Floats:
        """Return what each request's embedding must cost less than, to be of use."""
        return self._duals[: self._count]

    def row_duals(self) -> dict[Row, float]:
        """Return the dual prices that are above zero."""
        return {row: -self._duals.item(at) for row, at in self._present.items() if self._duals[at] < 0}

    def bound(self, prices: Floats) -> float:
        """Return the bound that the duals prove, if no request's embedding costs less than its price."""
        total = float(prices.sum())
        reduced = self._step_costs.copy()
        for row, dual in self.row_duals().items():
            total -= dual * self._limits[row].constant
            for resource, weight in self._limits[row].per_step.items():
                reduced[self._step_column[resource]] -= dual * weight
        for (among, count), dual in zip(self._covers, self._duals[self._count :].clip(min=0), strict=False):
            total += dual * count
            reduced[[self._step_column[resource] for resource in among.tolist()]] -= dual
        return total + float(reduced.clip(max=0) @ self._most_steps)

    def mixes(self) -> list[list[Weighted]]:
        """Return each request's embeddings in the last solution, heaviest first."""
        mixes: list[list[Weighted]] = [[] for _ in range(self._count)]
        weights = self._values[self._first_embedding :].clip(min=0).tolist()
        for (position, embedding), weight in zip(self._columns.values(), weights, strict=False):
            mixes[position].append(Weighted(embedding, weight))
        return [sorted(mix, key=lambda entry: -entry.weight) for mix in mixes]

    def _run_simplex(self, deadline: float) -> None:
        stride = _ITERATIONS_BETWEEN_CHECKS
        while not (self._control.stopped or monotonic() > deadline or self._iterations > _MOST_ITERATIONS):
            self._highs.setOptionValue("simplex_iteration_limit", stride)
            self._highs.run()
            self._iterations += self._highs.getInfo().simplex_iteration_count
            status = self._highs.getModelStatus()
            if status == highspy.HighsModelStatus.kOptimal:
                return
            if status != highspy.HighsModelStatus.kIterationLimit:
                break  # The bound so far holds all the same.
            stride += stride // 8
        raise Stopped

    def _add_violated_rows(self, values: Floats) -> bool:
        weights = values[self._first_embedding :]
        sums: dict[Row, float] = defaultdict(float)
        for column in np.flatnonzero(weights > 0).tolist():
            for row, entry in self._entries[column].items():
                sums[row] += entry * weights.item(column)
        count = len(self._present)
        for row, total in sums.items():
            if row in self._present:
                continue
            constant, per_step = limit = self._limits.get(row) or self.rows.limit(row)
            self._limits[row] = limit
            steps = {self._step_column[resource]: -weight for resource, weight in per_step.items()}
            if total + sum(weight * values.item(at) for at, weight in steps.items()) > constant + _VIOLATION:
                embeddings = {
                    self._first_embedding + at: self._entries[at][row] for at in self._columns_in[row]
                }
                self._present[row] = self._highs.getNumRow()
                self._add_row(-inf, constant, steps | embeddings)
        return len(self._present) > count

    def _add_column(self, cost: float, upper: float, entries: dict[int, float]) -> None:
        self._highs.addCol(cost / self._unit, 0.0, upper, *_sparse(entries))

    def _add_row(self, lower: float, upper: float, entries: dict[int, float]) -> None:
        self._highs.addRow(lower, upper, *_sparse(entries))


def _sparse(entries: dict[int, float]) -> tuple[int, np.ndarray, Floats]:
    return (
        len(entries),
        np.array(list(entries), dtype=np.int32),
        np.array(list(entries.values()), dtype=float),
    )


def _most_steps(batch: Batch, requests: Sequence[int]) -> Floats:
    """Return, by resource, a number of steps that no plan needs more than."""
    resources = batch.resources
    tasks = [batch.tasks[request] for request in requests]
    idle = resources.steps.size[resources.instances].sum()
    most = np.full(len(resources), idle + sum(stage.load for task in tasks for stage in task.stages))
    most[resources.links] = sum(flow.bandwidth for task in tasks for flow in task.flows)
    most[resources.opened] = 1.0
    return resources.steps.count(np.minimum(most, resources.capacity))
