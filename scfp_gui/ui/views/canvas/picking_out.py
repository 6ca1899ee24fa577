"""One stage or flow of an embedding, to be shown alone."""

from dataclasses import replace as with_fields

from scfp_gui.model import Decision, Request, Scenario, replace
from scfp_gui.model.wording import counted
from scfp_gui.ui.state.moment import Part
from scfp_gui.ui.views.canvas.journey import Finding
from scfp_gui.ui.views.stage_names import stage_names


def picked_out(
    scenario: Scenario, request: Request, decision: Decision | None, finding: Finding | None, part: Part
) -> tuple[Decision | None, Finding | None]:
    """Narrow the embedding on show to a stage with its flows, or to the flows between two stages."""
    ghost = finding.ghost if finding else None
    whole = ghost or decision
    if not part or whole is None or not whole.hosts or not set(part) <= whole.hosts.keys():
        return decision, finding
    routes = tuple(route for route in whole.routes or () if set(part) <= {route.source, route.target})
    stages = {*part, *(end for route in routes for end in (route.source, route.target))}
    hosts = {stage: node for stage, node in whole.hosts.items() if stage in stages}
    narrowed = replace(whole, hosts=hosts, routes=routes)
    names = stage_names(request)
    places = " – ".join(f"{names[stage]} on {scenario.network.node(hosts[stage]).name}" for stage in part)
    hops = counted(sum(len(route.links) for route in routes), "hop")
    detail = f"{places} · {counted(len(routes), 'flow')} · {hops}"
    if finding and ghost:
        return decision, with_fields(finding, detail=detail, ghost=narrowed, tags=())
    return narrowed, Finding(detail)
