"""Running an algorithm with a progress bar, so that Ctrl+C cancels it instead of losing it."""

import signal
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager

from rich import progress as bars
from rich.console import Console

from scfp_gui.algorithms import Settings, run_algorithm
from scfp_gui.engine.control import Control, Progress
from scfp_gui.model import Run, Scenario


def run_and_watch(scenario: Scenario, settings: Settings) -> Run:
    total = len(scenario.requests)
    bar = bars.Progress(
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(),
        bars.TaskProgressColumn(),
        bars.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        disable=not sys.stderr.isatty(),
    )
    task = bar.add_task(settings.algorithm, total=total)

    def show(progress: Progress) -> None:
        done = None if progress.fraction is None else progress.fraction * total
        bar.update(task, description=progress.activity, completed=done)

    control = Control(on_decisions=lambda batch: bar.advance(task, len(batch)), on_progress=show)
    # Python handles signals only on the main thread and only between calls, so compiled code runs on another.
    with _cancelled_by_interrupt(control), bar, ThreadPoolExecutor(1) as worker:
        future = worker.submit(run_algorithm, scenario, settings, control)
        while not future.done():
            wait([future], timeout=0.1)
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
