"""The algorithms, their declarations, and running one on a scenario."""

from scfp_gui.algorithms.algorithm import Algorithm
from scfp_gui.algorithms.online.base import OnlineAlgorithm
from scfp_gui.algorithms.plugins import load_plugin
from scfp_gui.algorithms.registry import algorithm_classes, find_algorithm, register, unregister
from scfp_gui.algorithms.running import Settings, run_algorithm
from scfp_gui.engine.prices import Prices
from scfp_gui.model.parameters import Parameters

__all__ = [
    "Algorithm",
    "OnlineAlgorithm",
    "Parameters",
    "Prices",
    "Settings",
    "algorithm_classes",
    "find_algorithm",
    "load_plugin",
    "register",
    "run_algorithm",
    "unregister",
]
