"""Every declared field of a node or a link reaches the inspector, its table and the import dialog."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox

from scfp_gui.editing.values import FIELDS
from scfp_gui.formats.field_names import CHOICES
from scfp_gui.model import Link, Node
from scfp_gui.ui.features.exchange.columns import ColumnForm
from tests.model.test_fields import PARTS, SAMPLES, each_field, has_sample


@each_field(Node, Link, kinds=("amount", "count", "text", "names", "amounts", "upgrade"))
def test_it_can_be_typed_into_the_inspector(user, record, field):
    user.window.selection.select(["a"], ["ab"])
    if field.is_advanced:
        user.find("more_fields").click()
    user.type(user.find(f"{record.__name__.lower()}_{field.name}"), SAMPLES[field.kind][1])
    user.press("Return")
    assert has_sample(user.window.document.scenario, record, field)


def test_each_has_a_column_that_can_be_edited(user):
    for record in (Node, Link):
        part = PARTS[record]
        user.press("Alt+1" if record is Node else "Alt+2")
        user.settle()
        model = user.find(f"{record.__name__.lower()}_table").model()
        assert model.columnCount() == len(record.__struct_fields__) - 1 + 3  # not extra, but a run's figures
        for column, field in enumerate(FIELDS[part]):
            assert model.headerData(column, Qt.Orientation.Horizontal) == field.title
            if field.kind != "id":
                model.setData(model.index(0, column), SAMPLES[field.kind][1])
                assert has_sample(user.window.document.scenario, record, field)


def test_each_has_a_drop_down_for_its_column(qtbot):
    form = ColumnForm()
    qtbot.addWidget(form)
    words = [word for choices in CHOICES.values() for word in choices]
    form.offer({word: ["Mine"] for word in words})
    for word in words:
        form.findChild(QComboBox, f"column_{word}").setCurrentIndex(1)
    assert form.text() == ", ".join(f"{word}=Mine" for word in words)
