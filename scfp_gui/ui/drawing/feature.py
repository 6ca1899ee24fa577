"""Drawing the network on the canvas."""

from scfp_gui.ui.feature import Feature


class Drawing(Feature):
    pass
