import os
import subprocess
import sys

import pytest
from PySide6.QtCore import QByteArray, QPoint, QRect, QSize, Qt

from scfp_gui.ui.widgets.appearance import user_settings
from tests.ui.waiting import pause

Area = Qt.DockWidgetArea
# Counts hard edges on odd and on even rows. An enlarged picture has them on only one kind, or is blurred.
SHARPNESS = """
import numpy as np
from PySide6.QtWidgets import QApplication
from scfp_gui.ui.app.window import MainWindow
from scfp_gui.ui.views.files.files import FIRST_EXAMPLE
from tests.ui.waiting import pause, wait_until

application = QApplication([])
window = MainWindow()
window.show()
window.files.load(FIRST_EXAMPLE)
wait_until(lambda: not window.workers.activities())
pause(0.3)
image = window.canvas.grab().toImage()
green = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1, 4)[:, :, 1].astype(int)
steps = np.abs(np.diff(green, axis=0))
print(image.width() / window.canvas.width(), min((steps[0::2] > 128).sum(), (steps[1::2] > 128).sum()))
window.close()
"""


def places(window):
    return {name: (window.dockWidgetArea(dock), dock.isHidden()) for name, dock in window.docks.items()}


@pytest.fixture
def rearranged(open_as_user):
    """The places of the panels at first, and as a window that is now closed left them."""
    window = open_as_user().window
    first = places(window)
    window.addDockWidget(Area.RightDockWidgetArea, window.docks["Requests"])
    window.docks["Plots"].close()
    pause(0.01)
    last = places(window)
    window.close()
    return first, last


def test_the_layout_is_remembered_and_can_be_reset(rearranged, open_as_user):
    first, last = rearranged
    user = open_as_user()
    assert places(user.window) == last != first
    user.action("reset_layout").trigger()
    pause(0.05)
    assert places(user.window) == first
    assert user.window.canvas.width() > 550


@pytest.mark.parametrize(
    "changes",
    [
        {"size": QSize(3800, 2100), "screen": QSize(3840, 2160)},
        {"parts": "Plots|Gone", "closed": "Plots|Gone"},
        {"state": QByteArray(b"damaged"), "geometry": "damaged"},
    ],
    ids=["larger screen", "other panels", "damaged"],
)
def test_a_layout_that_does_not_suit_keeps_only_what_was_closed(rearranged, open_as_user, changes):
    first, last = rearranged
    for key, value in changes.items():
        user_settings().setValue(f"layout/{key}", value)
    window = open_as_user().window
    assert places(window) == first | {"Plots": last["Plots"]}
    assert window.canvas.width() > 550


def test_everything_fits_a_screen_of_1280_by_720(user):
    # Less a frame and a task bar.
    window = user.window
    room = QSize(1272, 660)
    window.resize(room)
    user.run_to_end()
    assert window.size() == room
    assert window.canvas.width() > 550
    assert window.canvas.height() > 250
    toolbar = user.find("toolbar")
    for widget in map(toolbar.widgetForAction, toolbar.actions()):
        assert widget.isVisible()
        assert window.rect().contains(QRect(widget.mapTo(window, QPoint()), widget.size()))


@pytest.mark.thorough
def test_the_canvas_is_sharp_at_twice_the_density(pytestconfig):
    environment = os.environ | {"QT_SCALE_FACTOR": "2", "PYTHONPATH": str(pytestconfig.rootpath)}
    printed = subprocess.check_output([sys.executable, "-c", SHARPNESS], env=environment, timeout=120)
    ratio, edges = map(float, printed.split())
    assert ratio == 2
    assert edges > 50
