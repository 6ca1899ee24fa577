"""The text fields that open over the canvas: a node's label, and the search for a node."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit
from typing_extensions import override

from scfp_gui.model import Node
from scfp_gui.ui.features.drawing.editor import Editor
from scfp_gui.ui.widgets.labels import named

_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class _Field(QLineEdit):
    """A line of text over the canvas. Enter or a click elsewhere accepts; Esc does not."""

    def __init__(self, editor: Editor, name: str, title: str) -> None:
        super().__init__(editor.canvas)
        self._editor = editor
        named(self, name).setAccessibleName(title)
        self.hide()
        editor.state.document.opened.connect(self.hide)

    @override
    def event(self, event: QEvent) -> bool:
        overriding = event.type() == QEvent.Type.ShortcutOverride
        if overriding and isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            event.accept()
            return True
        return super().event(event)

    @override
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (*_ENTER, Qt.Key.Key_Escape):
            self.hide()
            self._editor.canvas.setFocus()
            if event.key() in _ENTER:
                self._accept()
        else:
            super().keyPressEvent(event)
            event.accept()  # Or the canvas would nudge with the arrows that a line of text has no use for.

    @override
    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if self.isVisible() and event.reason() != Qt.FocusReason.PopupFocusReason:
            self.hide()
            self._accept()

    def _open(self, x: float, y: float, width: int) -> None:
        canvas = self._editor.canvas
        height = self.sizeHint().height()
        left = min(round(x), canvas.width() - width)
        top = min(round(y), canvas.height() - height)
        self.setGeometry(max(left, 0), max(top, 0), width, height)
        self.show()
        self.setFocus()
        self.selectAll()

    def _accept(self) -> None: ...


class LabelField(_Field):
    """Edits a node's label in place."""

    def __init__(self, editor: Editor) -> None:
        super().__init__(editor, "label_field", "Node label")
        self._node = ""

    def open(self) -> None:
        """Open the field under the one selected node."""
        (self._node,) = self._editor.selection.nodes
        self._editor.canvas.reveal_selection()
        self.setText(self._editor.network.node(self._node).name)
        place = self._editor.canvas.node_position(self._node)
        self._open(place.x() - 75, place.y() + 16, 150)

    def _accept(self) -> None:
        if self.isModified():
            self._editor.relabel(self._node, self.text())


class FindField(_Field):
    """Selects the best match as one types. Up and Down try the others; Shift+Enter adds to the selection."""

    def __init__(self, editor: Editor) -> None:
        super().__init__(editor, "find_field", "Find a node")
        self.setPlaceholderText("Find a node by name or id")
        self._matches: list[Node] = []
        self._rank = 0
        self._earlier: frozenset[str] = frozenset()
        self.textEdited.connect(self._search)

    def open(self) -> None:
        """Open the empty field in the canvas's corner."""
        self.clear()
        self._matches = []
        self._earlier = self._editor.selection.nodes
        self._open(self._editor.canvas.width() - 230, 8, 220)

    @override
    def keyPressEvent(self, event: QKeyEvent) -> None:
        selection = self._editor.selection
        if event.key() in (Qt.Key.Key_Down, Qt.Key.Key_Up):
            self._show_match(self._rank + (1 if event.key() == Qt.Key.Key_Down else -1))
            return
        if event.key() in _ENTER and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            found = selection.nodes
            selection.select(self._earlier)  # First, so that the match is the latest selected.
            selection.select(self._earlier | found)
        super().keyPressEvent(event)

    def _search(self, text: str) -> None:
        wanted = text.strip().casefold()

        def rank(node: Node) -> tuple[bool, bool, bool]:
            name = node.name.casefold()
            return name != wanted, node.id.casefold() != wanted, not name.startswith(wanted)

        nodes = self._editor.network.nodes if wanted else ()
        found = (node for node in nodes if wanted in node.name.casefold() or wanted in node.id.casefold())
        self._matches = sorted(found, key=rank)
        self._show_match(0)

    def _show_match(self, rank: int) -> None:
        announce = self._editor.state.announce
        if self._matches:
            self._rank = rank % len(self._matches)
            node = self._matches[self._rank]
            self._editor.selection.select([node.id], reveal=True)
            announce(f"{node.name}: match {self._rank + 1:,} of {len(self._matches):,}.")
        else:
            self._editor.selection.select(self._earlier)
            announce("No node has that name." if self.text().strip() else "")
