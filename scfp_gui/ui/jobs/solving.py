"""A job that solves something, such as a scenario's LP, and tells the GUI thread how far it is."""

from collections.abc import Callable
from functools import partial
from time import monotonic
from typing import TypeVar

from scfp_gui.engine.control import Control, Progress
from scfp_gui.model import Scenario
from scfp_gui.ui.jobs.precompiling import prepare_lp_of, prepare_search
from scfp_gui.ui.jobs.workers import Failure, Workers, start_reading

Result = TypeVar("Result")
_SECONDS_A_REPORT = 0.25  # so that figures can be read, and a quick LP shows only its result


def start_solving(
    workers: Workers,
    lane: str,
    activity: str,
    scenario: Scenario,
    solve: Callable[[Control], Result],
    progressed: Callable[[Progress], None],
    done: Callable[[Result], None],
    failed: Callable[[Failure], None],
) -> Control:
    """Start the job. Cancelling the control that this returns ends it early, and its result still arrives."""
    prepare = partial(prepare_lp_of, scenario)
    return start_watched(workers, lane, activity, solve, progressed, done, failed, prepare)


def start_watched(
    workers: Workers,
    lane: str,
    activity: str,
    solve: Callable[[Control], Result],
    progressed: Callable[[Progress], None],
    done: Callable[[Result], None],
    failed: Callable[[Failure], None],
    prepare: Callable[[Callable[[], bool]], None] = lambda stopped: None,
) -> Control:
    """Start any job that needs the search, and perhaps other compiled code that `prepare` waits for."""
    last_report = 0.0

    def report(progress: Progress) -> None:
        nonlocal last_report
        if monotonic() >= last_report + _SECONDS_A_REPORT:
            last_report = monotonic()
            progressed(progress)

    def prepare_and_solve(control: Control) -> Result:
        nonlocal last_report
        prepare_search()
        prepare(lambda: control.cancelled)
        last_report = monotonic()
        return solve(control)

    return start_reading(workers, lane, activity, prepare_and_solve, report, done, failed)
