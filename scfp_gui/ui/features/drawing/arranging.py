"""The actions that align, distribute and lay out nodes."""

from functools import partial

import numpy as np

from scfp_gui.editing import arrange
from scfp_gui.engine.arrays import Floats
from scfp_gui.layout import Layout, lay_out
from scfp_gui.layout.spread import spread_out
from scfp_gui.model import Network
from scfp_gui.ui.features.drawing.editor import Editor
from scfp_gui.ui.widgets.actions import ActionSpec

LANE = "arrange"
ALIGN_MENU = (
    "align_left align_centre align_right | align_top align_middle align_bottom | "
    "distribute_horizontally distribute_vertically"
)
LAYOUT_MENU = "layout_force layout_circular layout_layered layout_geographic | spread"

_EDGES: dict[arrange.Edge, tuple[str, str]] = {
    "left": ("Align &left", "align-horizontal-left"),
    "centre": ("Align &centres", "align-horizontal-center"),
    "right": ("Align &right", "align-horizontal-right"),
    "top": ("Align &top", "align-vertical-top"),
    "middle": ("Align &middles", "align-vertical-center"),
    "bottom": ("Align &bottom", "align-vertical-bottom"),
}
_LAYOUTS: dict[Layout, tuple[str, str]] = {
    "force": ("&Force-directed", "graph-outline"),
    "circular": ("&Circular", "dots-circle"),
    "layered": ("&Layered", "sitemap-outline"),
    "geographic": ("&Geographic", "earth"),
}


class Arranging:
    """Aligns and distributes the selected nodes, and lays the whole network out in a worker."""

    def __init__(self, editor: Editor) -> None:
        self._editor = editor

    def declare_actions(self) -> list[ActionSpec]:
        """Return an action for each edge, axis and layout."""
        two = partial(self.has_selected, 2)
        three = partial(self.has_selected, 3)
        specs = [
            ActionSpec(f"align_{edge}", label, partial(self._align, edge), (), icon, two)
            for edge, (label, icon) in _EDGES.items()
        ]
        for axis in ("horizontal", "vertical"):
            spread = partial(self._distribute, axis == "horizontal")
            icon = f"distribute-{axis}-center"
            specs.append(ActionSpec(f"distribute_{axis}ly", f"Distribute &{axis}ly", spread, (), icon, three))
        for layout, (label, icon) in _LAYOUTS.items():
            start = partial(self._start_layout, layout)
            possible = partial(self._can_lay_out, layout)
            specs.append(ActionSpec(f"layout_{layout}", label, start, (), icon, possible))
        can_spread = partial(self._can_lay_out, "force")
        specs.append(
            ActionSpec(
                "spread", "&Spread crowded regions", self._spread, ("S",), "arrow-expand-all", can_spread
            )
        )
        return specs

    def has_selected(self, least: int) -> bool:
        """Tell whether at least so many nodes are selected, and can be edited."""
        return self._editor.ready and len(self._editor.selection.nodes) >= least

    def _align(self, edge: arrange.Edge) -> None:
        self._editor.move("align", arrange.aligned(self._editor.selected_places(), edge))

    def _distribute(self, horizontally: bool) -> None:
        self._editor.move("distribute", arrange.distributed(self._editor.selected_places(), horizontally))

    def _spread(self) -> None:
        picture = self._editor.canvas.picture
        points = picture.geometry.points
        aspect = picture.area.width() / max(picture.area.height(), 1)
        self._finish_layout(
            self._editor.network, spread_out(np.column_stack([points.real, points.imag]), aspect)
        )

    def _can_lay_out(self, layout: Layout) -> bool:
        editor = self._editor
        if not editor.ready or not editor.network.nodes:
            return False
        return layout != "geographic" or editor.canvas.picture.geometry.has_map_places

    def _start_layout(self, layout: Layout) -> None:
        network = self._editor.network
        done = partial(self._finish_layout, network)
        self._editor.state.workers.start(LANE, "Laying out", lambda _: lay_out(network, layout), done)

    def _finish_layout(self, network: Network, positions: Floats) -> None:
        editor = self._editor
        if not editor.ready or editor.network.node_index != network.node_index:
            editor.state.announce("The nodes changed during the layout, so it was not applied.")
            return
        # In the place and at the size of the old drawing, so that undo finds that one in view.
        centre, size = editor.canvas.picture.geometry.bounds
        extent = float(np.ptp(positions, axis=0).max())
        scale = max(size.real, size.imag) / extent if size and extent else 1.0
        places = dict(zip(network.node_index, (positions @ (1, 1j) * scale).tolist(), strict=True))
        editor.move("layout", arrange.shifted(places, centre - arrange.centre_of(places)))
        editor.canvas.fit()
