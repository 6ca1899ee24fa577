"""Running a user's online algorithm: whatever it returns is checked, and whatever it raises is placed."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from scfp_gui.algorithms.faults import describe_exception
from scfp_gui.algorithms.online.reasons import why_not_taken, why_unplaced
from scfp_gui.engine.arrays import Ints
from scfp_gui.engine.control import Stopped
from scfp_gui.engine.decision_rules import DecisionRules
from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.event_loop import Verdict
from scfp_gui.engine.footprint import footprint_of
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.search import GaveUp, Search
from scfp_gui.engine.task import Task
from scfp_gui.model import Decision, InputError, Reason, Request
from scfp_gui.model.amounts import amount_text
from scfp_gui.model.wording import some_of


class Supervisor:
    """Stands in for an instance of `kind` in the event loop. Every fault becomes an InputError."""

    def __init__(self, kind: Any, search: Search, ledger: Ledger, *arguments: Any) -> None:
        self._name = kind.name
        self._search = search
        self._ledger = ledger
        self._misplaced: dict[str, list[str]] = {}  # the requests' ids, by cause
        self._rules = DecisionRules(search.resources.network)
        with self._blamed("at its start"):
            self._algorithm = kind(search, ledger, *arguments)

    def loads_changed(self, resources: Ints) -> None:
        """Tell the user's algorithm which loads have changed."""
        with self._blamed("in loads_changed"):
            self._algorithm.loads_changed(resources)

    def decide(self, request: Request) -> Verdict:
        """Return the user's algorithm's embedding once it is checked, or the true reason to reject."""
        with self._blamed(f'on request "{request.id}"'):
            try:
                task = self._search.prepare(request)
                self._algorithm._misplacement = None
                embedding = self._algorithm.embed(task)
                if embedding is None:
                    return self._why_none(task)
            except GaveUp:
                return "not-found"
            if not isinstance(embedding, Embedding):
                raise InputError(
                    f"embed returned {type(embedding).__name__}, not None or what cheapest or place gave"
                )
            if not self._algorithm.admits(embedding):
                return "price"
            decision = embedding.decision()
            self._check_rules(request, decision)
            # A plug-in that chooses its own routes may know nothing of failures, which is no fault.
            if self._ledger.outage is not None and self._ledger.outage.hits(decision):
                return why_unplaced(self._search, self._ledger, task)
            self._check_room(request, decision)
            return Embedding(embedding.task, embedding.sites, embedding.routes, embedding.price)

    def decide_again(self, request: Request) -> Verdict:
        """Offer the user's algorithm a request that a failure has hit, like any other."""
        return self.decide(request)

    def notes(self) -> tuple[str, ...]:
        """Return a note for each cause for which `place` gave the algorithm nothing to accept."""
        return tuple(
            f"place returned None for {some_of(requests, 3)}: {cause}."
            for cause, requests in self._misplaced.items()
        )

    def _why_none(self, task: Task) -> Reason:
        """Return the true reason. It may have declined what fits, or have chosen hosts that do not."""
        if cause := self._algorithm._misplacement:
            self._misplaced.setdefault(cause, []).append(task.request.id)
        return why_not_taken(self._search, self._ledger, task, "not-found" if cause else "price")

    def _check_rules(self, request: Request, decision: Decision) -> None:
        if decision.request != request.id:
            raise InputError(f'it returned an embedding of request "{decision.request}"')
        if fault := self._rules.first_fault(request, decision):
            raise InputError(fault)

    def _check_room(self, request: Request, decision: Decision) -> None:
        resources = self._search.resources
        footprint = footprint_of(resources, request, decision)
        amounts = self._ledger.taken_by(footprint)
        for resource, amount in zip(footprint.resources.tolist(), amounts.tolist(), strict=True):
            if amount > self._ledger.room[resource]:
                load = self._ledger.load[resource] + amount
                capacity = resources.capacity[resource]
                figures = f"{amount_text(load, 13)} on a capacity of {amount_text(capacity, 13)}"
                raise InputError(f"it overloads {resources.describe(resource)}: {figures}")

    @contextmanager
    def _blamed(self, when: str) -> Iterator[None]:
        try:
            yield
        except Stopped:
            raise
        except InputError as error:
            raise InputError(f'plug-in "{self._name}" broke a rule {when}: {error}') from None
        except (Exception, SystemExit) as error:
            raise InputError(f'plug-in "{self._name}" failed {when}: {describe_exception(error)}') from error
