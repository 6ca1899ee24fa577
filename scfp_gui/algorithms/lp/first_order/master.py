"""The LP over the embeddings found so far, which each round brings nearer to its optimum."""

from collections.abc import Sequence
from functools import cache
from math import inf

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.columns import Columns
from scfp_gui.algorithms.lp.first_order.inputs import Matrix, Point, Rows, Saddle, Uses
from scfp_gui.algorithms.lp.first_order.kernel_rows import full_rows, raise_to_worst
from scfp_gui.algorithms.lp.first_order.kernel_steps import column_prices, take_steps
from scfp_gui.algorithms.lp.first_order.step_sizes import StepSizes
from scfp_gui.algorithms.lp.pricing import Duals
from scfp_gui.algorithms.precision import usual_size
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.embedding import Embedding

_NEARLY_FULL = 0.85  # of the limit; an emptier row is left out of a round, unless it has a dual
_IDLE_ROUNDS = 3  # after which a column with no weight is dropped
_NO_INTS = np.zeros(0, dtype=np.int64)
_NO_ROWS = Rows(_NO_INTS, _NO_INTS, np.zeros(0))


class FirstOrderMaster:
    """The restricted master LP, with a weight for each of its `columns` and duals that belong with them.

    It starts with all the weight on `first`, which has at most one embedding for each position.
    """

    def __init__(
        self, batch: Batch, requests: Sequence[int], capacity: Floats, first: Sequence[tuple[int, Embedding]]
    ) -> None:
        self._batch = batch
        self._capacity = capacity
        self._count = len(requests)
        self._first = batch.epochs.first[list(requests)]
        self._end = batch.epochs.end[list(requests)]
        self._profits = np.array([batch.tasks[request].request.profit for request in requests], dtype=float)
        self._rows = _NO_ROWS
        self._step_sizes = StepSizes()
        self.columns = Columns(capacity, self._first, self._end)
        self.columns.add(first)
        self.weights = np.ones(len(self.columns))
        self._idle_rounds = np.zeros(len(self.columns))
        self.add([])

    def add(self, offered: Sequence[tuple[int, Embedding]]) -> None:
        """Add embeddings as columns with no weight, and drop those that have long had none."""
        columns = self.columns
        columns.add(offered)
        weights = _padded(self.weights, len(columns))
        idle_rounds = _padded(self._idle_rounds, len(columns))
        by_request = np.argsort(columns.owners, kind="stable")
        kept = by_request[idle_rounds[by_request] < _IDLE_ROUNDS]
        columns.keep(kept)
        self.weights = weights[kept]
        self._idle_rounds = idle_rounds[kept]
        by_resource = columns.by_resource()
        self._uses = Uses(
            by_resource.indptr.astype(np.int64),
            by_resource.indices.astype(np.int64),
            by_resource.data,
            self._first[columns.owners],
            self._end[columns.owners],
        )

    def advance(self, steps: int, limit: float) -> tuple[Duals, Floats]:
        """Step toward a mix whose utilisations are within `limit`, or under `congestion` the lowest.

        Returns the duals, and what each request's cheapest column, or going without, costs at them.
        """
        objective = self._batch.objective
        saddle = Saddle(
            self._costs(),
            np.searchsorted(self.columns.owners, np.arange(self._count + 1)),
            limit,
            serves_all=objective != "profit",
            duals_add_to_one=objective == "congestion",
        )
        prices = self._take_steps(saddle, steps)
        if objective == "cost":
            prices += saddle.costs
        least = self._profits.copy() if objective == "profit" else np.full(self._count, inf)
        np.minimum.at(least, self.columns.owners, prices)
        resources, epochs, duals = self._rows
        return Duals(resources, epochs, duals / self._capacity[resources]), least

    def peak(self) -> float:
        """Return the highest utilisation under the weights."""
        return float(self._full_rows(0.0, _NO_ROWS)[1].max(initial=0.0))

    def weights_that_fit(self) -> Floats:
        """Return the weights, each scaled down by the worst overload that its column has a part in."""
        _, utilisations, matrix = self._full_rows(1.0, _NO_ROWS)
        worst = np.ones(len(self.weights))
        raise_to_worst(matrix, utilisations, worst)
        return self.weights / worst

    def _take_steps(self, saddle: Saddle, steps: int) -> Floats:
        """Choose the rows anew and take steps. Return what each column then pays for capacity."""
        rows, _, matrix = self._full_rows(_NEARLY_FULL * saddle.limit, self._rows)
        start = Point(self.weights, rows.duals)
        usual_price = saddle.limit / self._count if saddle.duals_add_to_one else usual_size(abs(saddle.costs))
        step_sizes = self._step_sizes.at(matrix, start, usual_price or 1.0)
        reached = take_steps(saddle, matrix, start, step_sizes, steps, self._batch.control.cancel_flag)
        self._step_sizes.rebalance(start, reached, step_sizes)
        self.weights = reached.weights
        self._idle_rounds = np.where(self.weights > 0, 0, self._idle_rounds + 1)
        binding = reached.duals > 0
        self._rows = Rows(rows.resources[binding], rows.epochs[binding], reached.duals[binding])
        return column_prices(matrix, reached.duals, len(self.weights))

    def _costs(self) -> Floats:
        if self._batch.objective == "profit":
            return -self._profits[self.columns.owners]
        if self._batch.objective == "cost":
            return np.array([embedding.footprint.cost for embedding in self.columns.embeddings])
        return np.zeros(len(self.columns))

    def _full_rows(self, least: float, kept: Rows) -> tuple[Rows, Floats, Matrix]:
        rows, utilisations, matrix = full_rows(
            self._uses, self.weights, self._batch.epochs.count, least, kept
        )
        touching = np.flatnonzero(matrix.first_row < matrix.end_row)
        return rows, utilisations, Matrix._make(part[touching] for part in matrix)


def _padded(values: Floats, length: int) -> Floats:
    return np.append(values, np.zeros(length - len(values)))


@cache
def compile_first_order() -> None:
    """Compile the first-order method, or load it from the disk cache. The first time takes seconds."""
    nothing = np.zeros(0)
    one_int = np.zeros(1, dtype=np.int64)
    uses = Uses(one_int, _NO_INTS, nothing, _NO_INTS, _NO_INTS)
    matrix = full_rows(uses, nothing, 1, 0.0, _NO_ROWS)[2]
    raise_to_worst(matrix, nothing, nothing)
    point = Point(nothing, nothing)
    take_steps(Saddle(nothing, one_int, 1.0, False, False), matrix, point, point, 0, np.zeros(1, dtype=bool))
    StepSizes().at(matrix, point, 1.0)
