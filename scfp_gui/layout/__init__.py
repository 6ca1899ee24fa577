"""Where to draw each node. Nothing here needs Qt, so it can run in a worker."""

from scfp_gui.layout.display import display_positions
from scfp_gui.layout.named import Layout, lay_out

__all__ = ["Layout", "display_positions", "lay_out"]
