"""Keeps the canvas showing the scenario at the cursor."""

from functools import partial

import numpy as np
from PySide6.QtCore import QObject, QTimer

from scfp_gui.engine.arrays import Floats
from scfp_gui.layout import display_positions
from scfp_gui.model import Network
from scfp_gui.ui.canvas import Canvas
from scfp_gui.ui.moment import Moment
from scfp_gui.ui.workers import Workers

_NO_NETWORK = "No network yet.\nOpen a file (Ctrl+O), or choose Network ▸ Generate network."


class CanvasPresenter(QObject):
    def __init__(self, canvas: Canvas, moment: Moment, workers: Workers) -> None:
        super().__init__(canvas)
        self._canvas, self._moment, self._workers = canvas, moment, workers
        self._wanted: Network | None = None
        self._drawn: Network | None = None
        # The old drawing stays for a moment, so that a quick layout neither flickers nor resets the view.
        self._patience = QTimer(self, singleShot=True, interval=150)
        self._patience.timeout.connect(self._show_wait)
        moment.moved.connect(self._show_loads)
        moment.selected.connect(self._show_request)

    def _lay_out(self, network: Network) -> None:
        self._wanted, self._drawn = network, None
        self._canvas.clear_request()
        self._canvas.clear_loads()
        self._patience.start()
        self._workers.start(
            "layout", "Laying out", lambda _: display_positions(network), partial(self._draw, network)
        )

    def _show_wait(self) -> None:
        self._canvas.set_network(Network(), np.zeros((0, 2)))
        self._canvas.set_message("Laying out the network…")

    def _draw(self, network: Network, positions: Floats) -> None:
        self._patience.stop()
        self._drawn = network
        self._canvas.set_network(network, positions)
        self._canvas.set_message(_NO_NETWORK)
        self._show_loads()
        self._show_request()

    def _show_loads(self) -> None:
        moment = self._moment
        network, timeline = moment.scenario.network, moment.timeline
        if network is not self._wanted:
            self._lay_out(network)
        elif network is self._drawn and timeline is not None:
            self._canvas.show_loads(timeline.resources, timeline.loads_at(moment.cursor))
        else:
            self._canvas.clear_loads()

    def _show_request(self) -> None:
        moment = self._moment
        request = moment.selection
        if request is None or moment.scenario.network is not self._drawn:
            self._canvas.clear_request()
        else:
            self._canvas.show_request(
                moment.scenario.requests[request], moment.decision(request), moment.departing
            )
            self._canvas.set_progress(moment.progress)
