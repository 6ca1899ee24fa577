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
    """What an algorithm returns: its decisions, how it ended, any proven bound, and remarks for the user."""

    played: Played
    status: Status
    bound: float | None = None
    notes: tuple[str, ...] = ()


class Algorithm(ABC):
    """The base of all algorithms.

    The selector, its form, the command line and the docs read its attributes.
    """

    name: ClassVar[str]
    title: ClassVar[str]
    summary: ClassVar[str]
    paper: ClassVar[str] = ""
    objectives: ClassVar[tuple[Objective, ...]]  # the default first
    online: ClassVar[bool]
    Parameters: ClassVar[type[parameters.Parameters]] = parameters.Parameters

    @classmethod
    def is_built_in(cls) -> bool:
        """Return whether it comes with SCFP, and so is no plug-in."""
        return cls.__module__.startswith("scfp_gui.")

    @classmethod
    def obstacle(cls, scenario: Scenario, objective: Objective) -> str | None:
        """Say why the algorithm cannot take a scenario, or return None if it can. It must be quick.

        Args:
            scenario: The scenario that it would be given.
            objective: One of its `objectives`.
        """
        return None

    @classmethod
    @abstractmethod
    def solve(cls, job: Job) -> Outcome:
        """Decide every request. When the job is stopped, return the best found so far.

        Args:
            job: The scenario, the settings, and the search to use.
        """
