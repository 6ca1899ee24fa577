from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from scfp_gui.formats.library import LIMITS
from scfp_gui.ui.widgets.theme import LIGHT
from tests.ui.pixels import where
from tests.ui.waiting import wait_until


def test_fill_starts_from_the_selection(user):
    user.window.selection.select(links=["cb"])
    user.press("Ctrl+Shift+K")
    user.generate(value=40)
    assert [link.capacity for link in user.window.document.scenario.network.links] == [2, 40]


def test_the_generators_preview_follows_the_options(user):
    user.action("generate_network").trigger()
    dialog = user.dialog()
    user.type(user.find("nodes", dialog), "12")
    wait_until(lambda: user.find("preview_caption").text().startswith("12 nodes"), 20)
    assert where(user.find("preview"), LIGHT.idle).sum() > 100
    assert not user.window.document.modified
    dialog.reject()


def test_a_network_is_found_previewed_and_opened(user):
    user.press("Ctrl+Shift+L")
    search = user.find("library_search", user.dialog())
    user.type(search, "no such network")
    user.settle()
    QTest.keyClick(search, Qt.Key.Key_Return)
    assert search.isVisible()
    user.type(search, "geant2012")
    wait_until(lambda: user.find("preview_caption").text() == "37 nodes, 58 links", 20)
    QTest.keyClick(search, Qt.Key.Key_Return)
    user.settle()
    document = user.window.document
    assert (document.title, document.path) == ("Geant2012", None)
    assert LIMITS in document.notes


def test_requests_that_could_not_be_saved_are_refused_in_the_dialog(user):
    user.action("generate_requests").trigger()
    dialog = user.dialog()
    user.click("more_options", dialog)
    for name, value in (("count", "1000000"), ("max_length", "62"), ("min_length", "62")):
        user.type(user.find(name, dialog), value)
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    user.settle()
    assert any("larger than the limit of 256 MB" in label.text() for label in dialog.findChildren(QLabel))
    assert not user.window.document.modified
    dialog.reject()
