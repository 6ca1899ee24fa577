"""The LP over the embeddings found so far, kept in one HiGHS model so that each solve starts warm."""

from collections.abc import Sequence
from math import inf
from time import monotonic

import highspy
import numpy as np
from scipy import sparse

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.columns import Columns
from scfp_gui.algorithms.lp.pricing import Duals
from scfp_gui.algorithms.precision import solver_unit, usual_size
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Stopped
from scfp_gui.engine.embedding import Embedding
from scfp_gui.model.errors import SolverError

_ITERATIONS_BETWEEN_CHECKS = 500  # iterations, not seconds, so that the same input gives the same vertex
_VIOLATION = 1e-7


class Master:
    """The restricted master LP.

    It always minimises, in units of `_unit`, which keeps HiGHS's tolerances meaningful at any scale.

    Row i: request i's weights, with its own slack column i, add up to 1. The slack is the share not
    served. Then comes a column for the peak utilisation, which is fixed at 1 except under `congestion`.
    Embeddings and capacity rows follow; a capacity row is added only once it is violated.
    """

    def __init__(
        self, batch: Batch, requests: Sequence[int], capacity: Floats, first: Sequence[tuple[int, Embedding]]
    ) -> None:
        self._objective = batch.objective
        self._control = batch.control
        self._capacity = capacity
        self._count = len(requests)
        starts = batch.epochs.first[list(requests)]
        ends = batch.epochs.end[list(requests)]
        self._typical_span = max(1, int(np.median(ends - starts)))
        self._row_resources = np.zeros(0, dtype=np.int64)
        self._row_epochs = np.zeros(0, dtype=np.int64)
        self.columns = Columns(capacity, starts, ends)
        self.columns.add(first)

        self._highs = highspy.Highs()
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("simplex_strategy", 0)  # primal after new columns, dual after new rows
        self._load_unit = 1.0
        if self._objective == "profit":
            penalties = np.array([batch.tasks[request].request.profit for request in requests], dtype=float)
            self._unit = solver_unit(penalties, usual_size(penalties) or 1.0)
        elif self._objective == "cost":
            costs = np.array([embedding.footprint.cost for _, embedding in first])
            usual = usual_size(costs) or usual_size(batch.resources.cost * batch.usual_demands) or 1.0
            penalties = np.full(self._count, 100 * usual)
            for (position, _), cost in zip(first, costs.tolist(), strict=True):
                penalties[position] = max(penalties[position], 2 * cost)
            self._unit = solver_unit(penalties, usual, batch.precision.least_term)
        else:
            self._load_unit = float(self.columns.peaks(np.ones(len(self.columns)))[2].max(initial=0.0)) or 1.0
            # The duals of the requests add up to the congestion, so each is a small part of it.
            self._unit = self._load_unit / self._count
            # Above any embedding's cost: the slack is only for a request that the search gave up on.
            penalties = np.full(self._count, 1e4 * self._load_unit)
        self.penalties: Floats = penalties

        none = np.zeros(0, dtype=np.int32)
        ones = np.ones(self._count)
        self._highs.addRows(self._count, ones, ones, 0, none, none, np.zeros(0))
        self._add_columns(penalties, sparse.eye_array(self._count))
        self._peak_cost = self._load_unit if self._objective == "congestion" else 0.0
        if self._objective == "congestion":
            self._highs.addCol(self._peak_cost / self._unit, 0, np.inf, 0, none, np.zeros(0))
        else:
            self._highs.addCol(0, 1, 1, 0, none, np.zeros(0))
        self._load_embeddings(0)

    def add(self, offered: Sequence[tuple[int, Embedding]]) -> bool:
        """Add embeddings as columns, and return whether any was new."""
        start = len(self.columns)
        self.columns.add(offered)
        if len(self.columns) > start:
            self._load_embeddings(start)
        return len(self.columns) > start

    def pin(self, columns: Sequence[int], weight: float) -> None:
        """Hold embeddings at a weight."""
        if count := len(columns):
            indices = np.array(sorted(columns), dtype=np.int32) + self._count + 1
            weights = np.full(count, float(weight))
            self._highs.changeColsBounds(count, indices, weights, weights)

    def raise_penalties(self, factor: float) -> None:
        """Multiply what it costs to leave a request out."""
        self.penalties = self.penalties * factor
        self._unit = solver_unit(self.penalties, self._unit)
        costs = np.concatenate([self.penalties, [self._peak_cost], self._costs_of(self.columns.embeddings)])
        self._highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs / self._unit)

    def solve(self, deadline: float = inf) -> tuple[Floats, Duals, Floats]:
        """Return the embeddings' weights, the capacities' duals and the requests' duals.

        Raises Stopped, also once the monotonic clock passes `deadline`.
        """
        while True:
            self._run_simplex(deadline)
            solution = self._highs.getSolution()
            values = np.array(solution.col_value)
            weights = np.maximum(values[self._count + 1 :], 0.0)
            if not self._add_violated_rows(weights, values[self._count]):
                break
        row_duals = np.array(solution.row_dual) * self._unit
        binding = np.flatnonzero(row_duals[self._count :] < 0)
        resources = self._row_resources[binding]
        prices = -row_duals[self._count + binding] / (self._capacity[resources] * self._load_unit)
        return weights, Duals(resources, self._row_epochs[binding], prices), row_duals[: self._count]

    def _run_simplex(self, deadline: float) -> None:
        iterations = _ITERATIONS_BETWEEN_CHECKS
        restarted = False
        while True:
            if self._control.stopped or monotonic() > deadline:
                raise Stopped
            self._highs.setOptionValue("simplex_iteration_limit", iterations)
            self._highs.run()
            status = self._highs.getModelStatus()
            if status == highspy.HighsModelStatus.kOptimal:
                return
            if status == highspy.HighsModelStatus.kIterationLimit:
                iterations += iterations // 8  # a fixed stride could stall for ever on a degenerate vertex
            elif restarted:
                raise SolverError(f"HiGHS could not solve the LP: {self._highs.modelStatusToString(status)}")
            else:
                self._highs.clearSolver()  # the LP always has an optimum, so the warm basis is at fault
                restarted = True

    def _load_embeddings(self, start: int) -> None:
        embeddings = self.columns.embeddings[start:]
        owners = self.columns.owners[start:]
        count = len(embeddings)
        served = sparse.coo_array((np.ones(count), (owners, np.arange(count))), shape=(self._count, count))
        shares = self.columns.shares(self._row_resources, self._row_epochs, start) / self._load_unit
        self._add_columns(self._costs_of(embeddings), sparse.vstack([served, shares]))

    def _costs_of(self, embeddings: Sequence[Embedding]) -> Floats:
        return np.array([e.footprint.cost if self._objective == "cost" else 0.0 for e in embeddings])

    def _add_columns(self, costs: Floats, entries: sparse.sparray) -> None:
        block = entries.tocsc()
        count = len(costs)
        lower = np.zeros(count)
        upper = np.full(count, np.inf)
        status = self._highs.addCols(
            count, costs / self._unit, lower, upper, block.nnz, block.indptr[:-1], block.indices, block.data
        )
        _require_accepted(status)

    def _add_violated_rows(self, weights: Floats, peak: float) -> bool:
        """Add a row for each resource's worst epoch in every stretch of about one lifetime."""
        resources, epochs, utilisation = self.columns.peaks(weights)
        present = set(zip(self._row_resources.tolist(), self._row_epochs.tolist(), strict=True))
        worst: dict[tuple[int, int], tuple[int, int]] = {}
        violated = np.flatnonzero(utilisation / self._load_unit > peak + _VIOLATION)
        for at in violated[np.argsort(utilisation[violated], kind="stable")].tolist():
            row = resources.item(at), epochs.item(at)
            if row not in present:
                worst[row[0], row[1] // self._typical_span] = row
        if not worst:
            return False
        resources, epochs = np.array(list(worst.values())).T
        count = len(worst)
        shares = self.columns.shares(resources, epochs) / self._load_unit
        block = sparse.hstack(
            [sparse.coo_array((count, self._count)), sparse.coo_array(-np.ones((count, 1))), shares]
        ).tocsr()
        status = self._highs.addRows(
            count,
            np.full(count, -np.inf),
            np.zeros(count),
            block.nnz,
            block.indptr[:-1],
            block.indices,
            block.data,
        )
        _require_accepted(status)
        self._row_resources = np.append(self._row_resources, resources)
        self._row_epochs = np.append(self._row_epochs, epochs)
        return True


def _require_accepted(status: highspy.HighsStatus) -> None:
    if status == highspy.HighsStatus.kError:
        raise SolverError("HiGHS refused a part of the LP, whose numbers are out of its range")
