"""Which of a provisioning's values a network has no gap for, and making room for them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from scfp_gui.generators import resources
from scfp_gui.generators.provisioning import CATALOGUE_OPTIONS, Provisioning
from scfp_gui.model import Link, Network, Node, replace
from scfp_gui.model.named_amounts import read_named_amounts
from scfp_gui.model.network import PLAIN_FUNCTION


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
_FIXED_COSTS = _field("fixed_cost", "fixed_cost", 0.0)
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
    of_items = [reach for _, reach in _partly_applied(provisioning, network)]
    return of_items + _in_the_catalogue(provisioning, network)


def make_way(provisioning: Provisioning, network: Network) -> Network:
    """Clear each quantity that was given a value and has no gap, so that `apply` sets it everywhere."""
    for target, reach in _partly_applied(provisioning, network):
        if not reach.gaps:
            cleared = {item.id: target.cleared(item) for item in target.items(network)}
            part = "links" if target.on_links else "nodes"
            items = tuple(cleared.get(item.id, item) for item in getattr(network, part))
            network = replace(network, **{part: items})
    for reach in _in_the_catalogue(provisioning, network):
        if not reach.gaps:
            field = CATALOGUE_OPTIONS[reach.option]
            unset = {field: getattr(PLAIN_FUNCTION, field)}
            catalogue = {name: replace(kind, **unset) for name, kind in network.functions.items()}
            network = replace(network, functions=catalogue)
    return network


def _in_the_catalogue(provisioning: Provisioning, network: Network) -> list[Reach]:
    kinds = [network.function_type(name) for name in {*network.function_names, *network.functions}]
    found = []
    for option, field in CATALOGUE_OPTIONS.items():
        gaps = sum(not getattr(kind, field) for kind in kinds)
        if getattr(provisioning, option) is not None and not provisioning.overwrite and gaps < len(kinds):
            found.append(Reach(option, gaps, len(kinds), "function"))
    return found


def _further_resources(provisioning: Provisioning) -> _Target:
    names = read_named_amounts(provisioning.node_resources or "").keys()

    def without_them(node: Node) -> Node:
        kept = {name: amount for name, amount in (node.resources or {}).items() if name not in names}
        return replace(node, resources=kept)

    return _Target(
        ("node_resources",), False, lambda node: names.isdisjoint(node.resources or ()), without_them
    )


def _partly_applied(provisioning: Provisioning, network: Network) -> list[tuple[_Target, Reach]]:
    if provisioning.overwrite:
        return []
    usual = Provisioning()
    has_hosts = any(node.functions for node in resources.servers(network))
    of_hosts = (_POOLS, _FIXED_COSTS, _further_resources(provisioning))
    found = []
    for target in (*_VALUES, *of_hosts, _PLACEMENT) if has_hosts else _VALUES:
        given = [name for name in target.options if getattr(provisioning, name) != getattr(usual, name)]
        items = target.items(network) if given else []
        if target in of_hosts:
            items = [node for node in items if isinstance(node, Node) and node.functions]
        gaps = sum(map(target.is_lacking, items))
        if gaps < len(items):
            found.append((target, Reach(given[0], gaps, len(items), "link" if target.on_links else "node")))
    return found
