"""What provisioning and workloads need to know about a network."""

from collections.abc import Iterable
from statistics import median_low

from scfp_gui.model import InputError, Network, Node

USUAL_FUNCTIONS = ("firewall", "nat", "dpi", "cache", "proxy")
USUAL_LINK_CAPACITY = 1000.0
USUAL_NODE_CAPACITY = 100.0


def servers(network: Network) -> list[Node]:
    """Return the nodes that can run something. A node of capacity 0 is a switch or a junction."""
    return [node for node in network.nodes if node.capacity != 0]


def typical(capacities: Iterable[float | None], otherwise: float) -> float:
    """Return the median of the capacities that are limited and usable."""
    known = [capacity for capacity in capacities if capacity]
    return median_low(known) if known else otherwise


def function_names(listed: str | None, network: Network) -> tuple[str, ...]:
    """Return the names in a comma-separated list; without one, the network's own, or else the usual ones."""
    if listed is None:
        return network.function_names or tuple(network.functions) or USUAL_FUNCTIONS
    names = tuple(dict.fromkeys(name.strip() for name in listed.split(",") if name.strip()))
    if not names:
        raise InputError(f"functions must be names with commas between them, not {listed!r}")
    return names
