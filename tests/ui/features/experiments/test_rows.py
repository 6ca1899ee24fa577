import pytest
from PySide6.QtWidgets import QTableView

from scfp_gui.ui.features.experiments.rows import RowTable


@pytest.fixture
def cells_of(qtbot):
    """Shows one row with the given columns, and gives the texts of those."""

    def show(**columns):
        table = RowTable()
        qtbot.addWidget(table)
        table.show_records([columns | {"row": 1, "status": "complete", "error": None}])
        model = table.findChild(QTableView).model()
        return [model.index(0, place).data() for place in range(len(columns))]

    return show


def test_a_value_near_one_is_not_shown_as_one(cells_of):
    cells = cells_of(share=0.99997, ratio=1.00003, acceptance=1.0, profit=12345.6, reference_status="optimal")
    assert cells == ["0.99997", "1.00003", "1", "12,346", "optimal"]


def test_what_rests_on_a_bound_that_was_cut_short_is_marked(cells_of):
    cells = cells_of(profit=4.0, reference=8.0, share=0.5, ratio=None, reference_status="time-limit")
    assert cells == ["4", "8 (loose)", "0.5 (loose)", "", "time-limit"]
