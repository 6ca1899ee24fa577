"""What a solver is asked, and what it knows so far."""

from dataclasses import dataclass
from math import inf

from scfp_gui.algorithms.mip.program import Program
from scfp_gui.engine.arrays import Floats

HIGHS = "HiGHS"


@dataclass(frozen=True)
class Question:
    """A program to solve, and how.

    `start` is a feasible value for every variable, which HiGHS begins from; `most_nodes` caps its tree.

    With `nodes_once_found`, HiGHS also ends when it has a solution and its tree has that many nodes.
    `resolution` is the least difference in the objective that matters, if that is below the least cost.
    """

    program: Program
    solver: str = HIGHS
    start: Floats | None = None
    seed: int = 0
    most_nodes: int | None = None
    nodes_once_found: float = inf
    resolution: float = inf


@dataclass(frozen=True)
class Answer:
    """The best `values` found, if any, and a lower `bound` on the minimum.

    If `proved`, the solver found the values optimal or, without any, the program infeasible. That holds to
    its tolerances only, so it is the bound, which allows for them, that a proof must rest on.
    """

    values: Floats | None = None
    bound: float = -inf
    proved: bool = False
    is_beyond_solver: bool = False  # its best solution breaks a limit, even written digit by digit
