"""Sweeps: many runs from one spec, with their statistics and figures."""

from scfp_gui.experiments.replay import open_experiment, replay_row
from scfp_gui.experiments.spec import Contender, Spec, load_spec, reproduction_names, reproduction_spec
from scfp_gui.experiments.sweep import run_experiment

__all__ = [
    "Contender",
    "Spec",
    "load_spec",
    "open_experiment",
    "replay_row",
    "reproduction_names",
    "reproduction_spec",
    "run_experiment",
]
