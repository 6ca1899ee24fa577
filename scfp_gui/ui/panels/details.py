"""The selected request: what it asks for, and where it went or why it was rejected."""

from collections.abc import Iterable
from html import escape

from PySide6.QtWidgets import QFrame, QTextBrowser

from scfp_gui.engine.footprint import footprint_of
from scfp_gui.engine.resources import Resources
from scfp_gui.model import REASONS, Decision, Network, Request, Route, Stage
from scfp_gui.ui.labels import named, number
from scfp_gui.ui.moment import Moment, State
from scfp_gui.ui.theme import Theme

_LIMITS = {
    "max_hops": "Hop limit",
    "max_flow_hops": "Hops per flow",
    "max_delay": "Delay limit",
    "max_stretch": "Stretch limit",
}


class Details(QTextBrowser):
    def __init__(self, moment: Moment) -> None:
        super().__init__(openLinks=False)
        named(self, "details")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._moment = moment
        self.document().setDocumentMargin(10)
        moment.selected.connect(self._refresh)

    def set_theme(self, theme: Theme) -> None:
        self.document().setDefaultStyleSheet(f"""
            .muted {{ color: {theme.muted.name()}; }}
            .accepted {{ color: {theme.accepted.name()}; }}
            .rejected {{ color: {theme.rejected.name()}; }}
            td {{ padding-right: 10px; }}
            p {{ margin-top: 8px; margin-bottom: 2px; }}
        """)
        self._refresh()

    def _refresh(self) -> None:
        self.setHtml(self._describe())

    def _describe(self) -> str:
        moment, index = self._moment, self._moment.selection
        if index is None:
            advice = "Press Play, or click a request," if moment.scenario.requests else "Add requests"
            return _muted(f"{advice} to see where each one goes and why.")
        request, decision = moment.scenario.requests[index], moment.decision(index)
        network, lifetime = moment.scenario.network, moment.scenario.lifetime(index)
        if decision is None or moment.timeline is None:
            tone, verdict, body = "muted", "Waiting", _muted("Double-click its row to go to its arrival.")
        elif decision.reason and not decision.accepted:
            tone, verdict = "rejected", f"Rejected: {decision.reason}"
            body = f"<p>{REASONS[decision.reason]}</p>"
        else:
            tone, verdict = (
                "accepted",
                "Accepted, and left" if moment.states()[index] == State.LEFT else "Accepted",
            )
            body = _embedding(network, moment.timeline.resources, request, decision)
        heading = f'<big><b>{escape(request.id)}</b></big> &nbsp; <b class="{tone}">{verdict}</b>'
        return heading + body + _demands(network, request, lifetime)


def _embedding(network: Network, resources: Resources, request: Request, decision: Decision) -> str:
    """Names come from `network`, as nodes may have been relabelled since the run."""
    hosts, routes = decision.hosts or {}, decision.routes or ()
    stages = {stage.id: stage for stage in request.parts()[0]}
    footprint = footprint_of(resources, request, decision)
    delay = sum(network.link(link).delay for route in routes for link in route.links)
    totals = f"Hops {footprint.hops} · Delay {number(delay)} ms · Cost {number(footprint.cost)}"
    placed = [(_stage_name(stages[name]), network.node(node).name) for name, node in hosts.items()]
    routed = [
        (f"to {_stage_name(stages[route.target])}", _path(network, hosts[route.source], route))
        for route in routes
    ]
    return f"<p>{totals}</p>" + _section("Hosts", placed) + _section("Routes", routed)


def _path(network: Network, start: str, route: Route) -> str:
    nodes = [start]
    for link in map(network.link, route.links):
        nodes.append(link.target if link.source == nodes[-1] else link.source)
    return " → ".join(network.node(node).name for node in nodes) if route.links else "same node"


def _demands(network: Network, request: Request, lifetime: tuple[float, float]) -> str:
    stages, flows = request.parts()
    rows = [(_stage_name(stage), _needs(network, stage)) for stage in stages]
    if flows:
        rows.append(("Bandwidth", ", ".join(number(flow.bandwidth) for flow in flows)))
    end = "for ever" if request.duration is None else f"to {number(lifetime[1])}"
    rows += [("Time", f"from {number(lifetime[0])} {end}"), ("Profit", number(request.profit))]
    rows += [
        (title, number(limit))
        for name, title in _LIMITS.items()
        if (limit := getattr(request, name)) is not None
    ]
    if request.separate:
        rows.append(("Separate", request.separate))
    return _section("Asks for", rows)


def _needs(network: Network, stage: Stage) -> str:
    load = [f"load {number(stage.load)}"] if stage.function else []
    hosts = [" or ".join(network.node(host).name for host in stage.hosts)] if stage.hosts else []
    return " on ".join(load + hosts) or "anywhere"


def _stage_name(stage: Stage) -> str:
    return stage.function or stage.id


def _section(title: str, rows: Iterable[tuple[str, str]]) -> str:
    cells = "".join(
        f'<tr><td class="muted" nowrap>{escape(a)}</td><td>{escape(b)}</td></tr>' for a, b in rows
    )
    return f'<p><b>{title}</b></p><table cellspacing="0">{cells}</table>' if cells else ""


def _muted(text: str) -> str:
    return f'<p class="muted">{text}</p>'
