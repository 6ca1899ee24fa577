import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from scfp_gui.ui.features.help.manual import HOME, contents, page_html, search
from scfp_gui.ui.features.help.topics import CANVAS, TOPICS
from tests.ui.waiting import pause, wait_until


def page_of(user):
    return wait_until(lambda: user.find("manual_page"))


def press_f1_in(window):
    window.activateWindow()
    wait_until(lambda: QApplication.focusWidget() and QApplication.focusWidget().window() is window)
    QTest.keySequence(QApplication.focusWidget(), QKeySequence("F1"))


@pytest.mark.parametrize("topic", sorted({CANVAS, *TOPICS.values()}))
def test_every_topic_is_in_the_manual(topic):
    page, _, heading = topic.partition("#")
    assert (f'id="{heading}"' if heading else "<h1") in page_html(page)


def test_every_panel_has_a_topic(user):
    assert user.window.docks.keys() <= TOPICS.keys()


def test_f1_opens_at_the_heading_for_what_has_the_focus(user):
    user.window.canvas.setFocus()
    user.press("F1")
    page = page_of(user)
    assert page.topic == "reading#the-map"
    user.press("Alt+3")
    user.press("F1")
    assert page.topic == "editing#problems"
    pause(0.05)
    assert page.document().find("The list (Alt+3)").position() > 0
    assert 0 < page.cursorRect(page.document().find("The list (Alt+3)")).top() < 120


@pytest.mark.parametrize(
    "action",
    [
        *(
            "generate_network",
            "provision",
            "generate_requests",
            "edit_catalogue",
            "edit_services",
            "fill_values",
        ),
        *("edit_failures", "edit_risks", "generate_failures", "price_upgrades", "add_request", "library"),
        *("compare", "experiment", "shortcuts"),
    ],
)
def test_f1_works_in_other_windows_even_modal_ones(user, action):
    user.action(action).trigger()
    others = (each for each in user.window.findChildren(QWidget) if each.isWindow() and each.isVisible())
    window = next(others)
    press_f1_in(window)
    page = page_of(user)
    assert page.topic != HOME
    assert not window.isModal() or page.window().parent() is window
    window.close()
    user.settle()


def test_every_page_is_drawn_with_its_pictures(user):
    user.action("manual").trigger()
    page = page_of(user)
    for entry in (entry for entries in contents().values() for entry in entries):
        page.show_topic(entry.topic)
        assert len(page.toPlainText()) > 300
        assert 'src="http' not in page_html(entry.topic)
        assert not [mark for mark in ("|---", ".md)", ":::") if mark in page.toPlainText()], entry.topic
        assert page.horizontalScrollBar().maximum() == 0, entry.topic
    page.show_topic("gallery")
    picture = page.viewport().grab().toImage()
    assert sum(picture.pixelColor(x, 300).lightness() < 60 for x in range(picture.width())) > 100


def test_search_finds_the_fields_words_and_back_returns(user):
    assert next(iter(search("weak points"))) == "Failures and upgrades"
    assert all(search(word) for word in ("NFV", "vnf", "VNE", "substrate", "residual capacity"))
    user.action("manual").trigger()
    page = page_of(user)
    box = user.find("manual_search")
    user.type(box, "srlg")
    QTest.keyClick(box, Qt.Key.Key_Return)
    assert page.topic == "glossary#the-fields-words"
    user.click("manual_back")
    assert page.topic == HOME
    user.type(box, "no such words anywhere (")
    QTest.keyClick(box, Qt.Key.Key_Return)
    assert user.find("manual_contents").topLevelItem(0).text(0) == "Nothing was found"
