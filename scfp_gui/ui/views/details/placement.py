"""Why here: an embedding's hosts and routes, with what each costs."""

from html import escape
from math import isclose

from scfp_gui.analysis.price_probe import Appraisal
from scfp_gui.engine.footprint import footprint_of
from scfp_gui.engine.resources import Resources
from scfp_gui.model import Decision, Network, Request, Route, Stage
from scfp_gui.model.amounts import amount_text, brief_text
from scfp_gui.model.units import PLAIN, Units
from scfp_gui.model.wording import counted
from scfp_gui.ui.views.details.markup import muted, row, table
from scfp_gui.ui.views.stage_names import stage_names


def describe_embedding(
    network: Network,
    resources: Resources,
    request: Request,
    decision: Decision,
    appraisal: Appraisal | None,
    units: Units = PLAIN,
) -> str:
    """Return HTML with an embedding's totals, hosts and routes.

    Names come from `network`, as nodes may have been relabelled since the run.
    """
    hosts = decision.hosts or {}
    routes = decision.routes or ()
    stages = {stage.id: stage for stage in request.parts()[0]}
    names = stage_names(request)
    bandwidths = {(flow.source, flow.target): flow.bandwidth for flow in request.parts()[1]}
    stage_prices = appraisal.stage_prices if appraisal else {}
    flow_prices = appraisal.flow_prices if appraisal else {}
    placed = []
    routed = []
    delay = 0.0
    for name, node in hosts.items():
        stage = stages[name]
        figures = ""
        if stage.function:
            cost = stage.load * resources.cost[resources.pool(network.node_index[node], stage.function)]
            processing = network.processing_delay(network.node(node), stage.function)
            delay += processing
            words = _costs(units, cost, stage_prices.get(name))
            if processing:
                words = f"{brief_text(processing)} ms · {words}".removesuffix(" · ")
            figures = f" <nobr>{muted(words, 'small')}</nobr>"
        placed.append(row(names[name], escape(network.node(node).name) + figures))
    for route in routes:
        links = [network.link(link) for link in route.links]
        ends = (route.source, route.target)
        own_delay = sum(link.delay for link in links)
        cost = bandwidths[ends] * sum(link.cost for link in links)
        delay += own_delay
        costs = _costs(units, cost, flow_prices.get(ends))
        figures = f"{counted(len(links), 'hop')} · {brief_text(own_delay)} ms · {costs}".removesuffix(" · ")
        path = escape(_path(network, hosts[route.source], route))
        start = f"{names[route.source]} " if request.kind == "graph" else ""
        title = f"{start}to {names[route.target]}"
        routed.append(row(title, f"{path}<br>{muted(figures, 'small')}" if links else path))
    footprint = footprint_of(resources, request, decision)
    whole_cost = units.text("cost", footprint.cost)
    totals = f"Hops {footprint.hops} · Delay {brief_text(delay)} ms · Cost {whole_cost}"
    if network.has_step_costs:
        totals += ", besides instances and sites"
    return f"<p>{escape(totals)}</p>" + table("Hosts", placed) + table("Routes", routed)


def stage_name(stage: Stage) -> str:
    """Return a stage's function, or the id of an endpoint."""
    return stage.function or stage.id


def _costs(units: Units, cost: float, price: float | None) -> str:
    """Leave out what is nothing, and a price that only repeats the cost."""
    parts = [f"cost\xa0{units.text('cost', cost)}"] if cost else []
    if price and not isclose(price, cost):
        parts.append(f"price\xa0{amount_text(price, 3)}")
    return " · ".join(parts)


def _path(network: Network, start: str, route: Route) -> str:
    nodes = [start]
    for link in map(network.link, route.links):
        nodes.append(link.target if link.source == nodes[-1] else link.source)
    return " → ".join(network.node(node).name for node in nodes) if route.links else "same node"
