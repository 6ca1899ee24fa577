"""The most that each resource carries during a run."""

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.footprint import Footprint, footprint_of
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.schedule import Schedule
from scfp_gui.model import Run, Scenario


def peak_loads(scenario: Scenario, run: Run) -> Floats:
    """By resource. The peaks need not be at one moment."""
    resources, schedule = Resources(scenario.network), Schedule(scenario)
    load, peak = np.zeros(len(resources)), np.zeros(len(resources))
    accepted = {decision.request: decision for decision in run.decisions if decision.accepted}
    held: dict[int, Footprint] = {}
    for index, departs in zip(schedule.request.tolist(), schedule.departs.tolist(), strict=True):
        request = scenario.requests[index]
        if departs and index in held:
            used, amounts, *_ = held.pop(index)
            load[used] -= amounts
        elif not departs and request.id in accepted:
            used, amounts, *_ = held[index] = footprint_of(resources, request, accepted[request.id])
            load[used] += amounts
            peak[used] = np.maximum(peak[used], load[used])
    return peak
