"""Random service graphs."""

from itertools import combinations
from random import Random

from scfp_gui.generators.draws import around, tidy
from scfp_gui.generators.shapes import with_parts
from scfp_gui.model import Flow, Request, replace

_DRAWS = 100  # after which a small chance would keep it drawing for long


def connected_pairs(count: int, chance: float, random: Random) -> list[tuple[int, int]]:
    """Join each two of `count` vertices by a chance, again and again until they are connected.

    If that takes too long, the pieces of the last draw are joined by single edges.
    """
    for _ in range(_DRAWS):
        pairs = [pair for pair in combinations(range(count), 2) if random.random() < chance]
        pieces = _pieces(count, pairs)
        if len(pieces) <= 1:
            return pairs
    joined, *others = pieces
    for piece in others:
        first, second = sorted((random.choice(joined), random.choice(piece)))
        pairs.append((first, second))
        joined += piece
    return sorted(pairs)


def as_random_graph(
    chain: Request, chance: float, bandwidth: float, spread: float, random: Random
) -> Request:
    """Return a chain with random flows between its functions. Those of its endpoints stay."""
    if len(chain.chain) < 2:
        return chain
    stages, flows = chain.parts()
    functions = [stage.id for stage in stages if stage.function]
    outer = [flow for flow in flows if not {flow.source, flow.target} <= set(functions)]
    inner = [
        Flow(functions[first], functions[second], around(random, bandwidth, spread))
        for first, second in connected_pairs(len(functions), chance, random)
    ]
    return with_parts(chain, "graph", stages, (*outer, *inner))


def with_profit_by_size(request: Request, mean_bandwidth: float, mean_load: float) -> Request:
    """Return a request whose profit is its loads and bandwidths, each counted in its mean."""
    stages, flows = request.parts()
    loads = sum(stage.load for stage in stages if stage.function) / (mean_load or 1)
    return replace(
        request, profit=tidy(loads + sum(flow.bandwidth for flow in flows) / (mean_bandwidth or 1))
    )


def _pieces(count: int, pairs: list[tuple[int, int]]) -> list[list[int]]:
    import networkx as nx

    graph = nx.empty_graph(count)
    graph.add_edges_from(pairs)
    return sorted(map(sorted, nx.connected_components(graph)))
