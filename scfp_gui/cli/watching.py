"""Long work with a progress bar, so that Ctrl+C cancels it instead of losing it."""

import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager, nullcontext
from typing import TypeVar

from rich import progress as bars
from rich.console import Console

from scfp_gui.algorithms import Settings, run_algorithm
from scfp_gui.analysis.share import Bound, find_bound, standing
from scfp_gui.engine.control import Control, Progress
from scfp_gui.model import Decision, Objective, Run, Scenario

Result = TypeVar("Result")


def run_and_watch(scenario: Scenario, settings: Settings) -> Run:
    """Run an algorithm under a progress bar."""
    return watch(
        settings.algorithm, lambda control: run_algorithm(scenario, settings, control), len(scenario.requests)
    )


def bound_and_watch(scenario: Scenario, objective: Objective, seconds: float | None) -> tuple[Bound, bool]:
    """Return the bound, and whether Ctrl+C cut it short."""
    return watch(
        "Solving the LP",
        lambda control: (find_bound(scenario, objective, control, seconds), control.cancelled),
    )


def watch(activity: str, work: Callable[[Control], Result], requests: int = 0) -> Result:
    """Do work under a bar, which follows the reported progress, and then any decisions on `requests`."""
    bar = bars.Progress(
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(bar_width=20),
        bars.TaskProgressColumn(),
        bars.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        disable=not sys.stderr.isatty(),
    )
    latest = Progress(activity)
    decided = 0

    def note(progress: Progress) -> None:
        nonlocal latest
        latest = progress

    def count(batch: Sequence[Decision]) -> None:
        nonlocal decided
        decided += sum(not decision.changes for decision in batch)

    # A task cannot lose its total again, so work of unknown length has a task of its own.
    measured = bar.add_task(activity, total=1, visible=False)
    endless = bar.add_task(activity, total=None)

    def show() -> None:
        progress = latest
        text = ": ".join(filter(None, [progress.activity, standing(progress)]))
        done = decided / requests if decided else progress.fraction
        bar.update(measured, description=text, completed=done, visible=done is not None)
        bar.update(endless, description=text, visible=done is None)

    control = Control(on_decisions=count, on_progress=note)
    shown = nullcontext() if bar.disable else bar  # older Rich ends even a disabled bar with a blank line
    # Python handles signals only on the main thread and only between calls, so compiled code runs on another.
    with _cancelled_by_interrupt(control), shown, ThreadPoolExecutor(1) as worker:
        future = worker.submit(work, control)
        while wait([future], timeout=0.1).not_done:
            show()
        show()
        return future.result()


@contextmanager
def _cancelled_by_interrupt(control: Control) -> Iterator[None]:
    def cancel(*_: object) -> None:
        control.cancel()
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # a second Ctrl+C ends the program at once

    previous = signal.signal(signal.SIGINT, cancel)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
