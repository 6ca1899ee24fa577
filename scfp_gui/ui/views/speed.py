"""The speed of playback."""

from PySide6.QtWidgets import QComboBox

from scfp_gui.ui.state.playback import Playback
from scfp_gui.ui.widgets.labels import named

_SPEEDS = (0.25, 0.5, 1, 2, 5, 20, 100, 1000, 10000)


class SpeedSelector(QComboBox):
    """A drop-down that sets the speed of playback."""

    def __init__(self, playback: Playback) -> None:
        super().__init__()
        named(self, "speed", "Speed, in arrivals and departures a second")
        self._playback = playback
        for speed in _SPEEDS:
            self.addItem(f"{speed:,}×", speed)
        self.setCurrentIndex(_SPEEDS.index(playback.speed))
        self.currentIndexChanged.connect(self._choose)
        playback.changed.connect(self._follow)

    def _follow(self) -> None:
        if self._playback.speed in _SPEEDS:
            self.setCurrentIndex(_SPEEDS.index(self._playback.speed))

    def _choose(self) -> None:
        self._playback.set_speed(self.currentData())
