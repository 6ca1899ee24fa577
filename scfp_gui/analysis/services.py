"""A run's figures for each service."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from math import fsum
from statistics import fmean

from scfp_gui.model import Decision, Scenario
from scfp_gui.model.delays import total_delay

NO_SERVICE = "(none)"  # the name of the requests that have none, beside those that do
SERVICE_METRICS = ("acceptance", "profit", "mean_hops", "mean_delay")


@dataclass
class ServiceResult:
    """What became of one service's requests, which are positions in the scenario.

    `profits`, `hops` and `delays` have an entry for each of those accepted.
    """

    accepted: list[int] = field(default_factory=list)
    rejected: list[int] = field(default_factory=list)
    profits: list[float] = field(default_factory=list)
    hops: list[int] = field(default_factory=list)
    delays: list[float] = field(default_factory=list)

    @property
    def acceptance(self) -> float:
        """The share of its requests that was accepted."""
        return len(self.accepted) / (len(self.accepted) + len(self.rejected))

    @property
    def profit(self) -> float:
        """What its requests earned."""
        return fsum(self.profits)

    @property
    def mean_hops(self) -> float | None:
        """The hops of an accepted request, on average."""
        return fmean(self.hops) if self.hops else None

    @property
    def mean_delay(self) -> float | None:
        """The milliseconds of an accepted request, on average."""
        return fmean(self.delays) if self.delays else None


def by_service(scenario: Scenario, decisions: Iterable[Decision | None]) -> dict[str, ServiceResult]:
    """Group decisions by their requests' service. It is empty if no request has one.

    Args:
        scenario: The scenario of the run.
        decisions: Valid decisions in any order. None stands for one that is not made yet.
    """
    if not scenario.service_names:
        return {}
    positions = {request.id: index for index, request in enumerate(scenario.requests)}
    results: dict[str, ServiceResult] = defaultdict(ServiceResult)
    for decision in filter(None, decisions):
        index = positions[decision.request]
        request = scenario.requests[index]
        result = results[request.service or NO_SERVICE]
        (result.accepted if decision.accepted else result.rejected).append(index)
        if decision.accepted:
            result.profits.append(0.0 if decision.is_dropped else request.profit)
            result.hops.append(sum(len(route.links) for route in decision.routes or ()))
            result.delays.append(total_delay(scenario.network, request, decision))
    return {name: results[name] for name in (*scenario.service_names, NO_SERVICE) if name in results}


def service_figures(scenario: Scenario, decisions: Iterable[Decision]) -> dict[str, float | None]:
    """Return each of `SERVICE_METRICS` for each service, under the name of its column."""
    results = by_service(scenario, decisions)
    return {
        service_column(metric, service): getattr(result, metric)
        for metric in SERVICE_METRICS
        for service, result in results.items()
    }


def service_column(metric: str, service: str) -> str:
    """Name the column that has a metric for one service, such as "acceptance[video]"."""
    return f"{metric}[{service}]"


def service_of(column: str) -> str | None:
    """Return the service that a column is about, or None if it is about all requests."""
    metric, bracket, rest = column.partition("[")
    return rest.removesuffix("]") if bracket and metric in SERVICE_METRICS else None
