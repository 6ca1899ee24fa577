"""How a caller watches and stops long work."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from importlib import import_module
from math import inf
from numbers import Real
from time import monotonic, thread_time

import numpy as np

from scfp_gui.model import Decision, InputError, Status


class Stopped(Exception):
    """The exception for work that was cancelled or ran out of time.

    Whoever holds a partial result catches this.
    """


@dataclass(frozen=True)
class Progress:
    """What is being done, the share done if that is known, and the best value and bound so far.

    While an LP is solved, `bound_gap` is the share by which its bound may still tighten.
    """

    activity: str
    fraction: float | None = None
    best: float | None = None
    bound: float | None = None
    bound_gap: float | None = None


def check_time_limit(seconds: float | None) -> None:
    """Raise InputError unless this is None or a number of seconds above zero."""
    if seconds is not None and not (isinstance(seconds, Real) and seconds > 0):
        raise InputError(f"the time limit must be a number of seconds above zero, not {seconds!r}")


class Control:
    """A caller's hold on long work: it hears of progress, and can stop it.

    `cancel` may be called from any thread. The callbacks are called on the thread that does the work.

    Args:
        on_decisions: It is given each new batch of decisions, in the order of their arrival.
            A decision comes again whenever a failure has changed it.
        on_progress: It is told what is being done, and how far that is.
    """

    def __init__(
        self,
        on_decisions: Callable[[Sequence[Decision]], None] | None = None,
        on_progress: Callable[[Progress], None] | None = None,
    ) -> None:
        self._on_decisions = on_decisions
        self._on_progress = on_progress
        self._deadline = inf
        self._work_elsewhere = 0.0
        self._value_unit = 1.0
        # An array, so that compiled code sees a cancellation while it runs.
        self.cancel_flag = np.zeros(1, dtype=np.bool_)

    def cancel(self) -> None:
        """Ask the work to stop. Any thread may call this."""
        self.cancel_flag[0] = True

    def limit_time(self, seconds: float | None) -> None:
        """Stop `seconds` from now, or never."""
        self._deadline = inf if seconds is None else monotonic() + seconds

    def work_clock(self) -> float:
        """Read a clock of the processor time that this thread and its solvers have used, in seconds.

        Unlike the clock on the wall, it does not run while other threads and programs have their turn.
        """
        return thread_time() + self._work_elsewhere

    def count_work(self, seconds: float) -> None:
        """Add processor time that another process spent on this work."""
        self._work_elsewhere += seconds

    @contextmanager
    def off_the_clock(self) -> Iterator[None]:
        """Count what is done inside, such as compiling, toward neither the time limit nor the work."""
        began = monotonic()
        work_before = thread_time()
        try:
            yield
        finally:
            self._deadline += monotonic() - began
            self._work_elsewhere -= thread_time() - work_before

    @contextmanager
    def values_in(self, unit: float) -> Iterator[None]:
        """Multiply the values and bounds that are reported inside by `unit`."""
        self._value_unit = unit
        try:
            yield
        finally:
            self._value_unit = 1.0

    @property
    def cancelled(self) -> bool:
        """Whether `cancel` has been called."""
        return bool(self.cancel_flag[0])

    @property
    def seconds_left(self) -> float:
        """The time until the limit, which is infinite if there is none."""
        return max(0.0, self._deadline - monotonic())

    @property
    def stopped(self) -> bool:
        """Whether the work was cancelled or is out of time."""
        return self.cancelled or monotonic() >= self._deadline

    @property
    def stop_status(self) -> Status:
        """The status of a run that was stopped."""
        return "cancelled" if self.cancelled else "time-limit"

    def check(self) -> None:
        """Raise Stopped if the work was cancelled or is out of time."""
        if self.stopped:
            raise Stopped

    def deliver(self, decisions: Sequence[Decision]) -> None:
        """Hand the caller the decisions made since the last delivery."""
        if self._on_decisions and decisions:
            self._on_decisions(decisions)

    def load(self, module: str) -> None:
        """Import a heavy module off the clock, so that the first run to need it does not seem slower."""
        if module not in sys.modules:
            with self.off_the_clock():
                import_module(module)

    def report(self, progress: Progress) -> None:
        """Tell the caller how far the work is, with values in the scenario's own unit."""
        if self._on_progress:
            best = progress.best and progress.best * self._value_unit
            bound = progress.bound and progress.bound * self._value_unit
            self._on_progress(replace(progress, best=best, bound=bound))
