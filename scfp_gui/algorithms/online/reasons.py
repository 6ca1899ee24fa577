"""Why a request that the search could not place is rejected."""

from contextlib import suppress
from math import inf

from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.search import GaveUp, Search
from scfp_gui.engine.task import Task
from scfp_gui.model import Reason


def why_unplaced(search: Search, ledger: Ledger, task: Task) -> Reason:
    """Return the reason for a task that has no embedding in what the ledger leaves."""
    if ledger.outage is not None:
        room, occupancy = ledger.if_repaired()
        with suppress(GaveUp):
            if search.cheapest(task, Prices(), room, inf, 0, occupancy):
                return "failure"
    return search.why_rejected(task)


def why_not_taken(search: Search, ledger: Ledger, task: Task, if_it_fits: Reason) -> Reason:
    """Return the true reason for a task that an algorithm left unplaced without a full search."""
    try:
        fits = search.cheapest(task, Prices(), ledger.room, inf, 0, ledger.occupancy)
    except GaveUp:
        return "not-found"
    return if_it_fits if fits else why_unplaced(search, ledger, task)
