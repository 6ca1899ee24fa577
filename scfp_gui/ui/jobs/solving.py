"""A job that solves a scenario's LP, and tells the GUI thread how far it is."""

from collections.abc import Callable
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
    last_report = 0.0

    def report(progress: Progress) -> None:
        nonlocal last_report
        if monotonic() >= last_report + _SECONDS_A_REPORT:
            last_report = monotonic()
            progressed(progress)

    def prepare_and_solve(control: Control) -> Result:
        nonlocal last_report
        prepare_search()
        prepare_lp_of(scenario, lambda: control.cancelled)
        last_report = monotonic()
        return solve(control)

    return start_reading(workers, lane, activity, prepare_and_solve, report, done, failed)
