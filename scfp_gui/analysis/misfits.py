"""Why a request does not fit a network that it has to itself."""

from contextlib import suppress

from scfp_gui.analysis.limits import find_limit
from scfp_gui.analysis.upgrade import likely_upgrade
from scfp_gui.engine.search import GaveUp, Search
from scfp_gui.engine.task import Task
from scfp_gui.model import REASONS, Units
from scfp_gui.model.wording import some_of


def shortages_of(search: Search, task: Task) -> dict[int, float]:
    """Return, by resource, what the empty network lacks for a task. It is empty if more would not help."""
    with suppress(GaveUp):
        if upgrade := likely_upgrade(search, task, search.resources.capacity):
            return upgrade.additions
    return {}


def why_misfit(search: Search, task: Task, units: Units, lead: str = "Even alone") -> str:
    """Give the cause, as a sentence, for a task that has no embedding in the empty network."""
    resources = search.resources
    reason = search.why_rejected(task)
    if reason == "capacity" and (shortages := shortages_of(search, task)):
        lacks = (
            f"{resources.title(resource)} lacks {units.text(resources.dimension(resource), amount, 6)}"
            for resource, amount in shortages.items()
        )
        return f"{lead} it has no room: {some_of(lacks)}."
    with suppress(GaveUp):
        if reason == "limit" and (found := find_limit(search, task)):
            return found.sentence
    return REASONS[reason]
