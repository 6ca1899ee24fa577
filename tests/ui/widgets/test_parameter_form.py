from typing import Annotated, Literal

import pytest
from msgspec import Meta
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QLabel, QLineEdit, QWidget

from scfp_gui.algorithms import algorithm_classes
from scfp_gui.generators import TOPOLOGIES, Provisioning, Workload
from scfp_gui.model.parameters import Parameters
from scfp_gui.ui.widgets.parameter_form import ParameterForm
from tests.ui.waiting import pause


class Options(Parameters, frozen=True):
    gamma: Annotated[float, Meta(gt=1)] = 1.4
    rounds: int | None = None
    mode: Literal["paper", "repair"] = "paper"
    eager: bool = False


def retype(editor, text):
    editor.selectAll()
    QTest.keyClicks(editor, text)


@pytest.mark.parametrize(
    "kind", [*TOPOLOGIES.values(), Provisioning, Workload, *(kind.Parameters for kind in algorithm_classes())]
)
def test_every_declared_form_starts_at_its_defaults(kind):
    assert ParameterForm(kind).value() == kind()


def test_each_kind_of_option_can_be_entered():
    form = ParameterForm(Options)
    retype(form.findChild(QWidget, "gamma"), "1.000001")
    retype(form.findChild(QWidget, "rounds"), "7")
    QTest.keyClick(form.findChild(QWidget, "mode"), Qt.Key.Key_Down)
    QTest.keyClick(form.findChild(QWidget, "eager"), Qt.Key.Key_Space)
    assert form.value() == Options(gamma=1.000001, rounds=7, mode="repair", eager=True)


def test_a_wrong_value_is_explained_until_it_is_mended():
    form = ParameterForm(Options)

    def shown():
        return " ".join(label.text() for label in form.findChildren(QLabel) if label.isVisibleTo(form))

    retype(form.findChild(QWidget, "gamma"), "1")
    assert form.value() is None
    assert "Gamma must be above 1" in shown()
    retype(form.findChild(QWidget, "gamma"), "2")
    assert "must" not in shown()


def test_a_wrong_value_is_explained_by_titles_right_under_its_row():
    form = ParameterForm(Workload)
    form.show()
    longest = form.findChild(QWidget, "max_length")
    following = form.findChild(QWidget, "functions")
    retype(longest, "1")
    form.layout().activate()
    (error,) = [label for label in form.findChildren(QLabel) if label.isVisible() and "above" in label.text()]
    assert error.text() == "Shortest chain (2) is above Longest chain (1)"
    assert longest.y() < error.y() < following.y()
    form.close()


@pytest.mark.parametrize(
    ("kind", "name", "meaning"),
    [
        (Workload, "lifetime", "for ever"),
        (Workload, "max_hops", "unlimited"),
        (Workload, "bandwidth", "sized to the network"),
        (Provisioning, "link_cost", "unchanged"),
        (Options, "rounds", "none"),
    ],
)
def test_a_blank_option_says_what_it_means(kind, name, meaning):
    form = ParameterForm(kind)
    assert form.findChild(QWidget, name).placeholderText() == meaning


@pytest.mark.parametrize(
    "kind", [*TOPOLOGIES.values(), Provisioning, Workload, *(kind.Parameters for kind in algorithm_classes())]
)
def test_every_generator_and_algorithm_says_what_blank_means(kind):
    assert not [each.name for each in kind.describe() if each.optional and each.blank == "none"]


def test_choices_keep_their_declared_order():
    class Sizes(Parameters, frozen=True):
        size: Annotated[Literal["small", "medium", "large"] | None, Meta(description="If not set, any.")] = (
            None
        )

    form = ParameterForm(Sizes)
    combo = form.findChild(QComboBox)
    assert [combo.itemText(row) for row in range(combo.count())] == ["any", "small", "medium", "large"]


@pytest.mark.parametrize("width", [240, 900])
@pytest.mark.parametrize("kind", [Provisioning, Workload, *(kind.Parameters for kind in algorithm_classes())])
def test_what_blank_means_is_never_cut_short(qtbot, kind, width):
    form = ParameterForm(kind)
    qtbot.addWidget(form)
    form.setFixedWidth(width)
    form.show()
    pause(0.01)
    notes = [label.text() for label in form.findChildren(QLabel) if label.isVisible()]
    for option in kind.describe():
        if option.optional and (field := form.findChild(QLineEdit, option.name)):
            assert field.fontMetrics().horizontalAdvance(field.placeholderText()) < field.width()
            assert (field.placeholderText() == option.blank) != (f"If not set, {option.blank}." in notes)
