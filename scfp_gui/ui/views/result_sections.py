"""A run's results as titled lists of bars, for the Results panel and the report alike."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from PySide6.QtGui import QColor

from scfp_gui.analysis.incidents import incident_at
from scfp_gui.analysis.measures import MEASURES
from scfp_gui.analysis.results import Results, Spread
from scfp_gui.analysis.services import ServiceResult
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.costs import CostParts
from scfp_gui.engine.resources import Resources
from scfp_gui.model import REASONS, Network, Scenario, Units
from scfp_gui.model.amounts import brief_text
from scfp_gui.model.wording import counted, utilisation_text
from scfp_gui.ui.views.details.causes import resource_name
from scfp_gui.ui.views.reasons import REASON_WORDS
from scfp_gui.ui.widgets.theme import Theme

_MOST_BOTTLENECKS = 10
_MOST_FAILURES = 10


@dataclass(frozen=True)
class Bar:
    """One line: its words, its figure, its length from 0 to 1, and where it leads.

    It leads to each of `requests` in turn, or else to `cursor`; and to any `resource`.
    """

    title: str
    figure: str
    length: float
    tip: str
    requests: list[int] = field(default_factory=list)
    resource: int | None = None
    cursor: int = 0


@dataclass(frozen=True)
class Section:
    """A list of bars. `remark` sums them up, or says why there are none."""

    title: str
    kind: Literal["rejections", "loads", "routes"]
    remark: str
    bars: list[Bar]

    def colour_of(self, bar: Bar, theme: Theme) -> QColor:
        """Return the colour of one of its bars. A load has the colour that it has on the map."""
        if self.kind == "loads":
            return theme.load_colour(bar.length)
        return theme.rejected if self.kind == "rejections" else theme.accent


def sections_of(results: Results, resources: Resources) -> list[Section]:
    """Word the results that every run has. `resources` gives the names, which may have been edited since."""
    return [
        _reasons(results),
        _bottlenecks(results, resources),
        _busiest(results, resources),
        _spread("Delay (ms)", results.delay),
        _spread("Hops", results.hops),
    ]


def occasional_sections(results: Results, timeline: Timeline, scenario: Scenario) -> list[Section]:
    """Word the failures, the services and the parts of the cost, where there are any.

    `scenario` gives the names and units, which may have been edited since the run.
    """
    sections = [_failures(timeline, scenario.network)] if scenario.failures else []
    sections += [_services(results.by_service)] if results.by_service else []
    return sections + ([_costs(results.cost_parts, scenario.units)] if results.cost_parts else [])


def _failures(timeline: Timeline, network: Network) -> Section:
    moved, dropped = (
        np.diff(timeline.moved[: timeline.ready + 1]),
        np.diff(timeline.dropped[: timeline.ready + 1]),
    )
    events = [event for event, hit in timeline.hit.items() if hit]
    worst = sorted(events, key=lambda event: (-dropped[event], -moved[event]))[:_MOST_FAILURES]
    most = max((len(timeline.hit[event]) for event in worst), default=1)
    bars = []
    for event in worst:
        title, detail = incident_at(timeline, event + 1, network) or ("", "")
        figure = f"{moved[event]:,} · {dropped[event]:,}"
        length = len(timeline.hit[event]) / most
        bars.append(
            Bar(title.removeprefix("Failed: "), figure, length, f"{title}. {detail}.", cursor=event + 1)
        )
    remark = f"Moved {moved.sum():,} · dropped {dropped.sum():,}" if bars else "No failure hit a request."
    return Section("Failures", "rejections", remark, bars)


def _services(services: dict[str, ServiceResult]) -> Section:
    bars = []
    for name, result in services.items():
        figure = MEASURES["acceptance"].text(result.acceptance)
        arrived = counted(len(result.accepted) + len(result.rejected), "request")
        tip = f"{len(result.accepted):,} of {arrived} accepted, for a profit of {brief_text(result.profit)}."
        if result.mean_delay is not None:
            figure += f" · {brief_text(result.mean_delay)} ms"
        bars.append(Bar(name, figure, result.acceptance, tip, result.rejected or result.accepted))
    return Section("Services", "routes", "Accepted · mean delay", bars)


def _costs(parts: CostParts, units: Units) -> Section:
    total = sum(parts)
    bars = []
    for name, cost in parts._asdict().items():
        share = cost / total if total else 0.0
        bars.append(Bar(name.capitalize(), units.text("cost", cost), share, f"{share:.0%} of the cost"))
    return Section("Cost", "routes", f"{units.text('cost', total)} in all", bars)


def _reasons(results: Results) -> Section:
    total = sum(map(len, results.by_reason.values()))
    bars = [
        Bar(REASON_WORDS[reason], f"{len(requests):,}", len(requests) / total, REASONS[reason], requests)
        for reason, requests in results.by_reason.items()
    ]
    return Section("Rejections by reason", "rejections", "" if bars else "No request was rejected.", bars)


def _bottlenecks(results: Results, resources: Resources) -> Section:
    most = max(map(len, results.by_bottleneck.values()), default=0)
    bars = []
    for resource, requests in list(results.by_bottleneck.items())[:_MOST_BOTTLENECKS]:
        name = resource_name(resources, resource)
        tip = f"{name} lacked room for {counted(len(requests), 'request')}."
        bars.append(
            Bar(
                name.removeprefix("Link "),
                f"{len(requests):,}",
                len(requests) / most,
                tip,
                requests,
                resource,
            )
        )
    remark = "" if bars else "No request lacked room."
    if not bars and "not-found" in results.by_reason:
        remark = "None is known where the search gave up. Click such a request for one way to fit it."
    if len(bars) < len(results.by_bottleneck):
        remark = f"The worst {len(bars)} of {len(results.by_bottleneck):,}"
    return Section("Rejections by bottleneck", "rejections", remark, bars)


def _busiest(results: Results, resources: Resources) -> Section:
    bars = []
    for busy in results.busiest:
        name = resources.network.link_name(busy.link)
        peak = utilisation_text(busy.peak, 1)
        if not results.has_departures:  # The loads only grow, so a mean would just tell the order of arrival.
            bars.append(
                Bar(name, peak, busy.peak, f"{name} is {peak} full.", resource=busy.link, cursor=busy.cursor)
            )
            continue
        mean = utilisation_text(busy.mean)
        tip = f"{name} was {peak} full at its peak, and {mean} on average while requests arrived."
        bars.append(Bar(name, f"{peak} · {mean}", busy.peak, tip, resource=busy.link, cursor=busy.cursor))
    remark = "Peak · mean utilisation" if results.has_departures else "Utilisation"
    if not bars:
        remark = "No link with a capacity carried traffic."
    return Section("Busiest links", "loads", remark, bars)


def _spread(title: str, spread: Spread | None) -> Section:
    if spread is None:
        return Section(title, "routes", "No request was accepted.", [])
    most = max(len(each.requests) for each in spread.bins)
    bars = []
    for each in spread.bins:
        count = len(each.requests)
        bars.append(
            Bar(each.title, f"{count:,}", count / most, counted(count, "accepted request"), each.requests)
        )
    median, high, highest = map(brief_text, (spread.median, spread.percentile_95, spread.highest))
    return Section(title, "routes", f"Median {median} · 95% {high} · most {highest}", bars)
