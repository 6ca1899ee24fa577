"""Where to draw each node. Nothing here needs Qt, so it can run in a worker."""

from scfp_gui.layout.display import display_positions

__all__ = ["display_positions"]
