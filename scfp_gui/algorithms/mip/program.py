"""An integer program as plain arrays, which are quick to build and to send to another process."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from scfp_gui.engine.arrays import Floats, Ints

Sense = Literal["<=", "=="]


class Terms(NamedTuple):
    """Adds `weight × variable` to `row`. Each may be an array or one value for all."""

    row: ArrayLike
    variable: ArrayLike
    weight: ArrayLike = 1.0


class Variable(NamedTuple):
    name: str
    lower: float
    upper: float
    integer: bool


class Row(NamedTuple):
    name: str
    variables: list[int]
    weights: list[float]
    sense: Sense
    limit: float


class Program:
    """Minimises. Variables and rows are added in blocks, and named `prefix` + label when written out."""

    def __init__(self) -> None:
        self.size = 0
        self._variables: list[tuple[str, Ints, float, float, bool]] = []
        self._costs: list[Floats] = []
        self._rows: list[tuple[str, Sense, Floats, Ints, Ints, Floats]] = []

    def add_variables(
        self,
        prefix: str,
        labels: ArrayLike,
        cost: ArrayLike = 0.0,
        lower: float = 0,
        upper: float = 1,
        integer: bool = True,
    ) -> Ints:
        """One variable a label, binary by default. Returns their positions."""
        numbers = np.asarray(labels, dtype=np.int64)
        self._variables.append((prefix, numbers, lower, upper, integer))
        self._costs.append(np.broadcast_to(np.asarray(cost, dtype=float), numbers.shape))
        self.size += len(numbers)
        return np.arange(self.size - len(numbers), self.size)

    def add_rows(self, prefix: str, terms: Sequence[Terms], sense: Sense, limit: ArrayLike = 0.0) -> None:
        """One row for each label that the terms mention. `limit` is one number, or an array by label."""
        parts = [[np.atleast_1d(array) for array in np.broadcast_arrays(*part)] for part in terms]
        if parts:
            rows, variables, weights = (np.concatenate(column) for column in zip(*parts, strict=True))
            limits = np.asarray(limit, dtype=float)
            self._rows.append(
                (prefix, sense, limits, rows.astype(np.int64), variables.astype(np.int64), weights)
            )

    @property
    def costs(self) -> Floats:
        return np.concatenate([np.zeros(0), *self._costs])

    def variables(self) -> Iterator[Variable]:
        for prefix, labels, lower, upper, integer in self._variables:
            for label in labels.tolist():
                yield Variable(f"{prefix}{label}", lower, upper, integer)

    def rows(self) -> Iterator[Row]:
        """A variable appears once in a row, with the sum of its weights."""
        for prefix, sense, limits, rows, variables, weights in self._rows:
            sums: dict[int, dict[int, float]] = {}
            for row, variable, weight in zip(
                rows.tolist(), variables.tolist(), weights.tolist(), strict=True
            ):
                entries = sums.setdefault(row, {})
                entries[variable] = entries.get(variable, 0.0) + weight
            for row, entries in sorted(sums.items()):
                limit = limits.item(row) if limits.ndim else limits.item()
                yield Row(f"{prefix}{row}", list(entries), list(entries.values()), sense, limit)
