"""The drawing of a network, its loads and the request of the moment."""

from scfp_gui.ui.canvas.widget import Canvas

__all__ = ["Canvas"]
