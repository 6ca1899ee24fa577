"""Failing and repairing the selection at the cursor."""

from math import inf

import numpy as np

from scfp_gui.analysis.timeline import Timeline
from scfp_gui.analysis.weak_points import busiest_cursor
from scfp_gui.editing.failures import add_failure, end_failures, time_between
from scfp_gui.model import Failure, Scenario
from scfp_gui.model.decimals import to_digits
from scfp_gui.ui.state.workbench import WorkbenchState

_SHARE_DOWN = 0.1  # of the run's span


def fail_now(state: WorkbenchState) -> None:
    """Add a failure of the selection just after the cursor, and run up to it."""
    timeline = state.moment.timeline
    if timeline is None:
        return
    cursor, start = _just_after(timeline, present_cursor(state))
    times = timeline.schedule.time
    # With nothing to come, a repair would only hide what the failure did.
    duration = to_digits(_SHARE_DOWN * (times[-1] - times[0]), 1) or None if cursor < len(timeline) else None
    scenario = add_failure(
        state.document.scenario, state.selection.links, state.selection.nodes, start, duration
    )
    _edit_and_show(state, "fail now", scenario, cursor + 1)
    units = scenario.units
    stay = "for ever" if duration is None else f"for {units.text('time', duration)}"
    state.announce(f"Down from time {units.text('time', start, 9)}, {stay}. What if ▸ Failures changes that.")


def repair_now(state: WorkbenchState) -> None:
    """End the failures that have the selection down, just after the cursor, and run up to that."""
    timeline = state.moment.timeline
    if timeline is not None and (ended := failures_of_selection(state)):
        cursor, time = _just_after(timeline, state.moment.cursor)
        ended = [failure for failure in ended if failure.end > time]
        _edit_and_show(
            state, "repair now", end_failures(state.document.scenario, ended, time), cursor + len(ended)
        )


def failures_of_selection(state: WorkbenchState) -> list[Failure]:
    """Return the failures that have anything selected down at the cursor."""
    timeline = state.moment.timeline
    outage = None if timeline is None else timeline.outage_at(state.moment.cursor)
    selection = state.selection
    return [
        failure
        for failure in (outage.failures if outage else ())
        if selection.links.intersection(failure.links) or selection.nodes.intersection(failure.nodes)
    ]


def present_cursor(state: WorkbenchState) -> int:
    """Return the cursor or, where the requests have all left, the busiest one."""
    moment = state.moment
    return (
        busiest_cursor(moment.timeline)
        if moment.timeline is not None and moment.shows_peaks
        else moment.cursor
    )


def _just_after(timeline: Timeline, cursor: int) -> tuple[int, float]:
    """Return a time between the cursor's instant and the next, and how many events are before it.

    At the instant itself, a failure would come before the arrivals on show, and change them.
    """
    times = timeline.schedule.time
    if not cursor:
        return 0, 0.0
    now = times.item(cursor - 1)
    before = int(np.searchsorted(times, now, side="right"))
    return before, time_between(now, times.item(before) if before < len(times) else inf)


def _edit_and_show(state: WorkbenchState, name: str, scenario: Scenario, cursor: int) -> None:
    state.document.edit(name, scenario)
    state.selection.clear()  # Its mark would cover what has happened to it.
    state.playback.seek(cursor)
