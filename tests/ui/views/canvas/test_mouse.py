import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QHelpEvent, QTextDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from scfp_gui.layout import display_positions
from scfp_gui.model import Network, replace
from scfp_gui.ui.widgets.theme import LIGHT
from tests.ui.pixels import pixels
from tests.ui.views.canvas.looking import SQUARE, between, count, load


def turn_wheel(canvas, point, notches):
    QTest.wheelEvent(canvas.windowHandle(), point, QPoint(0, 120 * notches))


def drag(canvas, by, button=Qt.MouseButton.MiddleButton):
    start = QPoint(400, 300)
    QTest.mousePress(canvas, button, pos=start)
    QTest.mouseMove(canvas, start + by / 2)
    QTest.mouseMove(canvas, start + by)
    QTest.mouseRelease(canvas, button, pos=start + by)


def tooltip(canvas, point):
    point = point.toPoint()
    QApplication.sendEvent(canvas, QHelpEvent(QEvent.Type.ToolTip, point, canvas.mapToGlobal(point)))
    document = QTextDocument()
    document.setHtml(QToolTip.text())
    QToolTip.hideText()
    return document.toPlainText()


def width(canvas):
    return canvas.node_position("b").x() - canvas.node_position("a").x()


def test_the_wheel_zooms_at_the_cursor(canvas):
    at = canvas.node_position("d")
    before = width(canvas)
    turn_wheel(canvas, at, 3)
    assert width(canvas) > 1.5 * before
    assert (canvas.node_position("d") - at).manhattanLength() < 1.5
    assert count(canvas, at, LIGHT.muted) > 5


@pytest.mark.parametrize("notches", [-200, 200])
def test_fit_comes_back_from_any_zoom(canvas, notches):
    before = pixels(canvas)
    turn_wheel(canvas, canvas.node_position("a"), notches)
    assert (pixels(canvas) != before).any()
    canvas.fit()
    assert (pixels(canvas) == before).all()


@pytest.mark.parametrize("button", [Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton])
def test_dragging_pans(canvas, button):
    before = pixels(canvas)
    drag(canvas, QPoint(30, 20), button)
    QTest.mouseMove(canvas, QPoint(5, 5))
    assert abs(pixels(canvas)[170:470, 30:430] - before[150:450, :400]).max() <= 2


def test_the_view_follows_resizes_until_the_user_moves_it(canvas):
    before = width(canvas)
    QTest.mouseClick(canvas, Qt.MouseButton.LeftButton)
    canvas.resize(500, 600)
    fitted = width(canvas)
    assert fitted < before
    drag(canvas, QPoint(10, 10))
    canvas.resize(800, 600)
    assert width(canvas) == pytest.approx(fitted)


def test_the_view_is_kept_for_the_same_picture_only(canvas):
    fitted = width(canvas)
    canvas.zoom_out()
    canvas.set_network(Network(), display_positions(Network()))
    canvas.set_network(replace(SQUARE, directed=True), display_positions(SQUARE))
    assert width(canvas) < fitted
    canvas.set_network(SQUARE, 3 * display_positions(SQUARE))
    assert width(canvas) == pytest.approx(fitted)


def test_canvases_with_one_camera_move_together(canvas, show):
    other = show(SQUARE, canvas.camera)
    before = pixels(other)
    turn_wheel(canvas, QPointF(200, 200), 2)
    assert (pixels(other) != before).any()
    assert (pixels(other) == pixels(canvas)).all()


def test_tooltips_give_loads_and_pools(canvas):
    load(canvas, b=5, firewall=3, ab=12, cd=7)
    node = tooltip(canvas, canvas.node_position("b"))
    assert "5 of 10 (50%)" in node
    assert "3 of 4 (75%)" in node
    assert "12 of 10 (120%), over capacity" in tooltip(canvas, between(canvas, "a", "b"))
    assert "7, no limit" in tooltip(canvas, between(canvas, "c", "d") + QPointF(0, 3))


def test_markup_in_a_name_stays_text(canvas):
    assert "<b>Aachen</b>" in tooltip(canvas, canvas.node_position("a"))
    assert "<b>Aachen</b>" in tooltip(canvas, between(canvas, "a", "b"))
