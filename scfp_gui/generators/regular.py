"""Rings, grids and full meshes."""

from itertools import combinations
from math import cos, sin, tau
from typing import Annotated, ClassVar

from msgspec import Meta
from typing_extensions import override

from scfp_gui.generators.topology import DRAWING_WIDTH, NODE_SPACING, Topology, join, numbered_nodes
from scfp_gui.model import Network, Node
from scfp_gui.model.limits import MAX_NODES


class Ring(Topology, frozen=True):
    """Nodes on a circle, each linked to its two neighbours."""

    name: ClassVar[str] = "ring"
    title: ClassVar[str] = "Ring"
    summary: ClassVar[str] = "Each node is linked to its two neighbours, as in a metro network."

    nodes: Annotated[int, Meta(title="Nodes", description="Nodes on the ring.", ge=3, le=MAX_NODES)] = 12

    @override
    def size(self) -> tuple[int, int]:
        return self.nodes, self.nodes

    @override
    def build(self) -> Network:
        nodes = _on_a_circle(self.nodes)
        return Network(nodes, tuple(map(join, nodes, nodes[1:] + nodes[:1])))


class FullMesh(Topology, frozen=True):
    """Nodes that are each linked to every other."""

    name: ClassVar[str] = "full-mesh"
    title: ClassVar[str] = "Full mesh"
    summary: ClassVar[str] = "Every node is linked to every other."

    nodes: Annotated[int, Meta(title="Nodes", description="Nodes in the mesh.", ge=2, le=MAX_NODES)] = 8

    @override
    def size(self) -> tuple[int, int]:
        return self.nodes, self.nodes * (self.nodes - 1) // 2

    @override
    def build(self) -> Network:
        nodes = _on_a_circle(self.nodes)
        return Network(nodes, tuple(join(a, b) for a, b in combinations(nodes, 2)))


class Grid(Topology, frozen=True):
    """Nodes in rows and columns."""

    name: ClassVar[str] = "grid"
    title: ClassVar[str] = "Grid"
    summary: ClassVar[str] = "Rows and columns, with each node linked to those beside, above and below it."

    rows: Annotated[int, Meta(title="Rows", description="Nodes from top to bottom.", ge=1, le=MAX_NODES)] = 5
    columns: Annotated[
        int, Meta(title="Columns", description="Nodes from left to right.", ge=1, le=MAX_NODES)
    ] = 6

    @override
    def size(self) -> tuple[int, int]:
        nodes = self.rows * self.columns
        return nodes, 2 * nodes - self.rows - self.columns

    @override
    def build(self) -> Network:
        width = self.columns
        step = max(DRAWING_WIDTH / max(self.rows - 1, width - 1, 1), NODE_SPACING)
        nodes = numbered_nodes((x * step, y * step) for y in range(self.rows) for x in range(width))
        across = [join(nodes[index - 1], nodes[index]) for index in range(len(nodes)) if index % width]
        return Network(nodes, (*across, *map(join, nodes, nodes[width:])))


def _on_a_circle(count: int) -> tuple[Node, ...]:
    """Place nodes clockwise from the top."""
    radius = max(DRAWING_WIDTH / 2, count * NODE_SPACING / tau)
    angles = (tau * index / count for index in range(count))
    return numbered_nodes((radius * (1 + sin(angle)), radius * (1 - cos(angle))) for angle in angles)
