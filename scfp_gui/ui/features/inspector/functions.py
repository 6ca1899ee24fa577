"""Which functions the selected nodes offer, and their pools."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLineEdit, QVBoxLayout, QWidget

from scfp_gui.editing.values import POOL_FIELDS, set_offered, set_pool
from scfp_gui.model import ANY_FUNCTION, Node, Offer
from scfp_gui.ui.features.inspector.steps import commit
from scfp_gui.ui.features.inspector.value_edit import ValueEdit
from scfp_gui.ui.state.document import Document
from scfp_gui.ui.widgets.labels import error_label, hint_label, named


class FunctionList(QWidget):
    """A row stays until another file is opened, so that a tick taken off can be put back."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._nodes: Sequence[Node] = ()
        self._rows: dict[str, tuple[QCheckBox, list[ValueEdit]]] = {}
        self._opening = document.openings
        self._grid = QGridLayout()
        self._grid.setVerticalSpacing(2)
        self._titles = [hint_label(field.title) for field in POOL_FIELDS]
        for place, title in enumerate((hint_label("Function"), *self._titles)):
            self._grid.addWidget(title, 0, place)
        self._new = named(QLineEdit(placeholderText="Add a function, then Enter"), "new_function")
        self._new.returnPressed.connect(self._add_typed)
        self._no_room = named(error_label(), "no_room")
        self._no_room.setText("A node of capacity 0 has no room for its functions. Give it a capacity.")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 4, 0, 0)
        column.addLayout(self._grid)
        column.addWidget(self._new)
        column.addWidget(self._no_room)

    def show_nodes(self, nodes: Sequence[Node]) -> None:
        """Show what these nodes offer."""
        self._nodes = nodes
        units = self._document.scenario.units
        self._no_room.setVisible(any(node.functions and node.capacity == 0 for node in nodes))
        if self._opening != self._document.openings:
            self._clear()
        for function in (ANY_FUNCTION, *self._document.scenario.network.function_names):
            if function not in self._rows:
                self._add_row(function)
        for function, (box, edits) in self._rows.items():
            pools = [node.functions[function] for node in nodes if function in node.functions]
            some = Qt.CheckState.Checked if len(pools) == len(nodes) else Qt.CheckState.PartiallyChecked
            box.setCheckState(some if pools else Qt.CheckState.Unchecked)
            for field, edit in zip(POOL_FIELDS, edits, strict=True):
                edit.show_values((getattr(pool, field.name) for pool in pools), units)
                edit.setEnabled(bool(pools))
                if not pools:
                    edit.setPlaceholderText("")

    def show_advanced(self, shown: bool) -> None:
        """Show or hide the columns of the advanced fields."""
        rows: list[Sequence[QWidget]] = [self._titles, *(edits for _, edits in self._rows.values())]
        for widgets in rows:
            for field, widget in zip(POOL_FIELDS, widgets, strict=True):
                widget.setVisible(shown or not field.is_advanced)

    def _clear(self) -> None:
        for box, edits in self._rows.values():
            for widget in (box, *edits, *(edit.error for edit in edits)):
                widget.hide()
                widget.deleteLater()
        self._rows = {}
        self._opening = self._document.openings

    def _add_row(self, function: str) -> None:
        title = "any other" if function == ANY_FUNCTION else function
        short = self.fontMetrics().elidedText(title, Qt.TextElideMode.ElideRight, 80)
        box = named(QCheckBox(short.replace("&", "&&")), f"offer_{function}")
        box.setAccessibleName(title)
        box.clicked.connect(partial(self._toggle, function))
        width = 1 + len(POOL_FIELDS)
        row = 1 + width * len(self._rows)  # Under each function's row is one for the error of each box.
        edits = []
        self._grid.addWidget(box, row, 0)
        for place, field in enumerate(POOL_FIELDS, 1):
            edit = ValueEdit(f"{function}_{field.name}", field, partial(self._set_pool, function, field.name))
            self._grid.addWidget(edit, row, place)
            self._grid.addWidget(edit.error, row + place, 0, 1, width)
            edits.append(edit)
        self._rows[function] = box, edits
        before = self._new.previousInFocusChain()
        for widget in (box, *edits, self._new):
            if before is not None and before.focusPolicy() != Qt.FocusPolicy.NoFocus:
                self.setTabOrder(before, widget)
            before = widget

    def _toggle(self, function: str, _: bool = False) -> None:
        self._offer([function], not all(function in node.functions for node in self._nodes))

    def _add_typed(self) -> None:
        self._offer([name.strip() for name in self._new.text().split(",") if name.strip()], True)
        self._new.clear()

    def _offer(self, functions: list[str], offered: bool) -> None:
        scenario = self._document.scenario
        ids = {node.id for node in self._nodes}
        # A new server offers everything, so naming its first function would otherwise change nothing.
        general = {node.id for node in self._nodes if node.functions == {ANY_FUNCTION: Offer()}}
        if offered and general and functions and ANY_FUNCTION not in functions:
            scenario = set_offered(scenario, general, ANY_FUNCTION, False)
        for function in functions:
            scenario = set_offered(scenario, ids, function, offered)
        commit(self._document, "add function" if offered else "remove function", scenario)

    def _set_pool(self, function: str, name: str, value: float | None) -> None:
        ids = {node.id for node in self._nodes}
        commit(
            self._document, f"set pool {name}", set_pool(self._document.scenario, ids, function, name, value)
        )
