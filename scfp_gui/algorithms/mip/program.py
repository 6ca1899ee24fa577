"""An integer program as plain arrays, which are quick to build and to send to another process."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from scfp_gui.engine.arrays import Floats, Ints

Sense = Literal["<=", "=="]

LEEWAY = 1e-6  # of a limit: enough that a solver's tolerances cannot rule out a sum that just fits


class Terms(NamedTuple):
    """Adds `weight × variable` to `row`. Each may be an array or one value for all."""

    row: ArrayLike
    variable: ArrayLike
    weight: ArrayLike = 1.0


def stack(terms: Sequence[Terms]) -> tuple[Ints, Ints, Floats]:
    """Write terms out as three arrays of one length: rows, variables and weights."""
    parts = [[np.atleast_1d(array) for array in np.broadcast_arrays(*part)] for part in terms]
    rows, variables, weights = (np.concatenate(column) for column in zip(*parts, strict=True))
    return rows.astype(np.int64), variables.astype(np.int64), weights


@dataclass(eq=False)
class SumLimits:
    """The true numbers behind a block of rows from `limit_rows`, against which solutions are checked.

    `limits` and `steps` are by label. `excess` has the variable by which each soft limit may be passed.
    """

    prefix: str
    labels: Ints
    variables: Ints
    amounts: Floats
    limits: Floats
    steps: Floats
    excess: dict[int, int] = field(default_factory=dict)
    in_digits: set[int] = field(default_factory=set)


class Variable(NamedTuple):
    """One variable of a program, with its range."""

    name: str
    lower: float
    upper: float
    integer: bool


class Row(NamedTuple):
    """One constraint: a weighted sum of variables, set against a limit."""

    name: str
    variables: list[int]
    weights: list[float]
    sense: Sense
    limit: float


class Program:
    """An integer program that minimises.

    Variables and rows are added in blocks, and named `prefix` + label when written out.

    `leeway` is the share by which `limit_rows` loosens a row that is finer than a solver's tolerances.
    """

    def __init__(self, leeway: float = LEEWAY) -> None:
        self.size = 0
        self.leeway = leeway
        self.limits: list[SumLimits] = []
        self._fixed: dict[int, int] = {}
        self._free_of_cost: list[int] = []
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
        """Add one variable a label, binary by default, and return their positions."""
        numbers = np.asarray(labels, dtype=np.int64)
        self._variables.append((prefix, numbers, lower, upper, integer))
        self._costs.append(np.broadcast_to(np.asarray(cost, dtype=float), numbers.shape))
        self.size += len(numbers)
        return np.arange(self.size - len(numbers), self.size)

    def add_rows(self, prefix: str, terms: Sequence[Terms], sense: Sense, limit: ArrayLike = 0.0) -> None:
        """Add one row for each label that the terms mention. `limit` is one number, or an array by label."""
        if terms:
            self._rows.append((prefix, sense, np.asarray(limit, dtype=float), *stack(terms)))

    def add_costs(self, variables: Ints, costs: Floats) -> None:
        """Raise the costs of variables that are there already. One may be named several times."""
        self._costs = [np.concatenate(self._costs) + np.bincount(variables, costs, self.size)]

    def waive_cost(self, variable: int) -> None:
        """Take a variable out of the objective."""
        self._free_of_cost.append(variable)

    def rule_out_losses_above(self, most: float) -> None:
        """Fix each binary variable whose worse value alone would lose more than `most`, and waive its cost.

        This leaves every solution that loses no more in all, and takes from the solver costs so large that
        they would drown the others. So far, only binary variables and counts of steps may have costs.
        """
        costs = self.costs
        for variable in np.flatnonzero(np.abs(costs) > most).tolist():
            self._fixed[variable] = int(costs[variable] < 0)
            self.waive_cost(variable)

    @property
    def costs(self) -> Floats:
        """Each variable's weight in the objective."""
        costs = np.concatenate([np.zeros(0), *self._costs])
        costs[self._free_of_cost] = 0.0
        return costs

    def variables(self) -> Iterator[Variable]:
        """Yield the variables in order."""
        position = 0
        for prefix, labels, lower, upper, integer in self._variables:
            for label in labels.tolist():
                fixed = self._fixed.get(position)
                if fixed is None:
                    yield Variable(f"{prefix}{label}", lower, upper, integer)
                else:
                    yield Variable(f"{prefix}{label}", fixed, fixed, integer)
                position += 1

    def rows(self) -> Iterator[Row]:
        """Yield the rows in order. A variable appears once in a row, with the sum of its weights."""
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
