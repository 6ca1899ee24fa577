"""The linear relaxation, by column generation. HiGHS and SciPy are loaded when one is first solved."""

from scfp_gui.algorithms.lp.bound import relax
from scfp_gui.algorithms.lp.relaxation import Relaxation, Weighted

__all__ = ["Relaxation", "Weighted", "relax"]
