"""The changes that a user may ask for on import: merging parallel links and filling missing capacities."""

from collections.abc import Callable, Sequence
from statistics import median
from typing import TypeVar

from scfp_gui.formats.options import ImportOptions
from scfp_gui.model import Link, Network, Node, replace
from scfp_gui.model.amounts import amount_text
from scfp_gui.model.wording import counted

Item = TypeVar("Item", Link, Node)


def adjust(network: Network, options: ImportOptions) -> tuple[Network, list[str]]:
    """Return the changed network, and notes.

    Filling comes first, so that a merged link counts each of its parts.
    """
    notes: list[str] = []
    links = _filled(network.links, "link", options, options.link_capacity, notes)
    nodes = _filled(network.nodes, "node", options, options.node_capacity, notes)
    if options.merge_parallel:
        merged = _merged(links, network.directed)
        if len(merged) < len(links):
            notes.append(
                f"Merged away {counted(len(links) - len(merged), 'parallel link')}: capacities are added, "
                "and the largest cost and delay are kept."
            )
        links = merged
    return (replace(network, nodes=nodes, links=links) if notes else network), notes


def _filled(
    items: tuple[Item, ...], kind: str, options: ImportOptions, constant: float | None, notes: list[str]
) -> tuple[Item, ...]:
    ways: dict[str, Callable[[Item], float | None]] = {}
    if options.fill == "module":
        ways["their largest module"] = lambda item: _largest_module(item.extra)
    if options.fill == "median" and (known := [item.capacity for item in items if item.capacity]):
        middle = median(known)
        ways[f"the median, {amount_text(middle)}"] = lambda item: middle
    if constant is not None:
        ways[amount_text(constant)] = lambda item: constant
    for words, way in ways.items():
        filled = {
            item.id: value for item in items if item.capacity is None and (value := way(item)) is not None
        }
        if filled:
            items = tuple(
                replace(item, capacity=filled[item.id]) if item.id in filled else item for item in items
            )
            notes.append(f"Filled in the capacity of {counted(len(filled), kind)} with {words}.")
    return items


def _largest_module(extra: dict[str, object] | None) -> float | None:
    sizes = (extra or {}).get("module_capacities")
    return (
        max((size for size in sizes if isinstance(size, float)), default=None)
        if isinstance(sizes, list)
        else None
    )


def _merged(links: Sequence[Link], directed: bool) -> tuple[Link, ...]:
    bundles: dict[tuple[str, ...], list[Link]] = {}
    for link in links:
        ends = (link.source, link.target)
        bundles.setdefault(ends if directed else tuple(sorted(ends)), []).append(link)
    return tuple(map(_as_one, bundles.values()))


def _as_one(bundle: list[Link]) -> Link:
    known = [link.capacity for link in bundle if link.capacity is not None]
    return replace(
        bundle[0],
        capacity=sum(known) if len(known) == len(bundle) else None,
        cost=max(link.cost for link in bundle),
        delay=max(link.delay for link in bundle),
    )
