"""Adding a request, in the middle of a paused run if there is one."""

from typing import TYPE_CHECKING

import numpy as np

from scfp_gui.editing import requests
from scfp_gui.model import Request, replace
from scfp_gui.ui.labels import number

if TYPE_CHECKING:
    from scfp_gui.ui.window import MainWindow


def present_time(window: "MainWindow") -> float | None:
    """The time at the cursor of an online run. An offline plan has no present: it sees all requests."""
    timeline, cursor = window.moment.timeline, window.moment.cursor
    return (
        None if timeline is None or not cursor or window.runner.offline else timeline.event(cursor - 1).time
    )


def describe_default(window: "MainWindow") -> str:
    now = present_time(window)
    return "after the others" if now is None else f"now, at {number(now)}"


def add_and_go_on(window: "MainWindow", request: Request) -> None:
    """Without an arrival it comes now, or else last. Unless it changes the past, the run keeps its place."""
    scenario, timeline, cursor = window.document.scenario, window.moment.timeline, window.moment.cursor
    now, before = present_time(window), None
    if request.arrival is None:
        request = replace(request, arrival=requests.last_arrival(scenario) if now is None else now)
    if timeline is not None and now is not None and request.arrival == now:
        due = np.flatnonzero((timeline.schedule.start == now) & (timeline.schedule.arrival_event >= cursor))
        before = int(due[0]) if len(due) else None
    window.document.edit("Add request", requests.add_request(scenario, request, before))
    if now is not None and request.arrival is not None and request.arrival >= now and window.runner.can_start:
        window.playback.seek(cursor)  # Online decisions up to there cannot depend on what follows.
        window.status.announce(f"Added {request.id}. Step or play to go on.")
    else:
        window.queue.choose([request.id])
        window.status.announce(f"Added {request.id}.")
