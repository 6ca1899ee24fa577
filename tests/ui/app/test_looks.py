"""Tooltips, check boxes and icons, as they are drawn."""

import pytest
import qtawesome
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QTextDocument
from PySide6.QtWidgets import QCheckBox, QListWidget, QListWidgetItem

from scfp_gui.model import replace
from scfp_gui.ui.views.queue.columns import NAME
from scfp_gui.ui.widgets.icons import make_icon
from scfp_gui.ui.widgets.labels import plain_tip
from scfp_gui.ui.widgets.theme import DARK, LIGHT, apply_theme
from tests.ui.pixels import where
from tests.ui.scenarios import line

MARKUP = "<b>a</b> &lt; <img src=x>"


def shown(tip):
    """What a tooltip's label makes of its text."""
    document = QTextDocument()
    (document.setHtml if Qt.mightBeRichText(tip) else document.setPlainText)(tip)
    return document.toPlainText()


@pytest.mark.parametrize("text", ["", "a > b", "R&D", "&lt;", MARKUP, f"{MARKUP}\n  second line"])
def test_a_tip_shows_its_text_as_it_is(qapp, text):
    assert shown(plain_tip(text)) == text


def test_names_and_obstacles_are_not_markup_in_tips(user):
    scenario = line()
    user.window.document.reset(replace(scenario, requests=(replace(scenario.requests[0], id=MARKUP),)))
    user.settle()
    assert shown(user.table.model().index(0, NAME).data(Qt.ItemDataRole.ToolTipRole)) == MARKUP
    selector = user.find("algorithm_selector")
    selector.describe(0, MARKUP, usable=False)
    assert shown(selector.itemData(0, Qt.ItemDataRole.ToolTipRole)) == MARKUP


@pytest.mark.parametrize("theme", [DARK, LIGHT])
def test_an_empty_check_box_has_an_outline(qapp, theme):
    apply_theme(qapp, theme)
    box = QCheckBox()
    entries = QListWidget()
    item = QListWidgetItem()
    item.setCheckState(Qt.CheckState.Unchecked)
    entries.addItem(item)
    for widget in (box, entries):
        assert where(widget, theme.muted).sum() >= 40


@pytest.mark.parametrize("mode", [QIcon.Mode.Normal, QIcon.Mode.Disabled, QIcon.Mode.Selected])
def test_an_icon_looks_like_qtawesomes_own(qapp, mode):
    red = QColor("red")
    green = QColor("green")
    blue = QColor("blue")
    ours = make_icon("stop", red, disabled=green, selected=blue)
    theirs = qtawesome.icon("mdi6.stop", color=red, color_disabled=green, color_selected=blue)
    assert ours.pixmap(32, 32, mode).toImage() == theirs.pixmap(32, 32, mode).toImage()
