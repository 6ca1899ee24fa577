"""A job that solves a scenario's LP, and tells the GUI thread how far it is."""

from collections.abc import Callable
from time import monotonic
from typing import TypeVar

from scfp_gui.engine.control import Control, Progress
from scfp_gui.model import Scenario
from scfp_gui.ui.jobs.precompiling import prepare_lp_of, searching
from scfp_gui.ui.jobs.workers import Failure, Job, Workers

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
    jobs: list[Job] = []
    last_report = 0.0

    def report(progress: Progress) -> None:
        nonlocal last_report
        if monotonic() >= last_report + _SECONDS_A_REPORT:
            last_report = monotonic()
            jobs[0].post(progressed, progress)

    def work(job: Job) -> Result:
        nonlocal last_report
        prepare_lp_of(scenario, lambda: control.cancelled)
        last_report = monotonic()
        jobs.append(job)
        return solve(control)

    control = Control(on_progress=report)
    workers.start(lane, activity, searching(work), done, failed, control.cancel)
    return control
