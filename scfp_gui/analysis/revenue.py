"""The measures of virtual network embedding: revenue, revenue ÷ cost and the revenue rate."""

from scfp_gui.model import Decision, Request, Run, Scenario


def revenue_figures(scenario: Scenario, run: Run) -> dict[str, float | None]:
    """Return the three by name, over the accepted requests that no failure dropped.

    The ratio and the rate weigh each request by its lifetime. If any stays for ever, the ratio weighs
    all alike, and there is no rate.
    """
    all_leave = all(request.duration is not None for request in scenario.requests)
    revenue = weighted_revenue = weighted_cost = 0.0
    for request, decision in zip(scenario.requests, run.decisions, strict=True):
        if decision.accepted and not any(change.dropped for change in decision.changes):
            asked, taken = _asked_and_taken(request, decision)
            weight = (request.duration or 0.0) if all_leave else 1.0
            revenue += asked
            weighted_revenue += weight * asked
            weighted_cost += weight * taken
    last_arrival = max((scenario.lifetime(index)[0] for index in range(len(scenario.requests))), default=0)
    return {
        "revenue": revenue,
        "revenue_to_cost": weighted_revenue / weighted_cost if weighted_cost else None,
        "revenue_rate": weighted_revenue / last_arrival if all_leave and last_arrival > 0 else None,
    }


def _asked_and_taken(request: Request, decision: Decision) -> tuple[float, float]:
    """Return its loads plus its bandwidths, and its loads plus bandwidth × hops."""
    stages, flows = request.parts()
    hops = {(route.source, route.target): len(route.links) for route in decision.routes or ()}
    loads = sum(stage.load for stage in stages if stage.function and stage.id in (decision.hosts or {}))
    used = [(flow.bandwidth, hops[ends]) for flow in flows if (ends := (flow.source, flow.target)) in hops]
    return loads + sum(bandwidth for bandwidth, _ in used), loads + sum(
        bandwidth * n for bandwidth, n in used
    )
