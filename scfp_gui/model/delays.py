"""The delay of an accepted request."""

from math import fsum

from scfp_gui.model.decision import Decision
from scfp_gui.model.network import Network
from scfp_gui.model.request import Request


def processing_delay(network: Network, request: Request, decision: Decision) -> float:
    """Return the milliseconds that a request's functions add, on the hosts that a valid decision gives."""
    if not network.has_processing_delays:
        return 0.0
    hosts = decision.hosts or {}
    placed = [stage for stage in request.parts()[0] if stage.id in hosts]
    return fsum(network.processing_delay(network.node(hosts[stage.id]), stage.function) for stage in placed)


def total_delay(network: Network, request: Request, decision: Decision) -> float:
    """Return the milliseconds of all of a valid decision's links and all of its processing."""
    on_links = fsum(network.link(link).delay for route in decision.routes or () for link in route.links)
    return on_links + processing_delay(network, request, decision)
