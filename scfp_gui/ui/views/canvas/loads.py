"""The loads of one moment, as the layers need them."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from scfp_gui.analysis.incidents import incident_at
from scfp_gui.analysis.servers import instances_by_node
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.arrays import Flags, Floats, Ints
from scfp_gui.engine.outage import Outage
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.tolerance import CAPACITY_TOLERANCE
from scfp_gui.model import Decision, Network

DUST = 1e-9  # of the largest among some prices: less than this comes of rounding


class Incident(NamedTuple):
    """What failures add to a moment: what is down, a caption, and the links that requests have moved to."""

    outage: Outage | None
    caption: tuple[str, str] | None = None
    detours: tuple[int, ...] = ()

    @staticmethod
    def at(timeline: Timeline, cursor: int, network: Network | None = None) -> "Incident | None":
        """Return that of a cursor, with names from `network`. None if the scenario has no failures."""
        if not timeline.scenario.failures:
            return None
        index = timeline.scenario.network.link_index
        detours: set[str] = set()
        for request in timeline.hit.get(cursor - 1, ()):
            before, after = (_links(timeline.embedding_at(request, each)) for each in (cursor - 1, cursor))
            detours |= after - before
        links = tuple(sorted(index[link] for link in detours))
        return Incident(timeline.outage_at(cursor), incident_at(timeline, cursor, network), links)


def _links(embedding: Decision | None) -> set[str]:
    return {link for route in (embedding and embedding.routes) or () for link in route.links}


class Loads:
    """Holds `amounts` and `utilisation` (load ÷ capacity; 0 if unlimited) by resource.

    If they `are_peaks`, each is the highest of a run, and they need not be of one moment.
    """

    are_peaks = False
    incident: Incident | None = None

    def __init__(
        self, resources: Resources, amounts: Floats, are_peaks: bool = False, incident: Incident | None = None
    ) -> None:
        self.incident = incident
        self.are_peaks = are_peaks
        self.resources = resources
        self.amounts: Floats = amounts
        with np.errstate(divide="ignore", invalid="ignore"):
            self.utilisation: Floats = np.where(self.amounts > 0, self.amounts / resources.capacity, 0.0)

    @cached_property
    def node_utilisation(self) -> Floats:
        """For each node, the fullest of all that it has, since any of that can turn a request away."""
        return self.resources.node_utilisation(self.utilisation)

    @cached_property
    def instances(self) -> Ints | None:
        """For each node, how many instances it runs; None if no function has any."""
        return instances_by_node(self.resources, self.amounts) if self.resources.instance_keys else None


def is_overloaded(utilisation: Floats) -> Flags:
    """Tell which utilisations are above 1 by more than rounding."""
    return utilisation > 1 + CAPACITY_TOLERANCE
