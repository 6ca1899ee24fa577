"""The most that each resource carries during a run."""

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.instances import taken
from scfp_gui.engine.replay import RecordedReplay, Replay
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.schedule import Schedule
from scfp_gui.engine.sums import add_exactly
from scfp_gui.model import Run, Scenario


def peak_loads(scenario: Scenario, run: Run) -> Floats:
    """Return the highest load of each resource. The peaks need not be at one moment."""
    _, peaks = replay_to_the_end(scenario, run, Resources.of(scenario))
    return peaks


def replay_to_the_end(scenario: Scenario, run: Run, resources: Resources) -> tuple[Replay, Floats]:
    """Play all of a run. Return the finished replay, which has its totals, and each resource's peak load."""
    load = np.zeros(len(resources))
    residue = np.zeros(len(resources))
    peaks = np.zeros(len(resources))

    def book(request: int, footprint: Footprint, sign: int) -> None:
        used = footprint.resources
        amounts = taken(resources, used, footprint.amounts, load, sign)
        change = amounts if sign > 0 else -amounts
        load[used], residue[used] = add_exactly(load[used], residue[used], change)
        if sign > 0:
            peaks[used] = np.maximum(peaks[used], load[used])

    by_id = {decision.request: decision for decision in run.decisions}
    decisions = [by_id.get(request.id) for request in scenario.requests]
    replay = RecordedReplay(scenario, Schedule(scenario), book, resources, decisions)
    for _ in range(len(replay.schedule)):
        replay.step()
    return replay, peaks
