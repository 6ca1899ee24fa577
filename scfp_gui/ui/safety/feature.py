"""Keeping work and habits: autosave, recent files and the layout of the window."""

from scfp_gui.ui.feature import Feature


class Safety(Feature):
    pass
