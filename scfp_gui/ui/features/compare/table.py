"""The figures of the runs, one row each."""

from math import inf

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QApplication, QHeaderView, QTableView
from typing_extensions import override

from scfp_gui.analysis.comparison import COLUMNS
from scfp_gui.analysis.measure import Measure
from scfp_gui.analysis.measures import in_use
from scfp_gui.analysis.share import warnings_of
from scfp_gui.ui.features.compare.comparison import Comparison, Entrant
from scfp_gui.ui.widgets.labels import named, plain_tip
from scfp_gui.ui.widgets.line_styles import SWATCH_WIDTH, swatch_of
from scfp_gui.ui.widgets.theme import LIGHT, Theme, blend

_STAR = "★ "
_ORDER = Qt.ItemDataRole.UserRole
_PLACE = Qt.ItemDataRole.UserRole + 1
_MOST_ROWS_SHOWN = 6


def _tip(measure: Measure) -> str:
    if measure.best and measure.rivals == "fullest":
        return f"{measure.description}. The {measure.best} is marked among the runs that accept the most."
    return measure.description


class ResultTable(QTableView):
    """The table of the runs' measures."""

    def __init__(self, comparison: Comparison) -> None:
        super().__init__(sortingEnabled=True, showGrid=False, wordWrap=False)
        self.setTabKeyNavigation(False)
        named(self, "comparison_table").setAccessibleName("The runs compared")
        self._comparison = comparison
        self._theme = LIGHT
        self._model = QStandardItemModel(self, sortRole=_ORDER)
        self._model.setHorizontalHeaderLabels(["Run", *(measure.title for measure in COLUMNS), "Result"])
        for column, measure in enumerate(COLUMNS, 1):
            heading = self._model.horizontalHeaderItem(column)
            heading.setToolTip(_tip(measure))
            heading.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._cells: list[list[QStandardItem]] = []  # By entrant, wherever sorting has put them.
        self.setModel(self._model)
        self.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setIconSize(QSize(SWATCH_WIDTH, 12))
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setStretchLastSection(True)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setHighlightSections(False)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        comparison.began.connect(self._make_rows)
        comparison.changed.connect(self._fill)

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self._theme = theme
        self._fill()

    def entrants(self) -> list[Entrant]:
        """Return the runs in the order shown."""
        rows = range(self._model.rowCount())
        return [self._comparison.entrants[self._model.item(row).data(_PLACE)] for row in rows]

    def copy(self) -> None:
        """Copy the headings and the selected rows, or all of them, with tabs between the cells."""
        model = self._model
        columns = [column for column in range(model.columnCount()) if not self.isColumnHidden(column)]
        rows = sorted({index.row() for index in self.selectedIndexes()} or range(model.rowCount()))
        lines = [[model.horizontalHeaderItem(column).text() for column in columns]]
        lines += [[model.item(row, column).text().removeprefix(_STAR) for column in columns] for row in rows]
        QApplication.clipboard().setText("".join("\t".join(line) + "\n" for line in lines))

    def remove_selected(self) -> None:
        """Take the selected runs out of the comparison."""
        shown = self.entrants()
        rows = {index.row() for index in self.selectedIndexes()}
        self._comparison.remove([shown[row] for row in rows])

    @override
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.remove_selected()
        else:
            super().keyPressEvent(event)

    def _make_rows(self) -> None:
        self._model.setRowCount(0)
        self._cells = [[QStandardItem() for _ in range(len(COLUMNS) + 2)] for _ in self._comparison.entrants]
        for place, cells in enumerate(self._cells):
            cells[0].setData(place, _PLACE)
            self._model.appendRow(cells)
        rows = min(len(self._cells), _MOST_ROWS_SHOWN) * self.verticalHeader().defaultSectionSize()
        chrome = self.horizontalHeader().sizeHint().height() + self.horizontalScrollBar().sizeHint().height()
        self.setFixedHeight(rows + chrome + 2)

    def _fill(self) -> None:
        if len(self._cells) != len(self._comparison.entrants):
            return  # Another comparison is being set up.
        for place, entrant in enumerate(self._comparison.entrants):
            title, *cells, result = self._cells[place]
            title.setIcon(swatch_of(place, self._theme))
            row = entrant.row
            words = ". ".join(filter(None, (entrant.state, row.verdict if row else "")))
            for cell, text in ((title, entrant.label), (result, words)):
                cell.setText(text)
                cell.setData(text.casefold(), _ORDER)
            lines = [words, row.detail, *warnings_of(row.run)] if row else [words]
            result.setToolTip(plain_tip("\n".join(lines)))
            figures = row.figures if row else {}
            best = row.best if row else ()
            for measure, cell in zip(COLUMNS, cells, strict=True):
                self._show(cell, measure, figures.get(measure.name), measure.name in best)
        used = in_use(COLUMNS, (entrant.row.figures for entrant in self._comparison.entrants if entrant.row))
        for column, measure in enumerate(COLUMNS, 1):
            self.setColumnHidden(column, measure not in used)
        header = self.horizontalHeader()
        if 0 <= header.sortIndicatorSection() < self._model.columnCount():
            self._model.sort(header.sortIndicatorSection(), header.sortIndicatorOrder())

    def _show(self, cell: QStandardItem, measure: Measure, value: float | None, best: bool) -> None:
        font = self.font()
        theme = self._theme
        font.setBold(best)
        cell.setFont(font)
        text = "–" if value is None else measure.text_in(self._comparison.scenario.units, value)
        cell.setText(_STAR + text if best else text)
        cell.setData(-inf if value is None else float(value), _ORDER)
        cell.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        cell.setBackground(blend(theme.surface, theme.accepted, 0.14 if best else 0))
