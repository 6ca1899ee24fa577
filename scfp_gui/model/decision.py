"""What became of one request."""

from typing import Any, Literal

from scfp_gui.model.errors import InputError
from scfp_gui.model.record import Record, check_amount, freeze_lists

Reason = Literal[
    "no-host", "no-route", "limit", "capacity", "price", "not-found", "not-selected", "undecided", "failure"
]

REASONS: dict[Reason, str] = {
    "no-host": "One of its functions is offered on no node that it may use.",
    "no-route": "No route joins the nodes that it needs.",
    "limit": "Every embedding breaks its limit on hops, delay, stretch or separation.",
    "capacity": "It would fit an unlimited network, but there was not enough room.",
    "price": "It fitted, but the algorithm declined it at the prices of the moment.",
    "not-found": "The search gave up before it found an embedding; one may exist.",
    "not-selected": "The offline algorithm left it out of its plan.",
    "undecided": "The run stopped before it was decided.",
    "failure": "It would have fitted if nothing had been down.",
}


class Route(Record, frozen=True, gc=False):
    """The links, in order, that carry the flow from stage `source` to stage `target`."""

    source: str
    target: str
    links: tuple[str, ...]
    extra: Any = None

    def __post_init__(self) -> None:
        if type(self.links) is not tuple:  # a run makes millions, and the call takes longer than the rest
            freeze_lists(self, "links")


class Change(Record, frozen=True, gc=False):
    """What became of a request that a failure hit at `time`: new `hosts` and `routes`, or `dropped`."""

    time: float
    hosts: dict[str, str] | None = None
    routes: tuple[Route, ...] | None = None
    dropped: bool = False
    extra: Any = None

    def __post_init__(self) -> None:
        check_amount("time", self.time)
        freeze_lists(self, "routes")
        if not self.dropped and (self.hosts is None or self.routes is None):
            raise InputError("a change needs hosts and routes, unless the request is dropped")


class Decision(Record, frozen=True, gc=False):
    """An accepted request has `hosts` (a node by stage id) and `routes`; a rejected one has a `reason`.

    Those are of its arrival. `changes` say what failures did to it later, in order.
    """

    request: str
    accepted: bool
    hosts: dict[str, str] | None = None
    routes: tuple[Route, ...] | None = None
    reason: Reason | None = None
    extra: Any = None
    changes: tuple[Change, ...] = ()

    def __post_init__(self) -> None:
        if type(self.routes) is not tuple:
            freeze_lists(self, "routes")
        if self.accepted and (self.hosts is None or self.routes is None):
            raise InputError("an accepted request needs hosts and routes")
        if not self.accepted and self.reason is None:
            raise InputError("a rejected request needs a reason")
        if self.changes != ():
            freeze_lists(self, "changes")
            if self.changes and not self.accepted:
                raise InputError("a rejected request has no changes")

    @property
    def is_dropped(self) -> bool:
        """Whether a failure ended it early."""
        return bool(self.changes) and self.changes[-1].dropped

    def at(self, time: float) -> "Decision | None":
        """Return the embedding that holds after the changes up to a time, or None if it is dropped by then.

        Args:
            time: A change at this very time counts.
        """
        if not self.changes:
            return self
        made = [change for change in self.changes if change.time <= time]
        latest = made[-1] if made else self
        if made and made[-1].dropped:
            return None
        return Decision(self.request, True, latest.hosts, latest.routes)
