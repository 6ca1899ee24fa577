"""Links and nodes that go down for a while."""

from math import inf
from typing import Any

from scfp_gui.model.amounts import amount_text
from scfp_gui.model.decimals import sum_as_written
from scfp_gui.model.errors import InputError
from scfp_gui.model.record import Record, check_amount, check_id, freeze_lists


class Failure(Record, frozen=True, gc=False):
    """Its `links` and `nodes` are down from `start` until just before its `end`.

    Without a `duration`, they are never repaired.
    """

    id: str
    start: float
    duration: float | None = None
    links: tuple[str, ...] = ()
    nodes: tuple[str, ...] = ()
    extra: Any = None

    def __post_init__(self) -> None:
        check_id("id", self.id)
        check_amount("start", self.start)
        check_amount("duration", self.duration)
        freeze_lists(self, "links", "nodes")
        for name in ("links", "nodes"):
            if not isinstance(getattr(self, name), tuple):
                raise InputError(f"{name} must be a list of ids, not {getattr(self, name)!r}")
        if not self.links and not self.nodes:
            raise InputError("a failure needs a link or a node")
        if self.duration == 0:
            raise InputError("duration must be above zero; leave it out for a failure that is never repaired")
        if self.duration is not None and self.end <= self.start:
            duration, start = amount_text(self.duration), amount_text(self.start)
            raise InputError(f"duration {duration} is lost in rounding beside start {start}")

    @property
    def end(self) -> float:
        """When it is repaired, which may be never (infinity)."""
        return inf if self.duration is None else sum_as_written(self.start, self.duration)
