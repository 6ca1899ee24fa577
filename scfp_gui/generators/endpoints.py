"""Drawing the source and target of requests."""

from collections.abc import Iterator, Sequence
from random import Random

from scfp_gui.model import Network, Node


def endpoint_pairs(network: Network, candidates: Sequence[Node], random: Random) -> Iterator[tuple[str, str]]:
    """Yield endless pairs of different candidates that links join.

    If there are none, both ends are one node.
    """
    parts = network.connected_parts()
    groups: dict[int, list[str]] = {}
    for node in candidates:
        groups.setdefault(parts[network.node_index[node.id]], []).append(node.id)
    sources = [(group, index) for group in groups.values() if len(group) > 1 for index in range(len(group))]
    while sources:
        group, index = random.choice(sources)
        other = (index + random.randrange(1, len(group))) % len(group)
        yield group[index], group[other]
    while True:
        node = random.choice(candidates)
        yield node.id, node.id
