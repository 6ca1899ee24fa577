"""A Program as a PuLP problem. PuLP 3 and 4 differ, and the differences stay in this package."""

from collections.abc import Iterable
from math import isinf
from typing import Any

import pulp

from scfp_gui.algorithms.mip.program import Program
from scfp_gui.engine.control import Control


def to_pulp(program: Program, factor: float, control: Control) -> tuple[Any, list[Any]]:
    """Return the problem and its variables.

    Costs are multiplied by `factor`; a negative one makes it maximise.
    """
    problem = pulp.LpProblem("scfp", pulp.LpMaximize if factor < 0 else pulp.LpMinimize)
    variables = [
        problem.add_variable(
            name, lower, None if isinf(upper) else upper, pulp.LpInteger if integer else pulp.LpContinuous
        )
        for name, lower, upper, integer in program.variables()
    ]
    # Zero costs are listed too: PuLP 3 drops a variable that nothing mentions.
    problem += _linear(zip(variables, (program.costs * factor).tolist(), strict=True))
    for name, used, weights, sense, limit in program.rows():
        control.check()
        total = _linear(zip([variables[index] for index in used], weights, strict=True))
        problem += (total <= limit if sense == "<=" else total == limit), name
    return problem, variables


def _linear(pairs: Iterable[tuple[Any, float]]) -> Any:
    return getattr(pulp, "lpSum_vars_coefs", pulp.LpAffineExpression)(pairs)
