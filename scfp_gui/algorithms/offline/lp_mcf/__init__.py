"""`lp-mcf`: the LP, then min-cost flow."""

from scfp_gui.algorithms.offline.lp_mcf.algorithm import LpMcf

__all__ = ["LpMcf"]
