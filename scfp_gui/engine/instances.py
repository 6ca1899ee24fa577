"""What whole instances take of their nodes.

A footprint puts a function's own load on its node, as if instances came in any size. That keeps footprints
additive, and every LP over them a relaxation. Whoever keeps loads rounds up with the functions here.
"""

from typing import NamedTuple

import numpy as np

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.outage import Outage
from scfp_gui.engine.resources import Resources

_ROUNDING = 1e-14  # of a sum, once its own terms are taken from it again


class Occupancy(NamedTuple):
    """The `loads` that a request would join, with a row for each moment of its stay, and their `ceiling`.

    Room alone does not tell whether a load fits an instance that is running already, or what is down.
    """

    loads: Floats
    ceiling: Floats
    outage: Outage | None = None

    def overloads(self, resources: Resources, used: Ints, amounts: Floats) -> Ints:
        """Return the resources that a footprint would take past their ceiling at some moment."""
        added = taken(resources, used, amounts, self.loads)
        is_over = (added > 0) & (self.loads[:, used] + added > self.ceiling[used])
        return used[is_over.any(axis=0)]


def taken(resources: Resources, used: Ints, amounts: Floats, loads: Floats, sign: int = 1) -> Floats:
    """Return a footprint's amounts with, for each node, the instances that start in place of their load.

    `loads` are those before it, with a row for each moment or as one row. With a `sign` of −1, it gives what
    is freed when the footprint leaves.
    """
    instances = resources.instances
    if instances.start == instances.stop:
        return amounts
    places = np.flatnonzero((instances.start <= used) & (used < instances.stop))
    groups = used[places]
    steps = resources.steps
    before = loads[..., groups]
    started = sign * (steps.count(before + sign * amounts[places], groups) - steps.count(before, groups))
    on_node = (resources.nodes.start + resources.owners[groups])[:, np.newaxis] == used
    in_instances: Floats = (started * steps.size[groups]) @ on_node
    return without_instances(resources, used, amounts) + in_instances


def without_instances(resources: Resources, used: Ints, amounts: Floats) -> Floats:
    """Return a footprint's amounts, less the load that reaches each node only through instances."""
    is_group = (resources.instances.start <= used) & (used < resources.instances.stop)
    on_node = (resources.nodes.start + resources.owners[used[is_group]])[:, np.newaxis] == used
    rest = amounts - amounts[is_group] @ on_node
    return np.where(rest > _ROUNDING * amounts, rest, 0.0)


def with_whole_instances(resources: Resources, loads: Floats) -> Floats:
    """Return a sum of footprints, with each node's load raised by the idle part of its instances."""
    instances = resources.instances
    if instances.start == instances.stop:
        return loads
    steps = resources.steps
    idle = steps.count(loads[instances], instances) * steps.size[instances] - loads[instances]
    whole: Floats = loads + np.bincount(resources.nodes.start + resources.owners[instances], idle, len(loads))
    return whole
