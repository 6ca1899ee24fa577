"""The layouts that the user can ask for. They ignore `x` and `y`."""

from typing import Literal

from scfp_gui.engine.arrays import Floats
from scfp_gui.layout.arrays import link_ends, to_scene_size
from scfp_gui.layout.display import display_positions
from scfp_gui.layout.force import force_directed
from scfp_gui.layout.regular import circular, layered
from scfp_gui.model import Network, replace

Layout = Literal["force", "circular", "layered", "geographic"]


def lay_out(network: Network, layout: Layout) -> Floats:
    """Lay a network out anew.

    Args:
        network: A network with at least one node.
        layout: "force", "circular", "layered" or "geographic".

    Returns:
        An array of shape (nodes, 2), about 1000 units across.
    """
    if layout == "geographic":
        nodes = tuple(replace(node, x=None, y=None) for node in network.nodes)
        return display_positions(replace(network, nodes=nodes))
    method = {"force": force_directed, "circular": circular, "layered": layered}[layout]
    return to_scene_size(method(len(network.nodes), link_ends(network)))
