"""The algorithms, their declarations, and running one on a scenario."""

from scfp_gui.algorithms.algorithm import Algorithm
from scfp_gui.algorithms.online.base import OnlineAlgorithm
from scfp_gui.algorithms.registry import algorithm_classes, find_algorithm, register, unregister
from scfp_gui.algorithms.running import Settings, run_algorithm

__all__ = [
    "Algorithm",
    "OnlineAlgorithm",
    "Settings",
    "algorithm_classes",
    "find_algorithm",
    "register",
    "run_algorithm",
    "unregister",
]
