"""The link table on a 32-ary fat-tree, against filling a QTableWidget with the same cells."""

import os
from time import perf_counter

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QTableWidget, QTableWidgetItem

from scfp_gui.editing.values import FIELDS
from scfp_gui.generators import FatTree
from scfp_gui.model import Scenario
from scfp_gui.ui.features.inspector.table import ItemTable
from scfp_gui.ui.state.document import Document
from scfp_gui.ui.state.selection import Selection


def main():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    app = QApplication([])
    document = Document()
    document.reset(Scenario(FatTree(k=32).build()))
    links = document.scenario.network.links
    fields = FIELDS["links"]
    table = ItemTable("links", document, Selection(document))
    plain = QTableWidget(len(links), len(fields))

    def timed(step, widget):
        start = perf_counter()
        step()
        widget.grab()
        return perf_counter() - start

    def fill_plain():
        for row, link in enumerate(links):
            for column, field in enumerate(fields):
                plain.setItem(row, column, QTableWidgetItem(field.show(getattr(link, field.name))))

    def paste():
        app.clipboard().setText("7,5\n" * len(links))
        table.view.selectColumn(3)
        next(action for action in table.view.actions() if action.text() == "Paste").trigger()
        assert document.scenario.network.links[-1].capacity == 7.5

    base = timed(fill_plain, plain)
    print(f"{len(links):,} links; an item a cell: {base * 1000:.0f} ms")
    for name, step in (
        ("open", lambda: table.set_active(True)),
        ("sort", lambda: table.view.sortByColumn(1, Qt.SortOrder.DescendingOrder)),
        ("select all", table.view.selectAll),
        ("paste a column", paste),
    ):
        seconds = timed(step, table)
        print(f"{name}: {seconds * 1000:.0f} ms, ratio {seconds / base:.2f}")


if __name__ == "__main__":
    main()
