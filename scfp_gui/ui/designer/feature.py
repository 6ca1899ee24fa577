"""Adding and designing requests."""

from scfp_gui.ui.feature import Feature


class RequestEditing(Feature):
    pass
