"""Cutting a service graph into bridges and cycles that share no flow: a spanning cactus."""

from math import prod
from typing import NamedTuple

from scfp_gui.engine.task import Task

_FEW_PLACEMENTS = 4096


class Block(NamedTuple):
    """A walk of `flows` through `stages` that ends at the block's top, the stage nearest the root.

    A cycle starts at its top too.
    """

    stages: tuple[int, ...]
    flows: tuple[int, ...]

    @property
    def top(self) -> int:
        """The stage from which the block hangs."""
        return self.stages[-1]

    @property
    def is_cycle(self) -> bool:
        """Whether it is a cycle, and not a path of bridges."""
        return self.stages[0] == self.top


class Cactus(NamedTuple):
    """Blocks from the leaves to the root, and the `loose` flows that would put a flow on two cycles."""

    root: int
    blocks: list[Block]
    loose: list[int]


def needs_annealing(task: Task) -> bool:
    """Tell whether a graph is denser than a cactus, or must keep more stages apart than its flows join."""
    if task.separate == "all" and sum(stage.function is not None for stage in task.stages) > 2:
        return True
    return len(task.flows) > len(task.stages) and bool(spanning_cactus(task).loose)


def has_few_placements(task: Task) -> bool:
    """Tell whether its stages can be placed in so few ways that branching may well get through them."""
    return prod(map(len, task.sites)) <= _FEW_PLACEMENTS


def spanning_cactus(task: Task, has_cycles: bool = True) -> Cactus:
    """Cut a graph into a cactus's blocks, or else a tree's, and loose flows.

    Wide flows are kept first, since the loose ones have no say in where stages go.
    """
    unused = sorted(range(len(task.flows)), key=lambda flow: -task.flows[flow].bandwidth)
    # A cycle is swept once for each site of its top, so the root should have few.
    root = min(range(len(task.stages)), key=lambda stage: len(task.sites[stage]))
    to_root = {root: [root]}
    flow_up: dict[int, int] = {}
    while len(to_root) < len(task.stages):
        flow = next(f for f in unused if (task.ends[f][0] in to_root) != (task.ends[f][1] in to_root))
        child, parent = sorted(task.ends[flow], key=lambda stage: stage in to_root)
        to_root[child] = [child, *to_root[parent]]
        flow_up[child] = flow
        unused.remove(flow)

    blocks = []
    loose = []
    bridged = set(flow_up)
    for flow in unused:
        one, other = (to_root[end] for end in task.ends[flow])
        top = next(stage for stage in one if stage in other)
        down = one[: one.index(top)][::-1]
        up = other[: other.index(top)]
        if has_cycles and bridged.issuperset(down + up):
            bridged.difference_update(down + up)
            flows = (*(flow_up[stage] for stage in down), flow, *(flow_up[stage] for stage in up))
            blocks.append(Block((top, *down, *up, top), flows))
        else:
            loose.append(flow)
    blocks += [Block((stage, to_root[stage][1]), (flow_up[stage],)) for stage in sorted(bridged)]
    blocks.sort(key=lambda block: -len(to_root[block.top]))
    return Cactus(root, blocks, loose)
