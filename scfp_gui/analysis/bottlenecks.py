"""The links, nodes and pools that turned requests away."""

from collections import defaultdict
from contextlib import suppress

from scfp_gui.analysis.timeline import Timeline
from scfp_gui.analysis.upgrade import likely_upgrade, room_left
from scfp_gui.engine.control import Control, Progress
from scfp_gui.engine.search import GaveUp, Search
from scfp_gui.model import Objective

_FOR_LACK_OF_ROOM = ("capacity", "not-selected")


def find_bottlenecks(timeline: Timeline, objective: Objective, control: Control) -> dict[int, list[int]]:
    """Return, by resource, the rejected requests that lacked room on it as they arrived. The most come first.

    A request counts for each resource that is short on its least-lacking embedding. That takes one search,
    and may differ from an explanation where several uses of one resource fit only one at a time.

    Raises:
        Stopped: If it was cancelled.
    """
    resources = timeline.resources
    search = Search(resources, control)
    blocked = defaultdict(list)
    events = timeline.rejections(timeline.ready).tolist()
    for done, number in enumerate(events):
        control.check()
        control.report(Progress("Finding the bottlenecks", done / len(events)))
        event = timeline.event(number)
        if event.decision is None or event.decision.reason not in _FOR_LACK_OF_ROOM:
            continue
        loads = timeline.loads_at(number)
        free = room_left(resources.capacity, loads, objective)
        with suppress(GaveUp):
            upgrade = likely_upgrade(search, search.prepare(event.request), free, loads)
            for resource in upgrade.additions if upgrade else ():
                blocked[resource].append(event.index)
    return dict(sorted(blocked.items(), key=lambda item: (-len(item[1]), item[0])))
