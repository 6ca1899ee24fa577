from collections import defaultdict

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest

from scfp_gui.ui.features.help.shortcuts import menu_entries


def clashes(pairs):
    owners = defaultdict(list)
    for key, owner in pairs:
        owners[key].append(owner)
    return {key: names for key, names in owners.items() if key and len(names) > 1}


def menus_within(menu):
    yield menu
    for action in menu.actions():
        if action.menu():
            yield from menus_within(action.menu())


def listed(table):
    rows = map(table.topLevelItem, range(table.topLevelItemCount()))
    return [tuple(row.text(column) for column in range(3)) for row in rows if not row.isHidden()]


def test_every_action_is_in_a_menu(user):
    reachable = {action for menu in menus_within(user.window.menuBar()) for action in menu.actions()}
    assert not [action.objectName() for action in user.window.action_set if action not in reachable]


def test_no_two_actions_share_a_key(user):
    window = user.window
    keys = [(key.toString(), each.objectName()) for each in window.action_set for key in each.shortcuts()]
    keys += [(QKeySequence.mnemonic(title).toString(), title) for title in window.menus]
    assert not clashes(keys)


def test_no_two_entries_of_a_menu_share_a_mnemonic(user):
    found = [
        clashes((QKeySequence.mnemonic(action.text()).toString(), action.text()) for action in menu.actions())
        for menu in menus_within(user.window.menuBar())
    ]
    assert not [each for each in found if each]


def test_the_shortcut_list_is_complete_searchable_and_runs_an_action(user):
    actions = {action for action in user.window.action_set if not action.menu()}
    entries = [action for _, action in menu_entries(user.window.menus.values())]
    assert actions <= set(entries)
    user.press("Ctrl+/")
    dialog = user.dialog()
    search = user.find("shortcut_search")
    table = user.find("shortcut_table")
    assert len(listed(table)) == len(entries)
    user.type(search, "ctrl+shift+s file")
    assert listed(table) == [("Save as", "Ctrl+Shift+S", "File")]
    user.type(search, "no such thing")
    QTest.keyClick(search, Qt.Key.Key_Return)
    assert (listed(table), dialog.isVisible()) == ([], True)
    user.type(search, "theme")
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Return):
        QTest.keyClick(search, key)
    assert user.window.appearance.choice == "light"


def test_f6_goes_round_the_panels_and_back_to_the_canvas(user):
    window = user.window
    visited = []
    for _ in range(len(window.docks) + 1):
        user.press("F6")
        if window.canvas.hasFocus():
            break
        visited += [name for name, dock in window.docks.items() if dock.isAncestorOf(window.focusWidget())]
    assert window.canvas.hasFocus()
    assert {"Requests", "Algorithm"} <= set(visited)
    user.press("Shift+F6")
    assert window.docks[visited[-1]].isAncestorOf(window.focusWidget())
