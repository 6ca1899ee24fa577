"""A guarantee, and the assumptions that several papers share."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp import Relaxation
from scfp_gui.algorithms.lp.generation import solve_lp
from scfp_gui.algorithms.paper_models import SELDOM_BROKEN, Condition
from scfp_gui.engine.task import Task
from scfp_gui.model.wording import counted

SECONDS_FOR_THE_LP = 5.0
CUT_SHORT = f"The LP was cut short after {SECONDS_FOR_THE_LP:g} seconds"


class Assumption(NamedTuple):
    """A theorem needs this. `holds` is None where that could not be settled."""

    text: str
    holds: bool | None


@dataclass(frozen=True)
class Guarantee:
    """What a paper proves and assumes. `ours` says where SCFP adds to it or departs from it."""

    statement: str
    assumptions: tuple[Assumption, ...] = ()
    ratio: float | None = None  # to the optimum, where the paper's constants are all known
    ours: tuple[str, ...] = ()

    @property
    def applies(self) -> bool:
        """Whether every assumption is known to hold."""
        return all(assumption.holds for assumption in self.assumptions)


def no_request(batch: Batch, needs: str, breaks: Callable[[Task], object], fault: str) -> Assumption:
    """Assume that no request `breaks` a condition, and name one if any does."""
    culprits = [task.request.id for task in batch.tasks if breaks(task)]
    if not culprits:
        return Assumption(f"Needs {needs}.", True)
    return Assumption(
        f"Needs {needs}; here there {'is' if len(culprits) == 1 else 'are'} "
        f"{counted(len(culprits), 'request')} {fault}, such as {culprits[0]}.",
        False,
    )


def within_model(batch: Batch, model: Iterable[Condition]) -> list[Assumption]:
    """Turn each condition of a paper's model into an assumption about all the requests."""
    found = [(each, no_request(batch, *each)) for each in model]
    return [assumption for each, assumption in found if not (each in SELDOM_BROKEN and assumption.holds)]


def brief_lp(batch: Batch) -> Relaxation:
    """Solve the LP over all requests, for as long as a panel can wait. Raises Stopped."""
    lp = solve_lp(batch, range(len(batch.tasks)), seconds=SECONDS_FOR_THE_LP)
    batch.control.check()
    return lp
