"""A run as one HTML page that needs no other file and no network."""

import re
from dataclasses import dataclass
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path
from typing import Any

from scfp_gui.algorithms.registry import algorithm_title
from scfp_gui.analysis.measures import MEASURES
from scfp_gui.analysis.results import Results, sum_up
from scfp_gui.analysis.share import Share, compare, find_bound, own_bound, warnings_of
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.control import Control
from scfp_gui.engine.resources import Resources
from scfp_gui.model import Run, Scenario
from scfp_gui.model.amounts import figure_text
from scfp_gui.model.files import write_atomically
from scfp_gui.model.fingerprint import fingerprint
from scfp_gui.model.units import DIMENSIONS
from scfp_gui.model.wording import counted, percent, some_of, utilisation_text
from scfp_gui.ui.features.pictures.figure import figure_bytes
from scfp_gui.ui.features.pictures.options import PlotOptions, StillOptions
from scfp_gui.ui.features.pictures.scene import Backdrop, Scene
from scfp_gui.ui.features.pictures.stills import legal_xml, still_bytes
from scfp_gui.ui.state.findings import Finding
from scfp_gui.ui.views.canvas.loads import Loads
from scfp_gui.ui.views.details.causes import resource_name
from scfp_gui.ui.views.queue.columns import ENDS, FUNCTIONS, RequestColumns
from scfp_gui.ui.views.reasons import REASON_WORDS
from scfp_gui.ui.views.result_sections import occasional_sections, sections_of
from scfp_gui.ui.widgets.theme import LIGHT

REPORT_FORMATS = ("html", "htm")
_WIDTH = 960
_MOST_LISTED = 100
_SVG_START = re.compile(r"\A.*?<svg\b[^>]*?(viewBox=\"[^\"]*\")[^>]*>", re.DOTALL)
_METADATA = re.compile(r"<(metadata|title|desc)>.*?</\1>", re.DOTALL)


@dataclass(frozen=True)
class Subject:
    """What a report is of. `scenario` has the present names, and `share` is the run against the bound."""

    scenario: Scenario
    run: Run
    timeline: Timeline
    backdrop: Backdrop
    share: Share | None
    findings: tuple[Finding, ...] = ()


def find_share(scenario: Scenario, run: Run, control: Control, seconds: float) -> Share | None:
    """Set a run against the bound, and spend at most `seconds` on the LP if it did not prove one itself."""
    bound = own_bound(run, scenario) if run.fingerprint else None
    if (bound is None or bound.kind == "loose") and not scenario.failures:
        bound = find_bound(scenario, run.objective, control, seconds)
        control.limit_time(None)
    control.check()
    return compare(run, bound)


def write_report(subject: Subject, path: Path, control: Control) -> None:
    """Write the page. Raises Stopped, with nothing written, when `control` is cancelled."""
    from jinja2 import Environment, StrictUndefined

    scenario = subject.scenario
    run = subject.run
    resources = Resources.of(scenario)
    results = sum_up(subject.timeline, run.objective, control)
    source = files(__package__).joinpath("report.html.jinja").read_text(encoding="utf-8")
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    page = environment.from_string(source).render(
        name=scenario.name or "Untitled scenario",
        algorithm=algorithm_title(run.algorithm),
        objective=run.objective,
        size=_size(scenario),
        share=subject.share,
        totals=_totals(scenario, run),
        warnings=warnings_of(run),
        findings=subject.findings,
        map=_map(subject),
        plots=_plots(subject),
        sections=sections_of(results, resources),
        occasional_sections=occasional_sections(results, subject.timeline, subject.scenario),
        rejections=_rejections(scenario, results, resources),
        rejected=sum(map(len, results.by_reason.values())),
        services=_services(scenario),
        settings=_settings(scenario, run),
        theme=LIGHT,
    )
    control.check()
    write_atomically(path, legal_xml(page).encode(errors="replace"))


def _size(scenario: Scenario) -> str:
    parts = {"node": scenario.network.nodes, "link": scenario.network.links, "request": scenario.requests}
    return ", ".join(counted(len(items), noun) for noun, items in parts.items())


def _totals(scenario: Scenario, run: Run) -> dict[str, str]:
    summary = run.summary
    requests = len(run.decisions)
    of_failures = {"Moved": summary.moved, "Dropped": summary.dropped}
    return {
        f"Accepted ({summary.accepted:,} of {requests:,})": percent(summary.accepted / max(requests, 1), 1),
        "Profit": figure_text(summary.profit),
        "Cost of serving them": MEASURES["cost"].text_in(scenario.units, summary.cost),
        "Peak utilisation": utilisation_text(summary.congestion, 1),
        "Hops": f"{summary.hops:,}",
    } | {title: f"{count:,}" for title, count in of_failures.items() if count is not None}


def _map(subject: Subject) -> str:
    timeline = subject.timeline
    peaks = Loads(Resources.of(subject.scenario), timeline.peaks_at(timeline.ready), are_peaks=True)
    options = StillOptions(width=_WIDTH, height=620)
    return _inline(still_bytes(subject.backdrop, Scene(peaks), options, "svg"))


def _plots(subject: Subject) -> str:
    if not subject.timeline.ready:
        return ""
    has_times = any(request.arrival is not None for request in subject.scenario.requests)
    options = PlotOptions(width=_WIDTH, height=230, axis="time" if has_times else "event")
    return _inline(figure_bytes(subject.timeline, subject.run.objective, "", options, "svg"))


def _inline(svg: bytes) -> str:
    """Return a picture as an element that fills its place. Its writer has escaped the text in it."""
    return _METADATA.sub("", _SVG_START.sub(r'<svg role="img" \1>', svg.decode()))


def _rejections(scenario: Scenario, results: Results, resources: Resources) -> list[list[str]]:
    """Return the cells of the first rejections."""
    reasons = {request: reason for reason, requests in results.by_reason.items() for request in requests}
    first = sorted(reasons, key=lambda request: (scenario.lifetime(request)[0], request))[:_MOST_LISTED]
    lacked: dict[int, list[str]] = {request: [] for request in first}
    for resource, requests in results.by_bottleneck.items():
        for request in lacked.keys() & requests:
            lacked[request].append(resource_name(resources, resource))
    columns = RequestColumns(scenario)
    return [
        [
            scenario.requests[request].id,
            scenario.units.text("time", scenario.lifetime(request)[0]),
            columns.text(request, ENDS),
            columns.text(request, FUNCTIONS),
            REASON_WORDS[reasons[request]],
            some_of(lacked[request], 3),
        ]
        for request in first
    ]


def _services(scenario: Scenario) -> list[list[str]]:
    whole = sum(service.share for service in scenario.services.values()) or 1.0
    return [
        [
            name,
            " → ".join(service.chain),
            "none" if service.max_delay is None else f"{figure_text(service.max_delay)} ms",
            percent(service.share / whole),
        ]
        for name, service in scenario.services.items()
    ]


def _settings(scenario: Scenario, run: Run) -> list[tuple[str, Any]]:
    units = [f"{name} in {unit}" for name in DIMENSIONS if (unit := scenario.units.name_of(name))]
    parameters = [(name, "not set" if value is None else value) for name, value in run.parameters.items()]
    return [
        ("Algorithm", f"{algorithm_title(run.algorithm)} ({run.algorithm})"),
        ("Objective", run.objective),
        ("Seed", run.seed),
        *parameters,
        ("Status", run.status),
        ("Time taken", MEASURES["seconds"].text(run.summary.seconds)),
        ("Units", ", ".join(units)),
        ("Scenario's fingerprint", fingerprint(scenario)),
        ("Written by", f"SCFP {version('scfp-gui')}"),
    ]
