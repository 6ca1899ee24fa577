"""Results that outlast an edit, or that came from a file."""

from dataclasses import dataclass

from scfp_gui.algorithms import Settings, find_algorithm
from scfp_gui.analysis.price_probe import settings_of
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.model import InputError, Run


class Problem:
    """Stands for a scenario through all edits that only change how it looks."""


@dataclass(frozen=True, eq=False)
class Shelved:
    """The results of a problem that has since been edited. `run` is None if the edit cut it short."""

    problem: Problem
    settings: Settings
    timeline: Timeline
    run: Run | None


@dataclass(frozen=True, eq=False)
class Reopened:
    """A run that was made elsewhere. `settings` is None if it cannot be made again here."""

    problem: Problem
    settings: Settings | None
    timeline: Timeline
    run: Run


def usable_settings(run: Run) -> Settings | None:
    """Return the settings that would make this run again, if its algorithm is here and takes them."""
    try:
        kind = find_algorithm(run.algorithm)
        kind.Parameters.parse(run.parameters)
        return settings_of(run) if run.objective in kind.objectives else None
    except InputError:
        return None
