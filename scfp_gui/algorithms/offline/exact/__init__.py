"""`exact`: the optimum, by integer programming."""

from scfp_gui.algorithms.offline.exact.algorithm import Exact, ExactParameters

__all__ = ["Exact", "ExactParameters"]
