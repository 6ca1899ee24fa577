"""The import options, on tabs."""

from functools import cache
from typing import Any, cast

from msgspec import defstruct
from msgspec.structs import fields
from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from scfp_gui.formats import ImportOptions
from scfp_gui.formats.options import OptionsWithUnit
from scfp_gui.formats.questions import Choice
from scfp_gui.model import InputError
from scfp_gui.model.parameters import Parameters
from scfp_gui.ui.features.exchange.columns import ColumnForm, NameChoice
from scfp_gui.ui.features.exchange.mix import MixEditor
from scfp_gui.ui.features.exchange.reading import Reading
from scfp_gui.ui.views.files.dialogs import ask_which
from scfp_gui.ui.widgets.labels import named
from scfp_gui.ui.widgets.parameter_form import ParameterForm

_DESCRIBED = {parameter.name: parameter for parameter in ImportOptions.describe()}


class OptionTabs(QTabWidget):
    """The tabs of import options. Without `of_network`, only those that a file of demands takes."""

    changed = Signal()
    explained = Signal(str)

    def __init__(self, of_network: bool) -> None:
        super().__init__()
        named(self, "import_options")
        self._forms: list[ParameterForm] = []
        self._pages: list[QWidget] = []
        self._files: dict[str, QLineEdit] = {}
        self._columns = ColumnForm()
        self._mix = MixEditor()
        self._sheet = named(NameChoice("all"), "sheet")
        self._sheet_row = _labelled("sheet", self._sheet)
        for signal in (self._columns.changed, self._mix.changed, self._sheet.currentIndexChanged):
            signal.connect(self.changed)
        if of_network:
            shape = self._form(
                "direction",
                "merge_parallel",
                "bandwidth_unit",
                "delay_unit",
                "fill",
                "link_capacity",
                "node_capacity",
            )
            for choice in shape.findChildren(QComboBox, "direction"):
                choice.setItemText(choice.findData("file"), "as the file says")
            self._add_page("Network", shape, self._file("nodes"))
        demands = [self._file("demands")] if of_network else []
        requests = self._form("load_per_bandwidth", "seed", "time_unit", "skip_bad_requests")
        self._add_page("Requests", *demands, self._mix, requests)
        layouts = ("layout",) if of_network else ()
        self._add_page("Layout", self._form(*layouts, "demand_layout", "matrix"))
        self._add_page("Columns", self._form("decimal", "encoding"), self._sheet_row, self._columns)
        self._sheet_row.hide()

    def value(self) -> ImportOptions:
        """Return the options as they are set. Raises InputError."""
        values: dict[str, Any] = {name: line.text().strip() for name, line in self._files.items()}
        for form in self._forms:
            if (entered := form.value()) is None:
                raise InputError("Mend the option that is marked in red.")
            values |= entered.as_dict()
        return ImportOptions(
            **values, columns=self._columns.text(), chains=self._mix.text(), sheet=self._sheet.currentData()
        )

    def offer(self, reading: Reading) -> None:
        """List the columns and the sheets that a reading found."""
        self._columns.offer(reading.columns)
        self._sheet.offer(reading.sheets)
        self._sheet_row.setVisible(self._sheet.count() > 1)

    def take(self, choice: Choice) -> None:
        """Set the option that answers a question, and show it, so that it can be taken back."""
        for line in self.findChildren(QLineEdit, choice.option):
            line.setText(choice.value)
            self.setCurrentIndex(next(at for at, page in enumerate(self._pages) if page.isAncestorOf(line)))

    def show_columns(self) -> None:
        """Bring up the tab that maps columns."""
        self.setCurrentIndex(self.count() - 1)

    def _form(self, *names: str) -> ParameterForm:
        self._forms.append(form := ParameterForm(_only(names)))
        form.changed.connect(self.changed)
        form.explained.connect(self.explained)
        return form

    def _file(self, option: str) -> QWidget:
        line = named(QLineEdit(placeholderText="no file"), option)
        self._files[option] = line
        line.setClearButtonEnabled(True)
        line.textChanged.connect(self.changed)
        browse = named(QPushButton("Choose…", autoDefault=False), f"choose_{option}")
        browse.clicked.connect(
            lambda: line.setText(str(ask_which(self, _DESCRIBED[option].title) or line.text()))
        )
        row = QHBoxLayout(both := QWidget())
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(line)
        row.addWidget(browse)
        return _labelled(option, both)

    def _add_page(self, title: str, *parts: QWidget) -> None:
        column = QVBoxLayout(page := QWidget())
        for part in parts:
            column.addWidget(part)
        column.addStretch()
        labels = [label for label in page.findChildren(QLabel) if label.buddy()]
        widest = max(label.sizeHint().width() for label in labels)
        for label in labels:  # The page has several forms, which are to line up.
            label.setMinimumWidth(widest)
        scroller = QScrollArea(widgetResizable=True)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setWidget(page)
        self._pages.append(page)
        self.addTab(scroller, title)


@cache
def _only(names: tuple[str, ...]) -> type[Parameters]:
    """Make a class of only some of the options, for a form to be made from."""
    kept = [(each.name, each.type, each.default) for each in fields(ImportOptions) if each.name in names]
    return cast(
        "type[Parameters]", defstruct("Options", kept, bases=(OptionsWithUnit,), frozen=True, kw_only=True)
    )


def _labelled(option: str, editor: QWidget) -> QWidget:
    form = QFormLayout(row := QWidget())
    form.setContentsMargins(0, 0, 0, 0)
    form.addRow(_DESCRIBED[option].title, editor)
    row.setToolTip(_DESCRIBED[option].description)
    return row
