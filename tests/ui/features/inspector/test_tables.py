import sys
from functools import partial
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QShortcut
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from scfp_gui.ui.features.inspector import table as table_module
from tests.ui.scenarios import line
from tests.ui.waiting import pause

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def table(user):
    """The node table, in a window with actions on all its keys. None of them may fire."""
    fired = []
    for keys in ("Ctrl+X", "Ctrl+C", "Ctrl+V", "Ctrl+A", "Del", "F2", "Down", "Right", "N", "L", "V"):
        rival = QShortcut(keys, user.window)
        for signal in (rival.activated, rival.activatedAmbiguously):
            signal.connect(partial(fired.append, keys))
    user.press("Alt+1")
    user.settle()
    yield user.find("node_table")
    QApplication.clipboard().clear()
    assert not fired


def click(table, row, column):
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(table.model().index(row, column)).center())


def texts(table, column):
    return [table.model().index(row, column).data() for row in range(table.model().rowCount())]


def paste(user, text):
    QApplication.clipboard().setText(text)
    user.press("Ctrl+V")


def test_a_paste_is_one_step_or_is_refused_whole(user, table):
    click(table, 1, 2)
    paste(user, "5\t1\n6\tdear\n")
    assert "row 2 (c), Cost" in user.find("node_table_error").text()
    assert not user.window.document.modified
    paste(user, "5\t1\n6,5\t2\n7\t3\n")
    assert texts(table, 2) == ["unlimited", "5", "6.5", "7"]
    user.press("Ctrl+Z")
    assert user.window.document.scenario == line()


def test_cut_takes_the_cells_and_leaves_the_node(user, table):
    click(table, 1, 2)
    user.press("Ctrl+X")
    assert QApplication.clipboard().text().strip() == "10"
    assert texts(table, 2) == ["unlimited"] * 3


def test_the_tools_letters_and_digits_are_typed_into_a_cell(user, table):
    click(table, 0, 1)
    for keys in ("N", "L", "V", "G", "1", ".", ",", "/", "Space", "2", "Return"):
        user.press(keys)
    user.settle()
    assert texts(table, 1)[0] == "nlvg1.,/ 2"


def test_its_keys_act_on_cells_and_not_on_the_canvas(user, table):
    click(table, 0, 1)
    for keys in ("Down", "Right", "Del"):
        user.press(keys)
    assert texts(table, 2) == ["unlimited"] * 3
    assert user.window.selection.nodes == {"b"}
    user.press("F2")
    QTest.keyClicks(QApplication.focusWidget(), "12")
    user.press("Return")
    pause(0.02)
    user.press("Ctrl+A")
    user.press("Ctrl+C")
    assert QApplication.clipboard().text().splitlines()[1] == "b\tBob\t12\t3\tnat\t200\t80\t\t"
    assert (len(user.window.selection.nodes), user.window.selection.links) == (3, set())
    user.press("Ctrl+V")
    assert user.window.document.history.count() == 2


def test_sorting_keeps_the_selection_and_paste_follows_the_order(user, table):
    user.window.selection.select("b")
    header = table.horizontalHeader()
    QTest.mouseClick(header.viewport(), LEFT, pos=QPoint(header.sectionViewportPosition(2) + 20, 8))
    assert texts(table, 0) == ["b", "a", "c"]
    assert table.selected_ids() == user.window.selection.nodes == {"b"}
    click(table, 0, 3)
    paste(user, "7\n8\n")
    assert [node.cost for node in user.window.document.scenario.network.nodes] == [8, 7, 0]


def test_one_value_fills_the_selected_cells(user, table):
    click(table, 0, 3)
    user.press("Alt+Space" if sys.platform == "darwin" else "Ctrl+Space")
    paste(user, "9\n")
    assert texts(table, 3) == ["9"] * 3


@pytest.fixture
def on_macos(monkeypatch):
    monkeypatch.setattr(table_module, "sys", SimpleNamespace(platform="darwin"), raising=False)


def test_on_macos_a_key_that_the_system_leaves_free_selects_the_column(on_macos, user, table):
    keys = {key.toString() for action in table.actions() for key in action.shortcuts()}
    assert not keys & {"Ctrl+Space", "Meta+Space"}
    click(table, 0, 3)
    user.press("Alt+Space")
    assert table.blocks() == [(range(3), range(3, 4))]


def test_typing_edits_a_cell_and_escape_abandons_it(user, table):
    click(table, 0, 1)
    for keys in ("N", "L", "Return"):  # The keys of the node and link tools.
        user.press(keys)
    pause(0.02)
    assert texts(table, 1)[0].lower() == "nl"
    for keys in ("V", "Esc"):
        user.press(keys)
    pause(0.02)
    assert user.window.document.history.count() == 1
    assert table.hasFocus()


def test_a_dock_left_without_its_tabs_gets_its_heading_back(user, table):
    docks = user.window.docks
    assert docks["Nodes"].titleBarWidget().height() == 0
    for title in ("Plots", "Links", "Problems", "Where to invest"):
        docks[title].close()
    pause(0.05)
    assert docks["Nodes"].titleBarWidget().height() > 10


def test_a_value_is_kept_when_the_rows_change_just_after_enter(user, table):
    click(table, 1, 2)
    user.press("7")
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    table.model().sort(0, Qt.SortOrder.DescendingOrder)
    user.settle()
    assert user.window.document.scenario.network.nodes[1].capacity == 7


def test_an_edit_that_takes_its_own_row_out_of_the_filter(user, table):
    table.model().set_filter("bob")
    click(table, 0, 1)
    for keys in ("Z", "Return"):
        user.press(keys)
    user.settle()
    assert user.window.document.scenario.network.nodes[1].label == "z"
