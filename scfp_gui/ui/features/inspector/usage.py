"""What the selected link or node carries: its load over time, and the requests on it."""

from functools import partial
from math import inf

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QFrame,
    QHeaderView,
    QLabel,
    QScrollArea,
    QSizePolicy,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from scfp_gui.analysis.results import cursor_of_peak
from scfp_gui.analysis.servers import gauges_of
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.resources import Resources
from scfp_gui.model.wording import counted, utilisation_text
from scfp_gui.ui.features.inspector.gauges import Gauges
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.axes import Frame
from scfp_gui.ui.views.frame.places import STAYS_IN_FRONT
from scfp_gui.ui.widgets.labels import hint_label, named
from scfp_gui.ui.widgets.theme import Theme

_PLOT_HEIGHT = 100
_PLOT_HEIGHT_BESIDE_GAUGES = 70
_MOST_GAUGES_IN_SIGHT = 6
_MOST_LISTED = 200
_REQUEST = Qt.ItemDataRole.UserRole


class Usage(QWidget):
    """Shows while one link or node is selected and there is a run. A click on a request selects it."""

    def __init__(self, state: WorkbenchState) -> None:
        super().__init__()
        named(self, "usage")
        self._state = state
        self._active = False
        self._curve_of: tuple[Timeline, int, int, bool] | None = None
        self._summary = named(QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText), "usage_summary")
        self._plot = Frame("usage_plot")
        self._plot.setFixedHeight(_PLOT_HEIGHT)
        self._curve = pg.PlotCurveItem(antialias=True)
        self._capacity = pg.InfiniteLine(angle=0)
        for item in (self._capacity, self._curve):
            self._plot.addItem(item)
        self._gauges = named(Gauges(), "usage_gauges")
        self._gauge_view = QScrollArea(widgetResizable=True)
        self._gauge_view.setFrameShape(QFrame.Shape.NoFrame)
        self._gauge_view.setWidget(self._gauges)
        self._gauge_view.hide()
        self._heading = named(hint_label(), "usage_heading")
        self._requests = named(QTreeWidget(), "usage_requests")
        self._requests.setProperty(STAYS_IN_FRONT, True)
        self._requests.setColumnCount(2)
        self._requests.setHeaderHidden(True)
        self._requests.setRootIsDecorated(False)
        self._requests.setUniformRowHeights(True)
        self._requests.setMinimumHeight(40)
        self._requests.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self._requests.header().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        column = QVBoxLayout(self)
        column.setContentsMargins(8, 6, 10, 4)
        column.setSpacing(4)
        for widget in (self._summary, self._plot, self._gauge_view, self._heading, self._requests):
            column.addWidget(widget, stretch=int(widget is self._requests))
        self.hide()
        self._plot.scrubbed.connect(state.playback.seek)
        for signal in (self._requests.itemClicked, self._requests.itemActivated):
            signal.connect(self._select_request)
        for change in (state.selection.changed, state.moment.moved, state.runner.grew, state.axis.changed):
            change.connect(self.refresh)

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self._plot.set_theme(theme)
        self._gauges.theme = theme
        self._curve.setPen(pg.mkPen(theme.accent, width=1.5))
        self._capacity.setPen(pg.mkPen(theme.load_colour(1)))

    def refresh(self) -> None:
        """Follow the selection and the cursor. Behind another tab, it does no work."""
        timeline = self._state.moment.timeline
        resource = self._resource(timeline) if timeline is not None and timeline.ready else None
        self.setVisible(resource is not None)
        if timeline is not None and resource is not None and self._active:
            self._show_curve(timeline, resource)
            self._show_moment(timeline, resource)
        else:
            self._curve_of = None

    def set_active(self, active: bool) -> None:
        """Set whether its tab is in front."""
        self._active = active
        self.refresh()

    def _resource(self, timeline: Timeline) -> int | None:
        selection = self._state.selection
        network = timeline.resources.network
        if len(selection) != 1:
            return None
        (item,) = selection.links | selection.nodes
        if selection.links:
            return network.link_index.get(item)
        node = network.node_index.get(item)
        if node is None or not network.nodes[node].functions:
            return None
        return timeline.resources.nodes.start + node

    def _show_curve(self, timeline: Timeline, resource: int) -> None:
        by_time = self._state.axis.by_time
        curve_of = timeline, timeline.ready, resource, by_time
        if curve_of == self._curve_of:
            return  # Only the cursor has moved, and the curve takes a pass over the whole run.
        self._curve_of = curve_of
        self._plot.set_axis(timeline, by_time)
        cursors, loads = timeline.load_of(resource)
        capacity = timeline.resources.capacity.item(resource)
        edges = self._plot.x_of(np.concatenate([[0], cursors, [timeline.ready]]))
        self._curve.setData(edges, np.append(0.0, loads), stepMode="center")
        self._capacity.setVisible(capacity < inf)
        self._capacity.setValue(capacity if capacity < inf else 0)
        self._plot.show_range(len(timeline), max(loads.max(initial=0), self._capacity.value()) or 1)

    def _show_moment(self, timeline: Timeline, resource: int) -> None:
        moment = self._state.moment
        cursor = cursor_of_peak(timeline, resource) if moment.shows_peaks else moment.cursor
        shares = timeline.shares_at(cursor, resource)
        amount = partial(moment.scenario.units.text, timeline.resources.dimension(resource))
        # Instances take more of a node than the requests in them.
        load = timeline.loads_at(cursor).item(resource)
        capacity = timeline.resources.capacity.item(resource)
        use = f" of {amount(capacity)} ({utilisation_text(load / capacity, 1)})" if 0 < capacity < inf else ""
        self._summary.setText(f"{'Peak load' if moment.shows_peaks else 'Load'} {amount(load)}{use}")
        self._plot.place_cursor(cursor)
        self._show_gauges(timeline.resources, resource)
        when = "at its peak" if moment.shows_peaks else "now"
        cut = f"; the largest {_MOST_LISTED} are listed" if len(shares) > _MOST_LISTED else ""
        self._heading.setText(f"{counted(len(shares), 'request')} on it {when}{cut}")
        self._requests.clear()
        for request in sorted(shares, key=lambda each: -shares[each])[:_MOST_LISTED]:
            item = QTreeWidgetItem(
                self._requests, [moment.scenario.requests[request].id, amount(shares[request])]
            )
            item.setData(0, _REQUEST, request)
            item.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)

    def _show_gauges(self, resources: Resources, resource: int) -> None:
        moment = self._state.moment
        node = resources.owners.item(resource)
        # Room is kept for those that may come, so that the panel stays still during playback.
        rows = sum(owner == node for owner, _ in (*resources.further_keys, *resources.instance_keys))
        self._gauge_view.setVisible(rows > 0)
        self._plot.setFixedHeight(_PLOT_HEIGHT_BESIDE_GAUGES if rows else _PLOT_HEIGHT)
        if rows:
            self._gauge_view.setFixedHeight(self._gauges.height_for(min(rows, _MOST_GAUGES_IN_SIGHT)))
            self._gauges.show_gauges(
                gauges_of(resources, moment.loads_on_show(), node, moment.scenario.units)
            )

    def _select_request(self, item: QTreeWidgetItem) -> None:
        self._state.moment.select(item.data(0, _REQUEST))
