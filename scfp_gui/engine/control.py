"""How a caller watches and stops long work."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf
from numbers import Real
from time import monotonic

import numpy as np

from scfp_gui.model import Decision, InputError, Status


class Stopped(Exception):
    """Work was cancelled or ran out of time. Whoever holds a partial result catches this."""


@dataclass(frozen=True)
class Progress:
    """What is being done, the share done if that is known, and the best value and bound so far."""

    activity: str
    fraction: float | None = None
    best: float | None = None
    bound: float | None = None


def check_time_limit(seconds: float | None) -> None:
    if seconds is not None and not (isinstance(seconds, Real) and seconds > 0):
        raise InputError(f"the time limit must be a number of seconds above zero, not {seconds!r}")


class Control:
    """`cancel` may be called from any thread. The callbacks are called on the thread that does the work."""

    def __init__(
        self,
        on_decisions: Callable[[Sequence[Decision]], None] | None = None,
        on_progress: Callable[[Progress], None] | None = None,
    ) -> None:
        self._on_decisions = on_decisions
        self._on_progress = on_progress
        self._deadline = inf
        # An array, so that compiled code sees a cancellation while it runs.
        self.cancel_flag = np.zeros(1, dtype=np.bool_)

    def cancel(self) -> None:
        self.cancel_flag[0] = True

    def limit_time(self, seconds: float | None) -> None:
        """Stop `seconds` from now, or never."""
        self._deadline = inf if seconds is None else monotonic() + seconds

    @property
    def cancelled(self) -> bool:
        return bool(self.cancel_flag[0])

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._deadline - monotonic())

    @property
    def stopped(self) -> bool:
        return self.cancelled or monotonic() >= self._deadline

    @property
    def stop_status(self) -> Status:
        """The status of a run that was stopped."""
        return "cancelled" if self.cancelled else "time-limit"

    def check(self) -> None:
        if self.stopped:
            raise Stopped

    def deliver(self, decisions: Sequence[Decision]) -> None:
        if self._on_decisions and decisions:
            self._on_decisions(decisions)

    def report(self, progress: Progress) -> None:
        if self._on_progress:
            self._on_progress(progress)
