"""What every algorithm declares, what it is given, and what it returns."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar

from scfp_gui.engine.control import Control
from scfp_gui.engine.event_loop import Played
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.model import Objective, Scenario, Status, parameters


@dataclass(frozen=True)
class Job:
    """One run's input. `parameters` is an instance of the algorithm's own `Parameters`."""

    scenario: Scenario
    objective: Objective
    seed: int
    parameters: Any
    control: Control
    resources: Resources
    search: Search


@dataclass(frozen=True)
class Outcome:
    played: Played
    status: Status
    bound: float | None = None
    notes: tuple[str, ...] = ()


class Algorithm(ABC):
    """The selector, its form, the command line and the docs are all built from these declarations."""

    name: ClassVar[str]
    title: ClassVar[str]
    summary: ClassVar[str]
    paper: ClassVar[str] = ""
    objectives: ClassVar[tuple[Objective, ...]]  # the default first
    online: ClassVar[bool]
    Parameters: ClassVar[type[parameters.Parameters]] = parameters.Parameters

    @classmethod
    def is_built_in(cls) -> bool:
        return cls.__module__.startswith("scfp_gui.")

    @classmethod
    def obstacle(cls, scenario: Scenario, objective: Objective) -> str | None:
        """Why the algorithm cannot take this scenario, or None if it can. It must be quick."""
        return None

    @classmethod
    @abstractmethod
    def solve(cls, job: Job) -> Outcome:
        """Decide every request. When the job is stopped, return the best found so far."""
