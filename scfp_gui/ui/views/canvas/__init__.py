"""The drawing of a network, its loads and the request of the moment.

`Geometry` is a network as arrays, and `Projection` the same in pixels. A `Picture` paints its still
layers to any QPainter; a `Renderer` caches them and paints the `Foreground` of a moment over them.
"""

from scfp_gui.ui.views.canvas.camera import Camera
from scfp_gui.ui.views.canvas.widget import Canvas

__all__ = ["Camera", "Canvas"]
