"""Editing the values of nodes and links, and listing problems."""

from scfp_gui.ui.feature import Feature


class Inspection(Feature):
    pass
