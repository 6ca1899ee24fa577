"""The selected request: what it asks for, and where it went or why it was rejected."""

from html import escape

from PySide6.QtCore import QUrl
from PySide6.QtWidgets import QFrame, QTextBrowser

from scfp_gui.model import REASONS, Decision, Request, Scenario, Stage
from scfp_gui.model.amounts import brief_text
from scfp_gui.model.fields import field_of
from scfp_gui.model.units import FurtherResource
from scfp_gui.ui.state.moment import Moment, State
from scfp_gui.ui.views.details.causes import describe_blockers, describe_fractions, describe_price
from scfp_gui.ui.views.details.failures import describe_history, describe_incident
from scfp_gui.ui.views.details.markup import link, muted, section
from scfp_gui.ui.views.details.placement import describe_embedding
from scfp_gui.ui.views.reasons import REASON_WORDS
from scfp_gui.ui.views.stage_names import stage_names
from scfp_gui.ui.widgets.labels import named
from scfp_gui.ui.widgets.theme import Theme

_LIMITS = {
    "max_hops": "Hop limit",
    "max_flow_hops": "Hops per flow",
    "max_delay": "Delay limit",
    "max_stretch": "Stretch limit",
}


class Details(QTextBrowser):
    """Describes the selected request in rich text, with links to related requests and moments."""

    def __init__(self, moment: Moment) -> None:
        super().__init__(openLinks=False)
        named(self, "details")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._moment = moment
        self.document().setDocumentMargin(10)
        moment.selected.connect(self._refresh)
        moment.explained.connect(self._refresh_in_place)
        self.anchorClicked.connect(self._follow_link)

    def set_theme(self, theme: Theme) -> None:
        """Give the text's style classes the theme's colours."""
        self.document().setDefaultStyleSheet(f"""
            .muted {{ color: {theme.muted.name()}; }}
            .accepted {{ color: {theme.accepted.name()}; }}
            .rejected {{ color: {theme.rejected.name()}; }}
            a {{ color: {theme.accent.name()}; text-decoration: none; }}
            td {{ padding-right: 10px; }}
            td.bar {{ padding: 0px; font-size: 4px; }}
            .held {{ background-color: {theme.muted.name()}; }}
            .drawn {{ background-color: {theme.accepted.name()}; }}
            .lacking {{ background-color: {theme.rejected.name()}; }}
            .rest {{ background-color: {theme.border.name()}; }}
            p {{ margin-top: 8px; margin-bottom: 2px; }}
            div {{ margin-top: 3px; margin-bottom: 1px; }}
        """)
        self._refresh_in_place()

    def _refresh(self) -> None:
        self.setHtml(self._describe())

    def _refresh_in_place(self) -> None:
        place = self.verticalScrollBar().value()
        self._refresh()
        self.verticalScrollBar().setValue(place)

    def _follow_link(self, url: QUrl) -> None:
        moment = self._moment
        command = url.scheme()
        index = int(url.path())
        if command == "request":
            moment.select(index)
        elif command == "arrival":
            moment.visit(index)
        elif command == "moment" and moment.selection is not None:
            moment.follow(moment.selection, index)
        elif moment.fractions:
            moment.set_fractions(moment.fractions, None if index == moment.fraction else index)

    def _describe(self) -> str:
        moment = self._moment
        index = self._moment.selection
        if index is None:
            advice = "Press Play, or click a request," if moment.scenario.requests else "Add requests"
            return describe_incident(moment) or muted(f"{advice} to see where each one goes and why.")
        request = moment.scenario.requests[index]
        decision = moment.decision(index)
        if decision is None:
            tone = "muted"
            verdict = "Waiting"
            body = muted("Double-click its row to go to its arrival.")
        elif decision.reason and not decision.accepted:
            tone = "rejected"
            verdict = f"Rejected: {REASON_WORDS[decision.reason]}"
            body = self._cause(index, REASONS[decision.reason]) + self._outcome(index, decision)
        elif moment.is_dropped(index):
            tone = "rejected"
            verdict = "Dropped"
            body = describe_history(moment, index) + self._outcome(index, moment.embedding(index) or decision)
        else:
            tone = "accepted"
            body = describe_history(moment, index) + self._outcome(index, moment.embedding(index) or decision)
            verdict = "Accepted, and left" if moment.states()[index] == State.LEFT else "Accepted"
        heading = f'<big><b>{escape(request.id)}</b></big> &nbsp; <b class="{tone}">{verdict}</b>'
        demands = _demands(moment.scenario, index)
        return heading + self._way_back(index) + body + demands

    def _way_back(self, index: int) -> str:
        """Return a link from a request that holds a resource back to the rejection at the cursor."""
        moment = self._moment
        if moment.timeline is None or not moment.cursor:
            return ""
        event = moment.timeline.event(moment.cursor - 1)
        if event.index == index or event.departs or not event.decision or event.decision.accepted:
            return ""
        return f"<div>{link('request', event.index, f'← Why {event.request.id} was rejected')}</div>"

    def _cause(self, index: int, in_general: str) -> str:
        moment = self._moment
        found = self._moment.explanation
        html = f"<p>{escape(found.sentence if found else in_general)}</p>"
        if moment.cursor != moment.arrival_cursor(index):
            html += f"<div>{link('arrival', index, 'Show the network at that moment')}</div>"
        return html + describe_blockers(moment.scenario, found.blockers if found else [])

    def _outcome(self, index: int, decision: Decision) -> str:
        """Describe the price, the LP's mix, and the embedding that the canvas shows."""
        moment = self._moment
        found = self._moment.explanation
        assert moment.timeline is not None
        scenario = moment.scenario
        has_moved = decision != moment.timeline.embedding_at(index, 0)
        appraisal = (
            found.appraisal if found and not has_moved else None
        )  # Its prices are those of its arrival.
        html = describe_price(appraisal)
        shown = found.embedding if found else None
        if decision.accepted:
            shown = decision
        if moment.fractions is not None:
            html += describe_fractions(scenario, index, decision, moment.fractions, moment.fraction)
        if moment.fractions and moment.fraction is not None:
            shown = moment.fractions[moment.fraction].embedding
        if not shown:
            return html
        if shown != decision:
            html += "<p><b>The dashed embedding</b></p>"
        resources = moment.timeline.resources
        request = scenario.requests[index]
        return html + describe_embedding(
            scenario.network, resources, request, shown, appraisal, scenario.units
        )


def _demands(scenario: Scenario, index: int) -> str:
    request = scenario.requests[index]
    units = scenario.units
    stages, flows = request.parts()
    names = stage_names(request)
    rows = [(names[stage.id], _needs(scenario, stage)) for stage in stages]
    if flows:
        rows.append(("Bandwidth", ", ".join(units.text("bandwidth", flow.bandwidth) for flow in flows)))
    rows += [
        (f"{flow.source} → {flow.target}", f"within {units.text('delay', flow.max_delay)}")
        for flow in flows
        if flow.max_delay is not None
    ]
    start, end = (units.text("time", time) for time in scenario.lifetime(index))
    stay = "for ever" if request.duration is None else f"to {end}"
    rows += [("Time", f"from {start} {stay}"), ("Profit", brief_text(request.profit))]
    rows += [
        (title, units.text(field_of(Request, name).dimension, limit))
        for name, title in _LIMITS.items()
        if (limit := getattr(request, name)) is not None
    ]
    if request.separate:
        rows.append(("Separate", request.separate))
    if request.service:
        rows.append(("Service", request.service))
    return section("Asks for", rows)


def _needs(scenario: Scenario, stage: Stage) -> str:
    network = scenario.network
    amounts = [f"load {scenario.units.text('load', stage.load)}"]
    for name, amount in (stage.needs or {}).items():
        amounts.append(f"{name} {scenario.units.text(FurtherResource(name), amount)}")
    load = [", ".join(amounts)] if stage.function else []
    hosts = [" or ".join(network.node(host).name for host in stage.hosts)] if stage.hosts else []
    return " on ".join(load + hosts) or "anywhere"
