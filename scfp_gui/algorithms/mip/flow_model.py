"""The whole problem as one compact integer program."""

import os
from collections.abc import Sequence

import numpy as np

from scfp_gui.algorithms.batch import Batch
from scfp_gui.algorithms.mip.capacity_rows import add_capacity_rows
from scfp_gui.algorithms.mip.program import Program
from scfp_gui.algorithms.mip.request_model import RequestModel, network_arcs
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


class FlowModel:
    """It minimises cost or congestion, or the negative of profit."""

    def __init__(self, batch: Batch, requests: Sequence[int], most_congestion: float = np.inf) -> None:
        self.program = Program()
        self._batch = batch
        self._peak: int | None = None
        if batch.objective == "congestion":
            (self._peak,) = self.program.add_variables(
                "congestion", [0], 1, upper=most_congestion, integer=False
            ).tolist()
        arcs, self._requests = network_arcs(batch), {}
        for done, request in enumerate(requests):
            batch.control.check()
            if done % 100 == 0:
                batch.control.report(Progress("Writing the model", done / len(requests)))
            self._requests[request] = RequestModel(self.program, batch, request, arcs)
        add_capacity_rows(
            self.program, batch, {r: model.uses for r, model in self._requests.items()}, self._peak
        )

    def write(self, plan: Plan) -> Floats:
        values = np.zeros(self.program.size)
        for request, embedding in plan.chosen.items():
            self._requests[request].write(embedding, values)
        return values

    def read(self, values: Floats) -> Plan:
        found = {request: model.read(values) for request, model in self._requests.items()}
        return self._batch.plan_of({request: embedding for request, embedding in found.items() if embedding})


def size_obstacle(scenario: Scenario) -> str | None:
    """Why the scenario's model should not be built: by estimate, it needs over half the machine's memory."""
    network, epochs = scenario.network, Epochs(Schedule(scenario))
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
    if needed <= (allowed := _memory() / 2):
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
