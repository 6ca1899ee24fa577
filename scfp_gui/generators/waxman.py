"""Connected Waxman graphs with an exact number of links."""

from collections.abc import Sequence
from math import dist, sqrt
from typing import Annotated, ClassVar

from msgspec import Meta
from typing_extensions import override

from scfp_gui.generators.draws import Seed, stream
from scfp_gui.generators.topology import DRAWING_WIDTH, NODE_SPACING, Topology, join, numbered_nodes
from scfp_gui.model import InputError, Network
from scfp_gui.model.distance import fibre_delay

_MAX_NODES = 20_000  # every pair of nodes is weighed


class Waxman(Topology, frozen=True):
    """Nodes fall uniformly on a square. A pair at distance d has the weight exp(−d ÷ (reach × diagonal))."""

    name: ClassVar[str] = "waxman"
    title: ClassVar[str] = "Waxman"
    summary: ClassVar[str] = "A connected random network in which near nodes are more likely to be linked."

    nodes: Annotated[
        int, Meta(title="Nodes", description="Nodes, scattered over a square.", ge=2, le=_MAX_NODES)
    ] = 50
    links: Annotated[
        Annotated[int, Meta(ge=1)] | None,
        Meta(title="Links", description="The exact number of links. If not set, twice the nodes."),
    ] = None
    seed: Seed = 0
    reach: Annotated[
        float,
        Meta(
            title="Reach",
            description="The share of the diagonal over which a link's odds fall by a factor of e.",
            ge=0.001,
            le=100,
        ),
    ] = 0.1

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.links is not None and not self.nodes - 1 <= self.links <= self._pair_count():
            raise InputError(
                f"links must be from {self.nodes - 1:,} to {self._pair_count():,} "
                f"to connect {self.nodes:,} nodes, not {self.links:,}"
            )

    @override
    def size(self) -> tuple[int, int]:
        return self.nodes, self.links or min(2 * self.nodes, self._pair_count())

    @override
    def build(self) -> Network:
        side = max(DRAWING_WIDTH, 2 * NODE_SPACING * sqrt(self.nodes))
        random = stream(self.seed, "positions")
        points = [(side * random.random(), side * random.random()) for _ in range(self.nodes)]
        nodes = numbered_nodes(points)
        pairs = _draw_pairs(points, self.size()[1], self.reach * side * sqrt(2), self.seed)
        links = (join(nodes[a], nodes[b], fibre_delay(dist(points[a], points[b]))) for a, b in pairs)
        return Network(nodes, tuple(links))

    def _pair_count(self) -> int:
        return self.nodes * (self.nodes - 1) // 2


def _draw_pairs(
    points: Sequence[tuple[float, float]], count: int, scale: float, seed: int
) -> list[tuple[int, int]]:
    """Rank the pairs as a weighted draw without replacement would; take the best tree, then the best others.

    Prim's method meets each pair once, so the ranks are drawn as it goes and memory stays linear.
    """
    import numpy as np

    random = np.random.default_rng(seed)
    size = len(points)
    x, y = np.array(points).T
    outside = np.arange(1, size)
    best_rank = np.full(size - 1, np.inf)
    best_pair = np.zeros(size - 1, np.int64)
    leading_ranks = []
    leading_pairs = []
    waiting = 0
    cutoff = np.inf
    chosen: set[int] = set()
    newest = 0
    while len(outside):
        rank = np.hypot(x[outside] - x[newest], y[outside] - y[newest]) / scale
        rank -= random.gumbel(size=len(outside))
        pair = np.minimum(outside, newest) * size + np.maximum(outside, newest)
        leading_ranks.append(rank[rank < cutoff])
        leading_pairs.append(pair[rank < cutoff])
        waiting += len(leading_ranks[-1])
        if waiting > count or len(outside) == 1:
            ranks = np.concatenate(leading_ranks)
            pairs = np.concatenate(leading_pairs)
            order = np.argsort(ranks)[:count]
            leading_ranks = [ranks[order]]
            leading_pairs = [pairs[order]]
            waiting = 0
            cutoff = ranks[order[-1]]
        better = rank < best_rank
        best_rank[better] = rank[better]
        best_pair[better] = pair[better]
        joining = best_rank.argmin()
        chosen.add(int(best_pair[joining]))
        newest = int(outside[joining])
        outside = np.delete(outside, joining)
        best_rank = np.delete(best_rank, joining)
        best_pair = np.delete(best_pair, joining)
    others = [code for code in leading_pairs[0].tolist() if code not in chosen]
    chosen.update(others[: count - len(chosen)])
    return [divmod(code, size) for code in sorted(chosen)]
