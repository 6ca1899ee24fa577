"""What failures did: to the selected request, or in the event at the cursor."""

from html import escape

from scfp_gui.analysis.incidents import history_of, incident_at
from scfp_gui.ui.state.moment import Moment
from scfp_gui.ui.views.details.markup import link, muted

_MOST_LISTED = 60


def describe_history(moment: Moment, request: int) -> str:
    """Return HTML on each time that a failure has hit a request by the cursor, with a link to it."""
    if moment.timeline is None:
        return ""
    lines = [
        f"<div>{link('moment', cursor, line)}</div>"
        for cursor, line in history_of(moment.timeline, request)
        if cursor <= moment.cursor
    ]
    return f"<p><b>History</b></p>{''.join(lines)}" if lines else ""


def describe_incident(moment: Moment) -> str:
    """Return HTML on any failure or repair at the cursor, with links to the requests hit."""
    timeline = moment.timeline
    if timeline is None or not (incident := incident_at(timeline, moment.cursor, moment.scenario.network)):
        return ""
    title, detail = incident
    html = f"<b>{escape(title)}</b>{muted(detail)}"
    hit = timeline.hit.get(moment.cursor - 1, [])
    for heading, is_dropped in (("Dropped", True), ("Moved", False)):
        requests = [request for request in hit if moment.is_dropped(request) == is_dropped]
        names = [link("request", each, moment.scenario.requests[each].id) for each in requests[:_MOST_LISTED]]
        if len(requests) > _MOST_LISTED:
            names.append(f"{len(requests) - _MOST_LISTED:,} more")
        if names:
            html += f"<p><b>{heading}</b></p><div>{', '.join(names)}</div>"
    return html
