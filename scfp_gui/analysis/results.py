"""A run summed up for an operator: why requests failed, what was fullest, and how long the routes were."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from scfp_gui.analysis.bottlenecks import find_bottlenecks
from scfp_gui.analysis.services import ServiceResult, by_service
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.control import Control
from scfp_gui.engine.costs import CostParts
from scfp_gui.model import Objective, Reason
from scfp_gui.model.amounts import amount_text
from scfp_gui.model.decimals import to_digits
from scfp_gui.model.delays import total_delay

_MOST_BUSY = 10
_MOST_BINS = 8


@dataclass(frozen=True)
class BusyLink:
    """A link's highest and mean utilisation, and the cursor at which it was first at its highest."""

    link: int
    peak: float
    mean: float
    cursor: int


@dataclass(frozen=True)
class Bin:
    """The requests whose values are in one range."""

    title: str
    requests: list[int]


@dataclass(frozen=True)
class Spread:
    """How a measure of the accepted requests is distributed. Percentiles are values that some request has."""

    bins: list[Bin]
    median: float
    percentile_95: float
    highest: float


@dataclass(frozen=True)
class Results:
    """What a run came to. Requests are positions in the scenario, and lists of them are in order of arrival.

    `delay` and `hops` are totals over all of a request's routes, or None if no request was accepted. Delay
    counts processing. `by_service` and `cost_parts` are empty unless the scenario has services, or steps to
    pay for.
    """

    by_reason: dict[Reason, list[int]]
    by_bottleneck: dict[int, list[int]]
    busiest: list[BusyLink]
    delay: Spread | None
    hops: Spread | None
    by_service: dict[str, ServiceResult] = field(default_factory=dict)
    cost_parts: CostParts | None = None
    has_departures: bool = True


def sum_up(timeline: Timeline, objective: Objective, control: Control | None = None) -> Results:
    """Sum a run up, as far as it is decided.

    Args:
        timeline: The run, laid out in time.
        objective: The run's objective. For congestion, only a capacity of zero blocks.
        control: It receives the progress, and can cancel the work.

    Raises:
        Stopped: If it was cancelled.
    """
    scenario = timeline.scenario
    by_reason: dict[Reason, list[int]] = defaultdict(list)
    delays = {}
    hops = {}
    schedule = timeline.schedule
    for request in schedule.request[: timeline.ready][schedule.arrives[: timeline.ready]].tolist():
        decision = timeline.decisions[request]
        assert decision is not None
        if decision.accepted:
            links = [link for route in decision.routes or () for link in route.links]
            delays[request] = total_delay(scenario.network, scenario.requests[request], decision)
            hops[request] = float(len(links))
        else:
            by_reason[decision.reason or "not-found"].append(request)
    return Results(
        dict(sorted(by_reason.items(), key=lambda item: -len(item[1]))),
        find_bottlenecks(timeline, objective, control or Control()),
        _busiest_links(timeline),
        _spread(delays, whole=False),
        _spread(hops, whole=True),
        by_service(scenario, timeline.decisions),
        timeline.cost_parts_at(timeline.ready),
        any(request.duration is not None for request in scenario.requests),
    )


def cursor_of_peak(timeline: Timeline, resource: int) -> int:
    """Return the first cursor at which a resource has its highest load, or 0 if it never has any."""
    cursors, loads = timeline.load_of(resource)
    return int(cursors[loads.argmax()]) if len(loads) else 0


def _busiest_links(timeline: Timeline) -> list[BusyLink]:
    resources = timeline.resources
    peaks = resources.utilisation(timeline.peaks_at(timeline.ready), resources.links)
    means = resources.utilisation(timeline.mean_loads(), resources.links)
    order = np.lexsort((-means, -peaks.round(9)))[:_MOST_BUSY].tolist()
    used = [link for link in order if peaks[link] > 0]
    return [
        BusyLink(link, peaks.item(link), means.item(link), cursor_of_peak(timeline, link)) for link in used
    ]


def _spread(values: dict[int, float], whole: bool) -> Spread | None:
    if not values:
        return None
    numbers = np.array(list(values.values()))
    median, percentile_95 = np.quantile(numbers, [0.5, 0.95], method="inverted_cdf").tolist()
    highest = float(numbers.max())
    if highest == numbers.min():
        return Spread([Bin(amount_text(highest, 4), list(values))], median, percentile_95, highest)
    width = _round_width(float(np.ptp(numbers)) / (_MOST_BINS - 1), least=1.0 if whole else highest * 1e-5)
    ranks = np.floor(numbers / width + 1e-9).astype(np.int64)
    requests = np.array(list(values))
    bins = []
    for rank in range(ranks.min(), ranks.max() + 1):
        low = rank * width
        high = low + width - 1 if whole else low + width
        title = amount_text(low) if high == low else f"{amount_text(low)}–{amount_text(high)}"
        bins.append(Bin(title, requests[ranks == rank].tolist()))
    return Spread(bins, median, percentile_95, highest)


def _round_width(needed: float, least: float) -> float:
    """Return the first of 1, 2, 5, 10, 20, … times a power of ten that is wide enough."""
    needed = max(needed, least)
    power = 10.0 ** np.floor(np.log10(needed))
    return next(to_digits(step * power, 1) for step in (1, 2, 5, 10) if step * power >= needed)
