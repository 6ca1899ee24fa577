"""Drawing the source and target of requests."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate
from random import Random

from scfp_gui.generators import resources
from scfp_gui.model import Network, Node


def endpoint_pairs(network: Network, candidates: Sequence[Node], random: Random) -> Iterator[tuple[str, str]]:
    """Yield endless pairs of different candidates that links join.

    If there are none, both ends are one node.
    """
    groups = _joined_groups(network, candidates)
    sources = [(group, index) for group in groups for index in range(len(group))]
    while sources:
        group, index = random.choice(sources)
        other = (index + random.randrange(1, len(group))) % len(group)
        yield group[index], group[other]
    while True:
        node = random.choice(candidates)
        yield node.id, node.id


def gravity_pairs(network: Network, candidates: Sequence[Node], random: Random) -> Iterator[tuple[str, str]]:
    """Yield pairs as `endpoint_pairs` does, each as often as the product of its ends' masses.

    A node's mass is the capacity of its links. An unlimited link counts as a typical one.
    """
    usual = resources.typical((link.capacity for link in network.links), resources.USUAL_LINK_CAPACITY)
    mass: dict[str, float] = defaultdict(float)
    for link in network.links:
        for end in (link.source, link.target):
            mass[end] += usual if link.capacity is None else link.capacity
    groups = _joined_groups(network, [node for node in candidates if mass[node.id] > 0])
    if not groups:
        yield from endpoint_pairs(network, candidates, random)
    sources = []
    weights = []
    for group in groups:
        sums = list(accumulate(mass[node] for node in group))
        for index, node in enumerate(group):
            sources.append((group, sums, index))
            weights.append(mass[node] * (sums[-1] - mass[node]))
    total_weights = list(accumulate(weights))
    while True:
        ((group, sums, index),) = random.choices(sources, cum_weights=total_weights)
        yield group[index], group[_draw_another(sums, index, random)]


def _draw_another(sums: list[float], index: int, random: Random) -> int:
    """Draw any index but this one, by the weights whose running sums are given."""
    before = sums[index - 1] if index else 0.0
    after = sums[-1] - sums[index]
    place = random.random() * (before + after)
    if place < before or index == len(sums) - 1:
        return bisect(sums, place, hi=index - 1)
    return bisect(sums, sums[index] + place - before, lo=index + 1, hi=len(sums) - 1)


def _joined_groups(network: Network, candidates: Sequence[Node]) -> list[list[str]]:
    """Return the ids of the candidates in each connected part that has two or more."""
    parts = network.connected_parts()
    groups: dict[int, list[str]] = {}
    for node in candidates:
        groups.setdefault(parts[network.node_index[node.id]], []).append(node.id)
    return [group for group in groups.values() if len(group) > 1]
