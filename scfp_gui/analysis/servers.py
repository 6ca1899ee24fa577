"""What servers run at one moment: their instances, and how full each of their resources is."""

from math import inf
from typing import NamedTuple

import numpy as np

from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.engine.resources import Resources
from scfp_gui.model import Units
from scfp_gui.model.units import Measured
from scfp_gui.model.wording import counted, utilisation_text


class Gauge(NamedTuple):
    """One line about a server: a further resource, or a function's instances. `share` is how full it is."""

    title: str
    text: str
    share: float


def instance_counts(resources: Resources, loads: Floats) -> Ints:
    """Return how many instances run, for each of `resources.instance_keys`."""
    return resources.steps.count(loads[resources.instances], resources.instances).astype(np.int64)


def instances_by_node(resources: Resources, loads: Floats) -> Ints:
    """Return how many instances each node runs, of all functions together."""
    owners = resources.owners[resources.instances]
    counts = np.bincount(owners, instance_counts(resources, loads), len(resources.network.nodes))
    return counts.astype(np.int64)


def instance_changes(timeline: Timeline, cursor: int) -> dict[int, dict[str, int]]:
    """Return, by node and function, how many instances the last event started. Stops are negative."""
    resources = timeline.resources
    if not cursor or not resources.instance_keys:
        return {}
    before, after = (instance_counts(resources, timeline.loads_at(each)) for each in (cursor - 1, cursor))
    changes: dict[int, dict[str, int]] = {}
    for place in np.flatnonzero(after - before).tolist():
        node, function = resources.instance_keys[place]
        changes.setdefault(node, {})[function] = int(after[place] - before[place])
    return changes


def gauges_of(resources: Resources, loads: Floats, node: int, units: Units) -> list[Gauge]:
    """List a server's further resources, and then the functions of which it runs instances."""
    gauges = []
    for resource in _owned(resources, resources.further, node):
        capacity = resources.capacity.item(resource)
        if capacity or loads[resource]:
            text, share = _use(units, resources.dimension(resource), loads.item(resource), capacity)
            gauges.append(Gauge(resources.identify(resource)["resource"], text, share))
    counts = instance_counts(resources, loads)
    for resource in _owned(resources, resources.instances, node):
        if count := counts.item(resource - resources.instances.start):
            share = loads.item(resource) / (count * resources.steps.size.item(resource))
            text = f"{counted(count, 'instance')}, {utilisation_text(share)} busy"
            gauges.append(Gauge(resources.identify(resource)["instances"], text, share))
    return gauges


def _owned(resources: Resources, part: slice, node: int) -> list[int]:
    owned: list[int] = (part.start + np.flatnonzero(resources.owners[part] == node)).tolist()
    return owned


def _use(units: Units, dimension: Measured, load: float, capacity: float) -> tuple[str, float]:
    text = f"{units.text(dimension, load)} of {units.text(dimension, capacity)}"
    if not capacity:
        return text, inf
    return f"{text} ({utilisation_text(load / capacity)})", load / capacity
