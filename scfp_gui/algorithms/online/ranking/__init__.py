"""The node-ranking baselines of virtual network embedding."""

from scfp_gui.algorithms.online.ranking.algorithm import GrcRank, NrmRank

__all__ = ["GrcRank", "NrmRank"]
