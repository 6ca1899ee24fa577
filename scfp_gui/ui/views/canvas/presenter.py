"""Keeps the canvas showing the scenario at the cursor."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from PySide6.QtCore import QObject, QTimer

from scfp_gui.engine.arrays import Floats
from scfp_gui.layout import display_positions
from scfp_gui.model import Network, Node
from scfp_gui.ui.jobs.workers import Workers
from scfp_gui.ui.state.moment import Moment
from scfp_gui.ui.state.playback import Attention
from scfp_gui.ui.views.canvas import Canvas
from scfp_gui.ui.views.canvas.findings import finding_of
from scfp_gui.ui.views.canvas.foreground import DIMMINGS
from scfp_gui.ui.views.canvas.loads import Incident, Loads
from scfp_gui.ui.views.canvas.overlay import Overlay
from scfp_gui.ui.views.canvas.picking_out import picked_out

_NO_NETWORK = (
    "No network yet.\nPress N and click to draw one, open a file (Ctrl+O),\n"
    "or choose Network ▸ Generate network."
)


@dataclass(frozen=True)
class _Drawing:
    """A network with its nodes' positions.

    Drawings of one `series` are edits of each other, and the view stays still between them.
    """

    network: Network
    positions: Floats
    series: object


class CanvasPresenter(QObject):
    """Lays each network out, and gives the canvas the moment's loads and request."""

    def __init__(self, canvas: Canvas, moment: Moment, workers: Workers) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._moment = moment
        self._workers = workers
        self._wanted: Network | None = None
        self._drawn: Network | None = None
        self._overlay: Overlay | None = None
        self._lent: Loads | None = None
        self._borrower: object = None
        self._last = _Drawing(Network(), np.zeros((0, 2)), object())
        # By the network's identity, so that undo and redo need no layout.
        self._drawings: dict[int, _Drawing] = {}
        # The old drawing stays for a moment, so that a quick layout neither flickers nor resets the view.
        self._patience = QTimer(self, singleShot=True, interval=150)
        self._patience.timeout.connect(self._show_wait)
        moment.moved.connect(self._show_loads)
        moment.selected.connect(self._show_request)
        moment.pointed.connect(self._show_request)
        moment.paced.connect(self._show_request)
        moment.explained.connect(self._show_request)

    def show_overlay(self, overlay: Overlay | None) -> None:
        """Show prices in place of the loads. Whoever gives them takes them back when the problem changes."""
        self._overlay = overlay
        self._show_overlay()

    def lend(self, borrower: object, loads: Loads | None) -> None:
        """Show a panel's own loads or overlay in place of all others, until it gives None.

        It must do so when the problem changes.
        """
        if loads is not self._lent and (loads is not None or borrower is self._borrower):
            self._borrower = borrower
            self._lent = loads
            self._show_overlay()
            self._show_loads()

    def _show_overlay(self) -> None:
        overlay = self._overlay if self._lent is None else self._lent
        self._canvas.show_overlay(
            overlay if isinstance(overlay, Overlay) and self._drawn is not None else None
        )

    def places(self) -> dict[str, complex]:
        """Return where each node is drawn, as x + iy."""
        return dict(
            zip(self._last.network.node_index, (self._last.positions @ (1, 1j)).tolist(), strict=True)
        )

    def shows(self, network: Network) -> bool:
        """Tell whether this very network is on the canvas, and not still being laid out."""
        return network is self._drawn

    def expect_edit(self, network: Network) -> None:
        """Get ready to show, at once and in the same view, an edit whose nodes all have x and y."""
        self._drawings[id(network)] = _Drawing(network, display_positions(network), self._last.series)

    def expect_same_places(self, network: Network) -> None:
        """Get ready to show at once an edit that adds, removes and moves no node."""
        self._drawings[id(network)] = _Drawing(network, self._last.positions, self._last.series)

    def start_afresh(self) -> None:
        """Forget the history of the last file, and fit the view."""
        self._drawings = {key: each for key, each in self._drawings.items() if each.network is self._wanted}
        self._canvas.fit()

    def _lay_out(self, network: Network) -> None:
        self._wanted = network
        self._drawn = None
        self._workers.cancel("layout")
        is_edit = _shares_parts(network, self._last.network)
        series = self._last.series if is_edit else object()
        if known := self._drawings.get(id(network)):
            self._draw(known.network, known.series, known.positions)
        elif not network.nodes:
            self._draw(network, series, np.zeros((0, 2)))
        elif is_edit and (positions := _carried_over(self._last, network)) is not None:
            self._draw(network, series, positions)
        else:
            self._canvas.clear_request()
            self._canvas.clear_loads()
            self._patience.start()
            draw = partial(self._draw, network, series)
            self._workers.start("layout", "Laying out", lambda _: display_positions(network), draw)

    def _show_wait(self) -> None:
        self._canvas.set_network(Network(), np.zeros((0, 2)))
        self._canvas.set_message("Laying out the network…")

    def _draw(self, network: Network, series: object, positions: Floats) -> None:
        self._patience.stop()
        blanked = self._canvas.picture.geometry.network is not self._last.network
        keep_view = series is self._last.series and not blanked
        self._drawn = network
        self._last = _Drawing(network, positions, series)
        self._drawings[id(network)] = self._last
        self._canvas.abandon_gesture()
        self._canvas.set_network(network, positions, keep_view)
        self._canvas.set_message(_NO_NETWORK)
        self._show_overlay()
        self._show_loads()
        self._show_request()

    def _show_loads(self) -> None:
        moment = self._moment
        network = moment.scenario.network
        timeline = moment.timeline
        if network is not self._wanted:
            self._lay_out(network)
        elif network is self._drawn and (lent := self._lent) and not isinstance(lent, Overlay):
            self._canvas.show_loads(lent.resources, lent.amounts, incident=lent.incident)
        elif network is self._drawn and timeline is not None:
            incident = None if moment.shows_peaks else Incident.at(timeline, moment.cursor, network)
            self._canvas.show_loads(timeline.resources, moment.loads_on_show(), moment.shows_peaks, incident)
        else:
            self._canvas.clear_loads()
        self._canvas.set_units(moment.scenario.units)

    def _show_request(self) -> None:
        moment = self._moment
        request = moment.selection
        # At speed, routes would only flicker over the loads.
        is_racing = moment.attention is Attention.RACING
        if request is None or is_racing or moment.scenario.network is not self._drawn:
            self._canvas.clear_request()
        else:
            shown = moment.scenario.requests[request]
            whole = moment.embedding(request), finding_of(moment)
            decision, finding = picked_out(moment.scenario, shown, *whole, moment.part)
            self._canvas.show_request(shown, decision, moment.departing, finding)
            self._canvas.set_progress(moment.progress)
            self._canvas.set_dimming(DIMMINGS[moment.attention])


def _shares_parts(network: Network, other: Network) -> bool:
    """Tell whether one network is an edit of the other.

    An edit keeps the objects that it does not change; a file or a generator makes them all anew.
    """
    parts = {*map(id, other.nodes), *map(id, other.links)}
    return any(id(part) in parts for part in (*network.nodes, *network.links))


def _carried_over(drawing: _Drawing, network: Network) -> Floats | None:
    """Return positions that keep every unmoved node still, or None if some node needs a layout."""
    before = drawing.network
    positions = np.empty((len(network.nodes), 2))
    for row, node in enumerate(network.nodes):
        index = before.node_index.get(node.id)
        if index is not None and _coordinates(before.nodes[index]) == _coordinates(node):
            positions[row] = drawing.positions[index]
        elif node.x is not None and node.y is not None:
            positions[row] = node.x, node.y
        else:
            return None
    return positions


def _coordinates(node: Node) -> tuple[float | None, ...]:
    return node.x, node.y, node.lon, node.lat
