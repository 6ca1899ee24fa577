import pytest

from scfp_gui.layout import display_positions
from scfp_gui.ui.views.canvas import Canvas
from tests.ui.views.canvas.looking import SQUARE


@pytest.fixture
def show(qtbot):
    """`show(network, camera=None)`: a canvas of 800 × 600 on the screen."""

    def show_(network, camera=None):
        canvas = Canvas(camera=camera)
        qtbot.addWidget(canvas)
        canvas.resize(800, 600)
        canvas.set_network(network, display_positions(network))
        canvas.show()
        return canvas

    return show_


@pytest.fixture
def canvas(show):
    return show(SQUARE)
