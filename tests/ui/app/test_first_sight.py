"""What a newcomer sees: the share of the screen that each panel has, the words, and the waits."""

import threading

import pytest
from PySide6.QtCore import QPoint

from scfp_gui.model import REASONS
from scfp_gui.ui.jobs import precompiling
from scfp_gui.ui.views.queue.columns import ENDS, STATE, TITLES
from scfp_gui.ui.views.reasons import REASON_WORDS
from tests.ui.waiting import pause, wait_until

# Screens of 1280 × 720, 1366 × 768 and 1920 × 1080, less the frame and the margin that the window leaves.
SMALL = (1272, 684)
LAPTOP = (1358, 732)
LARGE = (1680, 1000)


@pytest.fixture
def on_screen(open_as_user):
    def open_(size):
        user = open_as_user()
        user.window.resize(*size)
        user.action("reset_layout").trigger()
        user.settle()
        return user

    return open_


@pytest.mark.parametrize("size", [SMALL, LAPTOP, LARGE])
def test_the_canvas_is_dominant(on_screen, size):
    user = on_screen(size)
    user.run_to_end()
    canvas = user.window.canvas
    assert canvas.width() > size[0] / 2
    assert canvas.height() > size[1] * 0.57
    assert canvas.picture.legend.box.height() <= 30
    assert user.find("acceptance_plot").getAxis("left").isVisible() == (size == LARGE)


@pytest.mark.parametrize(("size", "last"), [(SMALL, STATE), (LAPTOP, ENDS), (LARGE, ENDS)])
def test_the_queue_shows_whole_columns(on_screen, size, last):
    table = on_screen(size).table
    edges = [table.columnViewportPosition(column) for column in range(len(TITLES))]
    assert edges[last + 1] == table.viewport().width()
    assert table.columnWidth(ENDS) >= table.sizeHintForColumn(ENDS)


def test_a_table_opens_the_low_plots_up_and_hides_no_node(on_screen):
    user = on_screen(SMALL)
    canvas = user.window.canvas
    docks = user.window.docks
    height = canvas.height()
    canvas.zoom(1.01, canvas.picture.middle)  # A view of the user's own does not follow the canvas's size.
    user.press("Alt+2")
    wait_until(lambda: docks["Links"].height() >= 150, 5)
    assert all(
        canvas.picture.area.contains(canvas.node_position(node)) for node in ("observatory", "stadium")
    )
    docks["Plots"].raise_()
    wait_until(lambda: canvas.height() == height, 5)


@pytest.mark.parametrize("action", ["generate_network", "provision", "generate_requests"])
def test_a_generators_dialog_is_no_larger_than_the_screen_or_its_needs(user, action):
    user.click(action)
    dialog = user.dialog()
    room = dialog.screen().availableSize().expandedTo(dialog.minimumSizeHint())
    assert dialog.size().boundedTo(room) == dialog.size()
    dialog.reject()


def test_every_reason_has_its_own_words():
    assert REASON_WORDS.keys() == REASONS.keys()
    assert len(set(REASON_WORDS.values())) == len(REASONS)


def test_the_busiest_moment_runs_first_and_has_the_most_active_requests(open_as_user):
    user = open_as_user()
    user.click("busiest_moment")
    cursor = wait_until(user.timeline.value)
    timeline = user.window.runner.timeline
    busy = [(len(timeline.holders_at(at)), timeline.congestion[at]) for at in range(len(timeline) + 1)]
    assert busy[cursor] == max(busy)
    assert user.column(STATE).count("active") == busy[cursor][0]
    assert user.window.canvas.journey is None


@pytest.fixture
def compiled(monkeypatch):
    """The search counts as being compiled until this event is set."""
    done = threading.Event()
    monkeypatch.setattr(precompiling, "_ready", threading.Event())
    monkeypatch.setattr(precompiling, "_compile_in_child", lambda *_: done.wait(20))
    yield done
    done.set()


def test_the_canvas_says_that_a_run_waits_for_the_compilation(open_as_user, compiled):
    user = open_as_user()
    pause(0.3)
    assert user.find("compiling_notice") is None
    user.click("step")
    notice = wait_until(lambda: user.find("compiling_notice"), 5)
    canvas = user.window.canvas
    assert notice.geometry().contains(QPoint(canvas.width() // 2, canvas.height() // 2))
    compiled.set()
    wait_until(user.timeline.value)
    user.settle()
    assert user.find("compiling_notice") is None


def test_a_jump_that_waits_for_the_run_gives_way_to_a_later_one(open_as_user, compiled):
    user = open_as_user()
    user.click("busiest_moment")
    user.click("step")
    compiled.set()
    wait_until(lambda: user.window.runner.run)
    user.settle()
    assert user.timeline.value() == 1


def test_long_ends_are_shortened_rather_than_hidden(on_screen):
    user = on_screen(LARGE)
    user.table.set_needs([50, 50, 5000, 50, 50, 50, 50])
    assert user.table.columnViewportPosition(ENDS + 1) == user.table.viewport().width()
    assert user.table.columnWidth(STATE) == 50
