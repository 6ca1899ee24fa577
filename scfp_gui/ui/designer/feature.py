"""Adding and designing requests."""

from scfp_gui.ui.feature import Feature


class RequestEditing(Feature):
    def attach(self) -> None:
        self.window.document.opened.connect(self.window.runner.forget)
