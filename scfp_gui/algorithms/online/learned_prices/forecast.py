"""Requests that may yet come, drawn from those that did, and where they would go."""

from collections import defaultdict, deque
from statistics import fmean

import numpy as np
from numpy.random import Generator

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.search.blocks import needs_annealing
from scfp_gui.engine.task import Task
from scfp_gui.model import Request, replace

_WINDOW = 1000  # arrivals; older ones are forgotten, so that a change of workload is followed
_TRUST_IN_ENDS = 30  # arrivals, after which half the drawn ends are ones that were seen


class History:
    """The latest arrivals, and their rate, size and worth."""

    def __init__(self, ends: list[str], random: Generator) -> None:
        self.count = 0
        self.all_pay_the_same = True
        self._recent: deque[Request] = deque(maxlen=_WINDOW)
        self._times: deque[float] = deque(maxlen=_WINDOW)
        self._ends = ends
        self._random = random
        self._means = np.zeros(8)
        self._needs: dict[str, deque[float]] = defaultdict(lambda: deque(maxlen=_WINDOW))

    def add(self, task: Task) -> None:
        """Remember a request that has arrived."""
        request = task.request
        self._recent.append(request)
        self._times.append(self.count if request.arrival is None else request.arrival)
        self.count += 1
        self.all_pay_the_same &= request.profit == self._recent[0].profit
        widths = [flow.bandwidth for flow in task.flows]
        loads = [s.load for s in task.stages if s.function]
        figures = [
            request.profit,
            sum(widths),
            len(widths),
            sum(loads),
            len(loads),
            request.duration or 0,
            bool(request.duration),
            len(widths) if request.kind == "graph" and needs_annealing(task) else 0,
        ]
        self._means += (np.array(figures, dtype=float) - self._means) / min(self.count, _WINDOW)
        for stage in task.stages:
            for name, amount in (stage.needs or {}).items():
                self._needs[name].extend([amount] * (amount > 0))

    def need(self, resource: str) -> float:
        """Return the mean of what functions need of a further resource, among those that need any."""
        return fmean(self._needs[resource] or [1.0])

    @property
    def now(self) -> float:
        """The time of the latest arrival."""
        return self._times[-1]

    @property
    def profit(self) -> float:
        """The mean profit of the requests."""
        return float(self._means[0])

    @property
    def bandwidth(self) -> float:
        """The mean bandwidth of a flow."""
        return float(self._means[1] / self._means[2]) if self._means[1] else 1.0

    @property
    def load(self) -> float:
        """The mean load of a function."""
        return float(self._means[3] / self._means[4]) if self._means[3] else 1.0

    @property
    def parts(self) -> float:
        """The mean number of flows and functions in a request."""
        return float(self._means[2] + self._means[4]) or 1.0

    @property
    def graph_flows(self) -> float:
        """The mean number of flows in a request, counting only those of dense graphs."""
        return float(self._means[7])

    @property
    def lifetime(self) -> float | None:
        """The mean duration, or None if most requests stay for ever."""
        return float(self._means[5] / self._means[6]) if self._means[6] > 0.5 else None

    @property
    def rate(self) -> float:
        """The arrivals in a unit of time; infinite while all have come at once."""
        elapsed = self._times[-1] - self._times[0]
        return (len(self._times) - 1) / elapsed if elapsed > 0 else np.inf

    @property
    def at_once(self) -> float:
        """How many requests overlap in the long run; infinite unless they are seen to come and go."""
        return np.inf if self.lifetime is None else self.rate * self.lifetime

    def draw(self) -> Request:
        """Draw a past request.

        A chain gets the ends of others, or at first any, so that few arrivals say much.
        """
        picks = self._random.random(5).tolist()
        request, start, finish = (self._recent[int(pick * len(self._recent))] for pick in picks[:3])
        if request.source is None or request.target is None or request.max_hops or request.max_delay:
            return request
        doubt = _TRUST_IN_ENDS / (_TRUST_IN_ENDS + self.count)
        source, target = (
            self._ends[int(pick / doubt * len(self._ends))] if pick < doubt else seen
            for pick, seen in zip(picks[3:], (start.source, finish.target), strict=True)
        )
        return replace(request, source=source or request.source, target=target or request.target)


class Forecast:
    """What the latest imagined requests take, each in proportion to how long it would stay.

    With a number of `moments`, a stay is an array of that length, and the use has a row for each.
    """

    def __init__(self, size: int, resource_count: int, moments: int | None = None) -> None:
        self._total = np.zeros(resource_count if moments is None else (moments, resource_count))
        self._samples: deque[tuple[Footprint | None, Floats | float]] = deque()
        self._size = size

    def __len__(self) -> int:
        return len(self._samples)

    def mean_use(self, resources: Ints) -> Floats:
        """Return what a sampled request takes of these resources, on average."""
        return self._total.take(resources, axis=-1) / max(1, len(self._samples))

    def add(self, footprint: Footprint | None, stay: Floats | float) -> None:
        """Add a sample. None is a request that would be rejected."""
        self._samples.append((footprint, stay))
        self._count(footprint, stay)
        if len(self._samples) > self._size:
            oldest, its_stay = self._samples.popleft()
            self._count(oldest, -its_stay)

    def _count(self, footprint: Footprint | None, times: Floats | float) -> None:
        if footprint:
            self._total[..., footprint.resources] += np.multiply.outer(times, footprint.amounts)
