"""Moving the keyboard's focus from panel to panel."""

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QApplication, QPushButton, QWidget

from scfp_gui.ui.state.document import Document
from scfp_gui.ui.views.frame.places import Places


class FocusKeeper(QObject):
    """Gives the canvas the focus when a file opens, and when the button that has it goes grey or away.

    Qt would pass it to the next field, where keys meant for the canvas would edit some value.
    """

    def __init__(self, window: QWidget, canvas: QWidget, document: Document) -> None:
        super().__init__(window)
        self._canvas = canvas
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow)
        document.opened.connect(self._return_to_canvas)

    def _follow(self, old: QWidget | None, new: QWidget | None) -> None:
        if not isinstance(old, QPushButton) or new is None:
            return
        is_usable = old.isEnabled() and old.isVisible()
        if not is_usable and old.window() is new.window() is self.parent():
            self._return_to_canvas()

    def _return_to_canvas(self) -> None:
        self._canvas.setFocus()


def focus_panel(canvas: QWidget, places: Places, step: int) -> None:
    """Go `step` places round the canvas and the open panels, raising one that is behind a tab."""
    panels = [canvas, *(dock for dock in places.docks.values() if not dock.isHidden())]
    focused = places.focused_widget()
    here = next((n for n, panel in enumerate(panels) if focused and panel.isAncestorOf(focused)), 0)
    for distance in range(1, len(panels) + 1):
        panel = panels[(here + step * distance) % len(panels)]
        if panel is canvas:
            panel.setFocus(Qt.FocusReason.TabFocusReason)
            return
        targets = (each for each in panel.findChildren(QWidget) if _takes_focus(each, panel))
        if target := next(targets, None):
            panel.raise_()
            target.setFocus(Qt.FocusReason.TabFocusReason)
            return


def _takes_focus(widget: QWidget, panel: QWidget) -> bool:
    by_tab = bool(widget.focusPolicy() & Qt.FocusPolicy.TabFocus)
    return by_tab and widget.isEnabled() and widget.isVisibleTo(panel) and not widget.isWindow()
