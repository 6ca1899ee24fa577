"""What a solver is asked, and what it knows so far."""

from dataclasses import dataclass
from math import inf

from scfp_gui.algorithms.mip.program import Program
from scfp_gui.engine.arrays import Floats

HIGHS = "HiGHS"


@dataclass(frozen=True)
class Question:
    """`start` is a feasible value for every variable, which HiGHS begins from; `most_nodes` caps its tree.

    With `nodes_once_found`, HiGHS also ends when it has a solution and its tree has that many nodes.
    """

    program: Program
    solver: str = HIGHS
    start: Floats | None = None
    seed: int = 0
    most_nodes: int | None = None
    nodes_once_found: float = inf


@dataclass(frozen=True)
class Answer:
    """The best `values` found, if any, and a lower `bound` on the minimum.

    If `proved`, the values are optimal or, without any, the program is infeasible.
    """

    values: Floats | None = None
    bound: float = -inf
    proved: bool = False
