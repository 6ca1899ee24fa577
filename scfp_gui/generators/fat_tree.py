"""The k-ary fat-tree of data centres."""

from typing import Annotated, ClassVar

from msgspec import Meta
from typing_extensions import override

from scfp_gui.generators.topology import DRAWING_WIDTH, NODE_SPACING, Topology, join
from scfp_gui.model import InputError, Network, Node


class FatTree(Topology, frozen=True):
    """Switches have capacity 0, which keeps functions and the ends of requests on the hosts."""

    name: ClassVar[str] = "fat-tree"
    title: ClassVar[str] = "Fat-tree"
    summary: ClassVar[str] = "A data centre: k pods of k³/4 hosts in all, under three layers of switches."

    k: Annotated[
        int, Meta(title="Ports (k)", description="Ports on each switch; an even number.", ge=2, le=110)
    ] = 4

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.k % 2:
            raise InputError(f"k must be even, not {self.k}")

    @override
    def size(self) -> tuple[int, int]:
        hosts = self.k**3 // 4
        return hosts + 5 * self.k**2 // 4, 3 * hosts

    @override
    def build(self) -> Network:
        half = self.k // 2
        host_count = self.k * half * half
        width = max(DRAWING_WIDTH, host_count * NODE_SPACING)

        def layer(prefix: str, count: int, depth: int, capacity: float | None) -> list[Node]:
            y = round(depth * width / 6, 1)
            return [
                Node(
                    f"{prefix}{index + 1}", x=round((index + 0.5) * width / count, 1), y=y, capacity=capacity
                )
                for index in range(count)
            ]

        core = layer("core", half * half, 0, 0.0)
        aggregation = layer("agg", self.k * half, 1, 0.0)
        edge = layer("edge", self.k * half, 2, 0.0)
        hosts = layer("h", host_count, 3, None)
        links = []
        for index, switch in enumerate(aggregation):
            pod, place = divmod(index, half)
            links += [join(above, switch) for above in core[place * half : (place + 1) * half]]
            links += [join(switch, below) for below in edge[pod * half : (pod + 1) * half]]
        links += [join(edge[index // half], host) for index, host in enumerate(hosts)]
        return Network((*core, *aggregation, *edge, *hosts), tuple(links))
