"""Which of a provisioning's values a network has no gap for, and making room for them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from scfp_gui.generators import resources
from scfp_gui.generators.provisioning import Provisioning
from scfp_gui.model import Link, Network, Node, replace


@dataclass(frozen=True)
class _Target:
    """What some options set: whether on links or nodes, whether an item lacks it, and how to clear it."""

    options: tuple[str, ...]
    on_links: bool
    is_lacking: Callable[[Any], bool]
    cleared: Callable[[Any], Any]

    def items(self, network: Network) -> list[Link] | list[Node]:
        return list(network.links) if self.on_links else resources.servers(network)


def _field(option: str, name: str, unset: float | None) -> _Target:
    return _Target(
        (option,),
        option.startswith("link"),
        lambda item: getattr(item, name) == unset,
        lambda item: replace(item, **{name: unset}),
    )


def _lacks_pool_capacity(node: Node) -> bool:
    return any(offer.capacity is None for offer in node.functions.values())


def _without_pool_capacities(node: Node) -> Node:
    offers = {name: replace(offer, capacity=None) for name, offer in node.functions.items()}
    return replace(node, functions=offers)


_VALUES = (
    _field("link_capacity", "capacity", None),
    _field("node_capacity", "capacity", None),
    _field("node_cost", "cost", 0.0),
    _field("link_cost", "cost", 1.0),
    _field("link_delay", "delay", 0.0),
)
_POOLS = _Target(("pool_capacity",), False, _lacks_pool_capacity, _without_pool_capacities)
_PLACEMENT = _Target(
    ("host_share", "function_share"), False, lambda _: False, lambda node: replace(node, functions={})
)


@dataclass(frozen=True)
class Reach:
    """An option that was given, and how many of all the links or nodes have a gap for it."""

    option: str
    gaps: int
    total: int
    noun: str


def reaches(provisioning: Provisioning, network: Network) -> list[Reach]:
    """Return the given options that filling the gaps would not apply everywhere."""
    return [reach for _, reach in _partly_applied(provisioning, network)]


def make_way(provisioning: Provisioning, network: Network) -> Network:
    """Clear each quantity that was given a value and has no gap, so that `apply` sets it everywhere."""
    for target, reach in _partly_applied(provisioning, network):
        if not reach.gaps:
            cleared = {item.id: target.cleared(item) for item in target.items(network)}
            part = "links" if target.on_links else "nodes"
            items = tuple(cleared.get(item.id, item) for item in getattr(network, part))
            network = replace(network, **{part: items})
    return network


def _partly_applied(provisioning: Provisioning, network: Network) -> list[tuple[_Target, Reach]]:
    if provisioning.overwrite:
        return []
    usual = Provisioning()
    has_hosts = any(node.functions for node in resources.servers(network))
    found = []
    for target in (*_VALUES, _POOLS, _PLACEMENT) if has_hosts else _VALUES:
        given = [name for name in target.options if getattr(provisioning, name) != getattr(usual, name)]
        items = target.items(network) if given else []
        if target is _POOLS:
            items = [node for node in items if isinstance(node, Node) and node.functions]
        gaps = sum(map(target.is_lacking, items))
        if gaps < len(items):
            found.append((target, Reach(given[0], gaps, len(items), "link" if target.on_links else "node")))
    return found
