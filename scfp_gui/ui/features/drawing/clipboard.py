"""Copy and paste through the system's clipboard, so that they work between windows."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from scfp_gui.editing import clipboard
from scfp_gui.model import Network, Scenario
from scfp_gui.model.wording import counted
from scfp_gui.ui.features.drawing.editor import Editor
from scfp_gui.ui.views.canvas.painting import to_qt

MIME_TYPE = "application/x-scfp-network"


class Clipboard:
    """Copies, cuts, pastes and duplicates the selected part of the network."""

    def __init__(self, editor: Editor) -> None:
        self._editor = editor

    def copy(self) -> None:
        """Put the selection on the clipboard, with its nodes' names as the text for other programs."""
        part = self._selected_part()
        data = QMimeData()
        data.setData(MIME_TYPE, clipboard.encode(part))
        data.setText("\n".join(node.name for node in part.nodes))
        QGuiApplication.clipboard().setMimeData(data)
        told = f"Copied {counted(len(part.nodes), 'node')} and {counted(len(part.links), 'link')}."
        self._editor.state.announce(told)

    def cut(self) -> None:
        """Copy the selection, and delete it."""
        self.copy()
        self._editor.delete("cut")

    def paste(self, place: complex | None = None) -> None:
        """Paste around `place`.

        Without one, paste where it was copied if that is in view, or else in the middle.
        """
        data = QGuiApplication.clipboard().mimeData()
        part = None if data is None else clipboard.decode(bytes(data.data(MIME_TYPE).data()))
        if part is None:
            self._editor.state.announce("The clipboard holds no nodes.")
            return
        picture = self._editor.canvas.picture
        middle = clipboard.middle(part)
        if place is None:
            in_view = picture.area.contains(to_qt(picture.to_pixel(middle)))
            place = middle if in_view else picture.view.centre
        self._insert(
            "paste", lambda _: part, self._editor.snap(place - middle), len(part.nodes) + len(part.links)
        )

    def duplicate(self) -> None:
        """Add a copy of the selection beside it, and leave the clipboard alone."""
        nodes = self._editor.selection.nodes
        links = self._editor.selection.links
        self._insert(
            "duplicate", lambda network: clipboard.excerpt(network, nodes, links), 0j, len(nodes) + len(links)
        )

    def _selected_part(self) -> Network:
        selection = self._editor.selection
        return clipboard.excerpt(self._editor.pinned().network, selection.nodes, selection.links)

    def _insert(self, name: str, part_of: Callable[[Network], Network], offset: complex, size: int) -> None:
        editor = self._editor
        points = editor.canvas.picture.geometry.points
        step = editor.grid_step

        def edit(scenario: Scenario) -> Scenario:
            part = part_of(scenario.network)
            first = complex(part.nodes[0].x or 0, part.nodes[0].y or 0)
            return clipboard.paste(scenario, part, _clear_of(points - first, offset, step))

        def show(before: Scenario) -> None:
            editor.select_added(before.network)
            editor.canvas.reveal_selection()

        editor.apply_large(name, edit, show, size)


def _clear_of(taken: NDArray[np.complex128], offset: complex, step: float) -> complex:
    """Step aside from the original and from earlier copies. A node can block only one step."""
    for _ in taken:
        if abs(taken - offset).min() >= step / 2:
            break
        offset += step * (2 + 2j)
    return offset
