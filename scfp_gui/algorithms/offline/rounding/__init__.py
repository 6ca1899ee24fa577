"""`rounding`: Rost and Schmid's randomised rounding."""

from scfp_gui.algorithms.offline.rounding.algorithm import Rounding

__all__ = ["Rounding"]
