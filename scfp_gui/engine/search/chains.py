"""Chains, packed for the search straight from the request.

On a small network, writing out a chain's stages and flows takes half as long as a search, and most runs
never look at them.
"""

from functools import cache
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from scfp_gui.engine.arrays import Ints
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search.columns import STEP_COLUMNS
from scfp_gui.engine.search.inputs import Layers
from scfp_gui.engine.search.layered_graph import NO_SURCHARGES, LayeredGraph, Step
from scfp_gui.engine.task import Limits, Task
from scfp_gui.model import Request

_DEFERRED = ("stages", "flows", "ends", "sites", "link_rules", "flow_delays")
_NO_LINKS = np.zeros(0, dtype=np.int64)
_set = object.__setattr__  # a task is frozen


class ChainTask(Task):
    """A task equal to `Task.of` the chain, whose parts are written out only when one is asked for."""

    __slots__ = ()

    @classmethod
    def packed(cls, resources: Resources, request: Request) -> Task:
        """Return the task of a chain, with its layered graph ready."""
        task = cls.__new__(cls)
        _set(task, "resources", resources)
        _set(task, "request", request)
        _set(task, "limits", Limits.of(request))
        _set(task, "separate", request.separate)
        _set(task, "layered_graph", _ChainGraph(resources, request))
        return task

    def __getattr__(self, name: str) -> Any:
        if name not in _DEFERRED:
            raise AttributeError(f"a task has no {name!r}")
        whole = Task.of(self.resources, self.request)
        for part in _DEFERRED:
            _set(self, part, getattr(whole, part))
        return getattr(whole, name)


class _ChainGraph(LayeredGraph):
    def __init__(self, resources: Resources, request: Request) -> None:
        source = request.source
        target = request.target
        chain = request.chain
        load = request.load
        self.stage_ids, self._stages, self._steps, rows = _shape(
            source is not None, len(chain), target is not None, request.separate is not None
        )
        sites = list(map(resources.sites, chain))
        loads = list(load) if isinstance(load, tuple) else [load] * len(chain)
        if source is not None:
            sites.insert(0, resources.endpoint(source))
            loads.insert(0, 0.0)
        if target is not None:
            sites.append(resources.endpoint(target))
            loads.append(0.0)
        bandwidths = np.empty(len(rows))
        bandwidths[:] = request.bandwidth
        self._sites = np.concatenate(sites)
        self.end_count = len(sites[-1])
        starts = np.array([0, *accumulate(map(len, sites))], np.int64)
        self.layers = Layers(
            starts,
            np.array(loads, float),
            self._sites,
            NO_SURCHARGES,
            rows,
            bandwidths,
            _NO_LINKS,
        )


@cache
def _shape(
    has_source: bool, length: int, has_target: bool, is_separate: bool
) -> tuple[list[str], range, list[Step], Ints]:
    """Return what all chains of one shape share: stages' ids and positions, and steps, also as rows."""
    outline = Request(
        "-", source="-" if has_source else None, target="-" if has_target else None, chain=("-",) * length
    )
    stages, _ = outline.parts()
    steps = [Step(flow, flow, flow + 1) for flow in range(len(stages) - 1)]
    rows = [
        (flow, flow + 1, False, is_separate and bool(start.function and end.function), False, 0, 0)
        for flow, (start, end) in enumerate(pairwise(stages))
    ]
    ids = [stage.id for stage in stages]
    return ids, range(len(stages)), steps, np.array(rows, np.int64).reshape(-1, STEP_COLUMNS)
