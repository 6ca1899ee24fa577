"""Adding a request, in the middle of a paused run if there is one."""

import numpy as np

from scfp_gui.editing import requests
from scfp_gui.model import Request, replace
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.queue.panel import RequestQueue


def present_time(state: WorkbenchState) -> float | None:
    """Return the time at the cursor of an online run. An offline plan sees all, and has no present."""
    timeline = state.moment.timeline
    cursor = state.moment.cursor
    if timeline is None or not cursor or state.runner.offline:
        return None
    return timeline.event(cursor - 1).time


def describe_default(state: WorkbenchState) -> str:
    """Say when a new request would come if it were given no arrival."""
    now = present_time(state)
    return "after the others" if now is None else f"now, at {state.document.scenario.units.text('time', now)}"


def add_and_go_on(state: WorkbenchState, queue: RequestQueue, request: Request) -> None:
    """Add a request, and keep the run's place unless that changes the past.

    Without an arrival it comes now, or else last.
    """
    scenario = state.document.scenario
    timeline = state.moment.timeline
    cursor = state.moment.cursor
    now = present_time(state)
    before = None
    if request.arrival is None:
        request = replace(request, arrival=requests.last_arrival(scenario) if now is None else now)
    if timeline is not None and now is not None and request.arrival == now:
        due = np.flatnonzero((timeline.schedule.start == now) & (timeline.schedule.arrival_event >= cursor))
        before = int(due[0]) if len(due) else None
    state.document.edit("Add request", requests.add_request(scenario, request, before))
    if now is not None and request.arrival is not None and request.arrival >= now and state.runner.can_start:
        state.playback.seek(cursor)  # Online decisions up to there cannot depend on what follows.
        state.announce(f"Added {request.id}. Step or play to go on.")
    else:
        queue.choose([request.id])
        state.announce(f"Added {request.id}.")
