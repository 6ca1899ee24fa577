"""Drawing without a mouse."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QKeyEvent

from scfp_gui.editing import arrange
from scfp_gui.layout.arrays import sunflower
from scfp_gui.ui.features.drawing.editor import Editor
from scfp_gui.ui.views.canvas.tool import Modifiers

_ARROWS: dict[int, complex] = {
    Qt.Key.Key_Left: -1,
    Qt.Key.Key_Right: 1,
    Qt.Key.Key_Up: -1j,
    Qt.Key.Key_Down: 1j,
}
# In pixels.
_NUDGE = 2.0
_NEW_NODE_GAP = 80.0
_LONG_NUDGE = 10


class Keys(QObject):
    """The keys that act only while the canvas has the focus, and the actions that stand in for the mouse."""

    def __init__(self, editor: Editor, put_tool_down: Callable[[], Callable[[], None] | None]) -> None:
        super().__init__(editor.canvas)
        self._editor = editor
        self._selection = editor.selection
        self._put_tool_down = put_tool_down
        self._order: list[str] = []  # The selected nodes, the latest last.
        self._nudged: object = None  # The scenario that the last nudge made.
        self._selection.changed.connect(self._follow_selection)

    def action(self, event: QKeyEvent) -> Callable[[], None] | None:
        """Return what a key does now, or None to leave it to the window's shortcuts."""
        if event.key() == Qt.Key.Key_Escape:
            if len(self._selection):
                return self._selection.clear
            return self._put_tool_down()
        if event.key() == Qt.Key.Key_Backspace and len(self._selection):
            return self._editor.delete
        direction = _ARROWS.get(event.key())
        modifiers = event.modifiers() & ~Modifiers.KeypadModifier
        if direction is None or modifiers & Modifiers.ControlModifier or not self._editor.ready:
            return None
        shift = bool(modifiers & Modifiers.ShiftModifier)
        if modifiers & Modifiers.AltModifier:
            return partial(self._go, direction, shift)
        if not self._selection.nodes:
            return None
        return partial(self._nudge, direction * (_LONG_NUDGE if shift else 1), event.isAutoRepeat())

    def add_node(self) -> None:
        """Add a node on the free spot nearest to the latest node selected, or to the middle of the view."""
        picture = self._editor.canvas.picture
        around = picture.to_pixel(self._editor.places()[self._order[-1]]) if self._order else picture.middle
        spots = around + sunflower(60) @ (1, 1j) * _NEW_NODE_GAP
        inner = picture.area.adjusted(24, 24, -24, -48)

        def room_at(spot: complex) -> float:
            if not inner.contains(spot.real, spot.imag):
                return 0.0
            return float(np.abs(picture.projection.points - spot).min(initial=0.9 * _NEW_NODE_GAP))

        self._editor.add_node(picture.to_scene(max(spots.tolist(), key=room_at)))
        self._show()

    def link_selected(self) -> None:
        """Add links along a path through the nodes, in the order that they were selected."""
        last = self._order[-1]
        self._editor.add_links(list(pairwise(self._order)))
        self._selection.select([last])

    def select_next(self, step: int) -> None:
        """Select the node that is `step` places on in the network's order, going round at the ends."""
        network = self._editor.network
        index = network.node_index[self._order[-1]] + step if self._order else min(step, 0)
        self._selection.select([network.nodes[index % len(network.nodes)].id])
        self._show()

    def _show(self) -> None:
        self._editor.canvas.reveal_selection()
        self._editor.canvas.setFocus()

    def _go(self, direction: complex, adding: bool) -> None:
        """Select the nearest node that way, favouring those straight ahead."""
        picture = self._editor.canvas.picture
        nodes = self._editor.network.nodes
        points = picture.projection.points
        if self._order:
            ahead = (points - points[self._editor.network.node_index[self._order[-1]]]) / direction
            costs = np.where(ahead.real > 0, ahead.real + 2 * np.abs(ahead.imag), np.inf)
        else:
            costs = np.abs(points - picture.middle)
        if np.isfinite(costs).any():
            found = nodes[int(costs.argmin())].id
            self._selection.select({found, *(self._selection.nodes if adding else ())})
            self._order.sort(key=lambda node: node == found)
            self._show()

    def _nudge(self, steps: complex, held: bool) -> None:
        editor = self._editor
        document = self._editor.state.document
        places = editor.selected_places()
        step = editor.grid_step if editor.snapping else _NUDGE / editor.canvas.picture.view.scale
        lead = places[self._order[-1]]
        target = arrange.shifted(places, editor.snap(lead + steps * step) - lead)
        if held and document.scenario is self._nudged:
            document.history.undo()  # A key held down is one gesture, so its step is replaced.
        self._nudged = document.scenario if editor.move("move", target) else None

    def _follow_selection(self) -> None:
        nodes = self._selection.nodes
        kept = [node for node in self._order if node in nodes]
        self._order = kept + sorted(nodes.difference(kept), key=self._editor.network.node_index.__getitem__)
