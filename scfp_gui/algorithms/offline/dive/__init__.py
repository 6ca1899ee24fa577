"""`dive`: diving in the LP, then annealing."""

from scfp_gui.algorithms.offline.dive.algorithm import Dive, DiveParameters, dive

__all__ = ["Dive", "DiveParameters", "dive"]
