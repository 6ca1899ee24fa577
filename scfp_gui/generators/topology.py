"""What the topology generators share."""

from collections.abc import Iterable, Sequence
from typing import ClassVar

from scfp_gui.model import Link, Network, Node
from scfp_gui.model.limits import MAX_LINKS, MAX_NODES, check_count
from scfp_gui.model.parameters import Parameters

DRAWING_WIDTH = 1000.0
NODE_SPACING = 60.0  # a drawing grows past its usual width to keep neighbours this far apart


class Topology(Parameters, frozen=True):
    """Nodes, links and positions. `Provisioning` adds capacities and functions."""

    name: ClassVar[str]
    title: ClassVar[str]
    summary: ClassVar[str]

    def __post_init__(self) -> None:
        super().__post_init__()
        nodes, links = self.size()
        check_count(nodes, MAX_NODES, "nodes")
        check_count(links, MAX_LINKS, "links")

    def size(self) -> tuple[int, int]:
        """Return how many nodes and links `build` will make."""
        raise NotImplementedError

    def build(self) -> Network:
        """Return the network."""
        raise NotImplementedError


def numbered_nodes(points: Iterable[Sequence[float]]) -> tuple[Node, ...]:
    """Return nodes `n1`, `n2`, … at these points."""
    return tuple(Node(f"n{number}", x=round(x, 1), y=round(y, 1)) for number, (x, y) in enumerate(points, 1))


def join(a: Node, b: Node, delay: float = 0.0) -> Link:
    """Return a link between two nodes, named after them."""
    return Link(f"{a.id}-{b.id}", a.id, b.id, delay=delay)
