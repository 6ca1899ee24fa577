import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from scfp_gui.examples import EXAMPLES
from scfp_gui.ui.features.help.manual import HOME, contents, page_html, search
from scfp_gui.ui.features.help.manual_window import ManualWindow
from scfp_gui.ui.features.help.topics import CANVAS, TOPICS
from tests.ui.waiting import pause, wait_until


def manual():
    windows = QApplication.topLevelWidgets
    return wait_until(
        lambda: next(
            (each for each in windows() if isinstance(each, ManualWindow) and each.isVisible()), None
        )
    )


def press_f1_in(window):
    window.activateWindow()
    wait_until(lambda: QApplication.focusWidget() and QApplication.focusWidget().window() is window)
    QTest.keySequence(QApplication.focusWidget(), QKeySequence("F1"))


@pytest.mark.parametrize(
    "topic", sorted({CANVAS, *TOPICS.values(), *(example.topic for example in EXAMPLES)})
)
def test_every_topic_is_in_the_manual(topic):
    page, _, heading = topic.partition("#")
    assert (f'id="{heading}"' if heading else "<h1") in page_html(page)


def test_every_panel_has_a_topic(user):
    assert user.window.docks.keys() <= TOPICS.keys()


def test_f1_opens_at_the_heading_for_what_has_the_focus(user):
    user.window.canvas.setFocus()
    user.press("F1")
    page = manual().page
    assert page.topic == "reading#the-map"
    user.press("Alt+3")
    user.press("F1")
    assert page.topic == "editing#problems"
    for width in (500, 1000):
        manual().resize(width, 600)
        pause(0.01)
        wait_until(lambda: 0 < page.cursorRect(page.document().find("The list (Alt+3)")).top() < 120, 10)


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
    page = manual().page
    assert page.topic != HOME
    assert window.windowModality() != Qt.WindowModality.ApplicationModal
    assert page.window().parent() is None
    window.close()
    user.settle()


def test_every_page_is_drawn_with_its_pictures(user):
    user.action("manual").trigger()
    page = manual().page
    manual().resize(1000, 700)
    pause(0.01)
    for entry in (entry for entries in contents().values() for entry in entries):
        page.show_topic(entry.topic)
        assert len(page.toPlainText()) > 300
        assert 'src="http' not in page_html(entry.topic)
        assert not [mark for mark in ("|---", ".md)", ":::") if mark in page.toPlainText()], entry.topic
        assert page.horizontalScrollBar().maximum() == 0, entry.topic
    page.show_topic("api")
    assert "solve(scenario: Scenario, algorithm: str" in page.toPlainText()
    assert "place(self, task: Task" in page.toPlainText()
    page.show_topic("gallery")
    picture = page.viewport().grab().toImage()
    assert sum(picture.pixelColor(x, 300).lightness() < 60 for x in range(picture.width())) > 100


def test_search_finds_the_fields_words_and_back_returns(user):
    assert next(iter(search("weak points"))) == "Failures and upgrades"
    assert all(search(word) for word in ("NFV", "vnf", "VNE", "substrate", "residual capacity"))
    assert (
        search("why does ACE reject")["Why was it rejected?"][0].title
        == "Why ACE rejects what Greedy accepts"
    )
    assert "The window" not in search("ace")
    user.action("manual").trigger()
    page = manual().page
    box = user.find("manual_search", manual())
    user.type(box, "srlg")
    QTest.keyClick(box, Qt.Key.Key_Return)
    assert page.topic == "glossary#the-fields-words"
    manual().resize(900, 600)
    pause(0.4)
    assert page.extraSelections()[0].format.background().style() == Qt.BrushStyle.SolidPattern
    user.click("manual_back", manual())
    assert page.topic == HOME
    user.type(box, "no such words anywhere (")
    QTest.keyClick(box, Qt.Key.Key_Return)
    assert user.find("manual_contents", manual()).topLevelItem(0).text(0) == "Nothing was found"


def test_f1_in_the_algorithm_panel_is_about_the_chosen_algorithm(user):
    user.choose("algorithm_selector", "ol-comp")
    user.find("gamma").setFocus()
    user.press("F1")
    assert manual().page.topic == "algorithms#ol-compcl-and-ol-comp"


def test_an_examples_guide_opens_beside_the_canvas_and_keeps_its_place(open_as_user):
    user = open_as_user()
    user.click("example_guide")
    window = manual()
    assert window.page.topic == "student"
    assert window.width() < user.window.width() / 2
    assert window.findChild(QWidget, "manual_contents").currentItem().text(0) == "Why was it rejected?"
    window.page.verticalScrollBar().setValue(300)
    window.close()
    user.action("manual").trigger()
    assert (manual().page.topic, window.page.verticalScrollBar().value()) == ("student", 300)
    user.window.close()
    assert not [each for each in QApplication.topLevelWidgets() if each.isVisible()]
