"""The most that each resource carries during a run."""

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.footprint import Footprint, footprint_of
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.schedule import Schedule
from scfp_gui.model import Run, Scenario


def peak_loads(scenario: Scenario, run: Run) -> Floats:
    """By resource. The peaks need not be at one moment."""
    resources, schedule = Resources(scenario.network), Schedule(scenario)
    ledger, peak = Ledger(resources, run.objective), np.zeros(len(resources))
    accepted = {decision.request: decision for decision in run.decisions if decision.accepted}
    held: dict[int, Footprint] = {}
    for index, departs in zip(schedule.request.tolist(), schedule.departs.tolist(), strict=True):
        request = scenario.requests[index]
        if departs and index in held:
            ledger.remove(held.pop(index))
        elif not departs and request.id in accepted:
            footprint = held[index] = footprint_of(resources, request, accepted[request.id])
            ledger.add(footprint)
            peak[footprint.resources] = np.maximum(
                peak[footprint.resources], ledger.load[footprint.resources]
            )
    return peak
