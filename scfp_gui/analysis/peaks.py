"""The most that each resource carries during a run."""

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.footprint import Footprint, footprint_of
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.schedule import Schedule
from scfp_gui.engine.sums import add_exactly
from scfp_gui.model import Run, Scenario


def peak_loads(scenario: Scenario, run: Run) -> Floats:
    """By resource. The peaks need not be at one moment."""
    resources = Resources(scenario.network)
    schedule = Schedule(scenario)
    load, residue, peak = np.zeros((3, len(resources)))
    accepted = {decision.request: decision for decision in run.decisions if decision.accepted}
    held: dict[int, Footprint] = {}
    for index, departs in zip(schedule.request.tolist(), schedule.departs.tolist(), strict=True):
        request = scenario.requests[index]
        if departs and index in held:
            used, amounts, *_ = held.pop(index)
            load[used], residue[used] = add_exactly(load[used], residue[used], -amounts)
        elif not departs and request.id in accepted:
            used, amounts, *_ = held[index] = footprint_of(resources, request, accepted[request.id])
            load[used], residue[used] = add_exactly(load[used], residue[used], amounts)
            peak[used] = np.maximum(peak[used], load[used])
    peaks: Floats = peak
    return peaks
