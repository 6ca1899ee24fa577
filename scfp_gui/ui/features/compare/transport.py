"""The timeline and the controls that the two canvases and the plots share."""

from functools import partial

import numpy as np
from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QCheckBox, QLabel, QToolBar, QVBoxLayout, QWidget

from scfp_gui.model.wording import counted
from scfp_gui.ui.features.compare.pair import Pair, PairPlayback
from scfp_gui.ui.features.compare.sides import Sides
from scfp_gui.ui.views.speed import SpeedSelector
from scfp_gui.ui.views.timeline_bar import TimelineBar
from scfp_gui.ui.widgets.actions import Actions, ActionSpec
from scfp_gui.ui.widgets.labels import named
from scfp_gui.ui.widgets.theme import Theme

_TOOLBAR = (
    "pair_rewind pair_back pair_play pair_step pair_end speed | pair_zoom_out pair_zoom_in pair_fit | "
    "previous_difference next_difference placement tally"
)


class Transport(QWidget):
    """The buttons and the timeline of a comparison. Its keys work anywhere in `window`."""

    def __init__(self, pair: Pair, playback: PairPlayback, sides: Sides, window: QWidget) -> None:
        super().__init__()
        self._pair = pair
        self._playback = playback
        self._sides = sides
        self._actions = Actions(window, self._declare_actions())
        self._bar = TimelineBar(pair, playback, lambda: pair.differing)
        named(self._bar.slider, "pair_timeline", "Each tick is a request on which the two runs differ.")
        self._tally = named(QLabel(indent=12), "differences")
        placement = named(QCheckBox("Placement too"), "by_placement", "Other hosts or routes also differ")
        placement.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        placement.toggled.connect(sides.count_placement)
        speed = SpeedSelector(playback)
        speed.setObjectName("pair_speed")
        toolbar = QToolBar(iconSize=QSize(20, 20))
        self._actions.fill(toolbar, _TOOLBAR, {"speed": speed, "placement": placement, "tally": self._tally})
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self._bar)
        column.addWidget(toolbar)
        pair.changed.connect(self._refresh)
        playback.changed.connect(self._refresh)

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self._actions.set_theme(theme)
        self._bar.set_theme(theme)

    def _declare_actions(self) -> list[ActionSpec]:
        playback = self._playback
        canvas = self._sides.canvases[0]
        forward = playback.can_advance
        back = playback.can_go_back

        def jump(name: str, direction: int, key: str, icon: str) -> ActionSpec:
            def possible() -> bool:
                return playback.difference(direction) is not None

            go = partial(playback.jump, direction)
            return ActionSpec(f"{name}_difference", f"{name.title()} difference", go, (key,), icon, possible)

        def play_label() -> str:
            return "Pause" if playback.playing else "Play"

        def play_icon() -> str:
            return play_label().lower()

        return [
            ActionSpec(
                "pair_rewind", "Back to start", playback.rewind, ("Ctrl+Left",), "skip-backward", back
            ),
            ActionSpec("pair_back", "Step back", playback.step_back, ("Left",), "step-backward", back),
            ActionSpec("pair_play", play_label, playback.toggle, ("Space",), play_icon, playback.can_play),
            ActionSpec("pair_step", "Step", playback.step, ("Right",), "step-forward", forward),
            ActionSpec(
                "pair_end", "To the end", playback.run_to_end, ("Ctrl+Right",), "skip-forward", forward
            ),
            ActionSpec("pair_zoom_out", "Zoom out", canvas.zoom_out, ("Ctrl+-",), "magnify-minus-outline"),
            ActionSpec(
                "pair_zoom_in", "Zoom in", canvas.zoom_in, ("Ctrl++", "Ctrl+="), "magnify-plus-outline"
            ),
            ActionSpec("pair_fit", "Fit the network", canvas.fit, ("Ctrl+0",), "fit-to-screen-outline"),
            jump("previous", -1, "Shift+F3", "chevron-left-box-outline"),
            jump("next", 1, "F3", "chevron-right-box-outline"),
        ]

    def _refresh(self) -> None:
        pair = self._pair
        cursor = self._playback.cursor
        count = len(pair.differing)
        place = int(np.searchsorted(pair.differing, cursor))
        if place < count and pair.differing[place] == cursor:
            text = f"Difference {place + 1:,} of {count:,}"
        elif count:
            text = f"They differ on {counted(count, 'request')}"
        elif pair.searching or not pair.ready:
            text = ""
        elif self._sides.placement:
            text = "They place every request alike"
        else:
            text = "They accept the same requests"
        whole = pair.timeline is None or pair.ready == len(pair.timeline)
        self._tally.setText(text if whole or not text else f"{text} so far")
        self._actions.refresh()
