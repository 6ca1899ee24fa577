"""The whole problem as one compact integer program."""

import os
from collections.abc import Sequence

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.lp.first_mix import first_mix
from scfp_gui.algorithms.mip.capacity_rows import add_peak_rows, add_room_rows
from scfp_gui.algorithms.mip.limit_rows import row_unit
from scfp_gui.algorithms.mip.program import LEEWAY, Program
from scfp_gui.algorithms.mip.request_model import RequestModel, network_arcs
from scfp_gui.algorithms.mip.step_rows import StepModel
from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Progress
from scfp_gui.engine.epochs import Epochs
from scfp_gui.engine.plan import Plan
from scfp_gui.engine.schedule import Schedule
from scfp_gui.model import Scenario

# PuLP's objects and HiGHS's copies together, before the search tree grows.
_BYTES_PER_VARIABLE = 2500
_BYTES_PER_CAPACITY_ENTRY = 400
_USUAL_MEMORY = 8 * 2**30
_PLAIN_CONGESTION = 0.01, 1000  # between these it needs no unit of its own


class FlowModel:
    """A program that minimises cost or congestion, or the negative of profit, counted in `unit`.

    Under congestion it admits only plans that stay within `most_congestion`. `leeway` is the program's.
    """

    def __init__(
        self, batch: Batch, requests: Sequence[int], most_congestion: float = np.inf, leeway: float = LEEWAY
    ) -> None:
        self.program = Program(leeway)
        self.unit = 1.0
        self._batch = batch
        room = batch.room.copy()
        if batch.objective == "congestion":
            limited = batch.resources.limited
            room[limited] = batch.resources.capacity[limited] * most_congestion
        arcs = network_arcs(batch)
        self._requests = {}
        for done, request in enumerate(requests):
            batch.control.check()
            if done % 100 == 0:
                batch.control.report(Progress("Writing the model", done / len(requests)))
            self._requests[request] = RequestModel(self.program, batch, request, arcs, room)
        uses = {request: model.uses for request, model in self._requests.items()}
        self._steps = StepModel(self.program, batch, uses)
        add_room_rows(self.program, batch, uses, room, self._steps.on_nodes)
        if batch.objective == "congestion":
            expected = most_congestion if most_congestion < np.inf else _rough_congestion(batch, requests)
            if not _PLAIN_CONGESTION[0] <= expected <= _PLAIN_CONGESTION[1]:
                self.unit = row_unit(np.array(expected)).item()
            (peak,) = self.program.add_variables("congestion", [0], 1, upper=np.inf, integer=False).tolist()
            add_peak_rows(self.program, batch, uses, peak, self.unit, self._steps.on_nodes)

    def write(self, plan: Plan) -> Floats:
        """Return a plan as values of the variables."""
        values = np.zeros(self.program.size)
        for request, embedding in plan.chosen.items():
            self._requests[request].write(embedding, values)
        self._steps.write(plan, values)
        return values

    def read(self, values: Floats) -> Plan:
        """Return the plan that values of the variables stand for."""
        found = {request: model.read(values) for request, model in self._requests.items()}
        return self._batch.plan_of({request: embedding for request, embedding in found.items() if embedding})


def _rough_congestion(batch: Batch, requests: Sequence[int]) -> float:
    """Return a congestion above zero that is no less than the best, and of its order if that is easy."""
    found = first_mix(batch, requests, batch.room)
    plan = batch.plan_of({requests[position]: embedding for position, embedding in found.items()})
    if len(found) == len(requests) and (value := batch.value(plan)):
        return value
    largest = max([*batch.demands.bandwidths, *batch.demands.loads], default=0.0)
    return float(batch.resources.utilisation(np.full(len(batch.resources), largest)).max(initial=0.0)) or 1.0


def size_obstacle(scenario: Scenario) -> str | None:
    """Say why the model should not be built, if by estimate it needs over half the machine's memory."""
    network = scenario.network
    epochs = Epochs(Schedule(scenario))
    arcs = len(network.links) * (1 if network.directed else 2)
    hosts = sum(bool(node.functions) for node in network.nodes)
    variables = np.array(
        [
            (len(r.flows) + max(0, len(r.chain) + bool(r.source) + bool(r.target) - 1)) * arcs
            + (len(r.stages) + len(r.chain)) * hosts
            for r in scenario.requests
        ],
        dtype=float,
    )
    needed = variables @ (_BYTES_PER_VARIABLE + _BYTES_PER_CAPACITY_ENTRY * (epochs.end - epochs.first))
    allowed = _memory() / 2
    if needed <= allowed:
        return None
    return (
        f"its integer program would have about {variables.sum():,.0f} variables "
        f"and need {needed / 2**30:,.1f} GB, more than the {allowed / 2**30:.1f} GB that can be spared. "
        "Use the bound (scfp bound) with a heuristic such as rounding instead"
    )


def _memory() -> int:
    try:
        return os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    except (AttributeError, ValueError):
        return _USUAL_MEMORY
