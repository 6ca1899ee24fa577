"""Seeded generators of topologies, capacities and workloads. Each is a set of `Parameters`."""

from scfp_gui.generators.adversary import Adversary
from scfp_gui.generators.breakdowns import Breakdowns
from scfp_gui.generators.congestion_study import CongestionStudy
from scfp_gui.generators.fat_tree import FatTree
from scfp_gui.generators.provisioning import Provisioning
from scfp_gui.generators.regular import FullMesh, Grid, Ring
from scfp_gui.generators.server_room import ServerRoom
from scfp_gui.generators.topology import Topology
from scfp_gui.generators.waxman import Waxman
from scfp_gui.generators.workload import Workload

TOPOLOGIES: dict[str, type[Topology]] = {kind.name: kind for kind in (Waxman, FatTree, Ring, Grid, FullMesh)}

__all__ = [
    "TOPOLOGIES",
    "Adversary",
    "Breakdowns",
    "CongestionStudy",
    "FatTree",
    "FullMesh",
    "Grid",
    "Provisioning",
    "Ring",
    "ServerRoom",
    "Topology",
    "Waxman",
    "Workload",
]
