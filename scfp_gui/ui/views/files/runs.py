"""Showing a run that is already finished, from a file or from an experiment."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from scfp_gui.analysis.check import require_match
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.model import Run, Scenario, load_run
from scfp_gui.model.fingerprint import same_problem
from scfp_gui.ui.jobs.workers import Failure, Job
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.files.files import Files

_LANE = "open-run"


def show_finished_run(state: WorkbenchState, files: Files, scenario: Scenario, run: Run) -> None:
    """Lay `run` over `scenario` in a worker, and then show it at its end. One that does not fit is refused.

    If another problem is open it is closed first, with the usual question about unsaved changes.
    """
    _prepare(state, "Opening the run", scenario, lambda: run, partial(_open_and_show, state, files))


def open_run(state: WorkbenchState, path: Path) -> None:
    """Show a run file over the open scenario."""
    activity = f"Opening {path.name}"

    def show(run: Run, timeline: Timeline) -> None:
        if same_problem(timeline.scenario, state.document.scenario):
            _show(state, run, timeline)
        else:
            state.workers.failed.emit(Failure(activity, "The scenario changed while the run was read."))

    _prepare(state, activity, state.document.scenario, partial(load_run, path), show)


def _prepare(
    state: WorkbenchState,
    activity: str,
    scenario: Scenario,
    read: Callable[[], Run],
    done: Callable[[Run, Timeline], None],
) -> None:
    def work(_: Job) -> tuple[Run, Timeline]:
        run = read()
        require_match(scenario, run)
        return run, Timeline.of_run(scenario, run)

    state.workers.start(_LANE, activity, work, lambda made: done(*made))


def _open_and_show(state: WorkbenchState, files: Files, run: Run, timeline: Timeline) -> None:
    def replace_scenario() -> None:
        state.document.reset(timeline.scenario)
        _show(state, run, timeline)

    if same_problem(timeline.scenario, state.document.scenario):
        _show(state, run, timeline)
    else:
        files.after_securing_changes(replace_scenario)


def _show(state: WorkbenchState, run: Run, timeline: Timeline) -> None:
    state.runner.show(run, timeline)
    state.playback.run_to_end()
