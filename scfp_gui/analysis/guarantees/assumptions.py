"""A guarantee, and the assumptions that several papers share."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from scfp_gui.algorithms.batch import Batch
from scfp_gui.engine.task import Task
from scfp_gui.formats.wording import counted


class Assumption(NamedTuple):
    """`holds` is None where that could not be settled."""

    text: str
    holds: bool | None


@dataclass(frozen=True)
class Guarantee:
    statement: str
    assumptions: tuple[Assumption, ...] = ()
    ratio: float | None = None  # to the optimum, where the paper's constants are all known

    @property
    def applies(self) -> bool:
        return all(assumption.holds for assumption in self.assumptions)


def no_request(batch: Batch, needs: str, breaks: Callable[[Task], object], fault: str) -> Assumption:
    culprits = [task.request.id for task in batch.tasks if breaks(task)]
    if not culprits:
        return Assumption(f"Needs {needs}.", True)
    return Assumption(
        f"Needs {needs}; here there {'is' if len(culprits) == 1 else 'are'} "
        f"{counted(len(culprits), 'request')} {fault}, such as {culprits[0]}.",
        False,
    )


def all_permanent(batch: Batch) -> Assumption:
    return no_request(
        batch, "requests that stay for ever", lambda task: task.request.duration, "with a duration"
    )


def all_chains(batch: Batch) -> Assumption:
    return no_request(batch, "chains", lambda task: task.request.kind != "chain", "of another shape")
