"""Why a request does not fit a network that it has to itself."""

from collections import defaultdict
from collections.abc import Container
from contextlib import suppress

from scfp_gui.analysis.limits import find_limit
from scfp_gui.analysis.problems import Problem
from scfp_gui.analysis.upgrade import likely_upgrade
from scfp_gui.engine.control import Control
from scfp_gui.engine.ledger import empty_room
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import GaveUp, Search
from scfp_gui.engine.task import Task
from scfp_gui.model import REASONS, Scenario, Units
from scfp_gui.model.wording import counted, some_of

_MOST_SEARCHED = 20_000


def find_misfits(scenario: Scenario, control: Control, known: Container[int] = ()) -> list[Problem]:
    """List, by cause, the requests that the search proves not to fit the empty network. Raises Stopped.

    It passes over those that are `known` not to, and stops after the first 20,000.
    """
    resources = Resources.of(scenario)
    search = Search(resources, control)
    room = empty_room(resources, "profit")
    by_cause: dict[tuple[int, ...] | str, list[int]] = defaultdict(list)
    for index, request in enumerate(scenario.requests[:_MOST_SEARCHED]):
        with suppress(GaveUp):
            task = search.prepare(request)
            if index not in known and not search.cheapest(task, Prices(), room, tries_to_improve=0):
                reason = search.why_rejected(task)
                by_cause[tuple(sorted(shortages_of(search, task))) or reason].append(index)
    ranked = sorted(by_cause.items(), key=lambda entry: -len(entry[1]))
    return [_problem(scenario, search, cause, requests) for cause, requests in ranked]


def _problem(
    scenario: Scenario, search: Search, cause: tuple[int, ...] | str, requests: list[int]
) -> Problem:
    first = scenario.requests[requests[0]]
    why = why_misfit(search, search.prepare(first), scenario.units)
    others = some_of((scenario.requests[index].id for index in requests[1:]), 3)
    likewise = f" The same stops {counted(len(requests) - 1, 'other request')}: {others}." if others else ""
    short = [] if isinstance(cause, str) else [search.resources.identify(resource) for resource in cause]
    nodes, links = (
        tuple(dict.fromkeys(ids[kind] for ids in short if kind in ids)) for kind in ("node", "link")
    )
    return Problem(
        f"{first.id} cannot fit even the empty network. {why}{likewise}", True, nodes, links, tuple(requests)
    )


def shortages_of(search: Search, task: Task) -> dict[int, float]:
    """Return, by resource, what the empty network lacks for a task. It is empty if more would not help."""
    with suppress(GaveUp):
        if upgrade := likely_upgrade(search, task, search.resources.capacity):
            return upgrade.additions
    return {}


def why_misfit(search: Search, task: Task, units: Units, lead: str = "On its best route,") -> str:
    """Give the cause, as a sentence, for a task that has no embedding in the empty network."""
    resources = search.resources
    reason = search.why_rejected(task)
    if reason == "capacity" and (shortages := shortages_of(search, task)):
        lacks = (
            f"{resources.title(resource)} lacks {units.text(resources.dimension(resource), amount, 6)}"
            for resource, amount in shortages.items()
        )
        return f"{lead} {some_of(lacks)}."
    with suppress(GaveUp):
        if reason == "limit" and (found := find_limit(search, task)):
            return found.sentence
    return REASONS[reason]
