from typing import Annotated, Literal

import pytest
from msgspec import Meta
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel, QWidget

from scfp_gui.algorithms import algorithm_classes
from scfp_gui.generators import TOPOLOGIES, Provisioning, Workload
from scfp_gui.model.parameters import Parameters
from scfp_gui.ui.parameter_form import ParameterForm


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
    assert "gamma must be above 1" in shown()
    retype(form.findChild(QWidget, "gamma"), "2")
    assert "must" not in shown()
