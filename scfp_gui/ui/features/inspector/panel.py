"""The inspector: the values of the selection or, with none, of the scenario."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QFrame,
    QLabel,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from scfp_gui.editing.values import (
    FIELDS,
    POOL_FIELDS,
    Part,
    set_value,
    uses_advanced_fields,
    with_typed_units,
)
from scfp_gui.model import Link, Network, Node, Scenario, replace
from scfp_gui.model.fields import Field, field_of
from scfp_gui.model.named_amounts import read_named_texts
from scfp_gui.model.wording import counted
from scfp_gui.ui.features.inspector.functions import FunctionList
from scfp_gui.ui.features.inspector.steps import commit
from scfp_gui.ui.features.inspector.value_edit import ValueEdit
from scfp_gui.ui.state.document import Document
from scfp_gui.ui.state.selection import Selection
from scfp_gui.ui.widgets.labels import hint_label, named

_NAME = field_of(Scenario, "name")
_UNITS = [
    Field(name, f"{name.capitalize()} unit", "text", f"Such as {example}. It converts no value.", "", "none")
    for name, example in {"bandwidth": "Gbit/s", "load": "cores", "time": "s", "cost": "EUR"}.items()
]
_RESOURCE_UNITS = Field("resources", "Resource units", "text", "Such as ram=GB, disk=TB", "", "none")
# Ids are fixed, positions are dragged, and functions have a list of their own.
_WITHOUT_A_BOX = ("id", "coordinate", "functions")


class Inspector(QScrollArea):
    """The form with a box for each field of what is selected."""

    refused = Signal(str)  # Why text that the user walked away from was not applied.

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(widgetResizable=True)
        named(self, "inspector")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._document = document
        self._selection = selection
        self._shown = document.scenario
        self._ids: dict[Part, frozenset[str]] = {"nodes": frozenset(), "links": frozenset()}
        self._sections = {"scenario": _Section(), "nodes": _Section(), "links": _Section()}
        self._name = self._sections["scenario"].add("scenario_name", _NAME, self._rename)
        self._directed = named(
            QCheckBox("Links go one way"), "directed", "If not, both ways share a capacity"
        )
        self._directed.clicked.connect(self._direct)
        self._sections["scenario"].form.addRow("Directed", self._directed)
        self._units = {
            field.name: self._sections["scenario"].add(
                f"{field.name}_unit", field, partial(self._set_unit, field.name)
            )
            for field in _UNITS
        }
        self._resource_units = self._sections["scenario"].add(
            "resource_units", _RESOURCE_UNITS, self._set_resource_units
        )
        self._sections["scenario"].form.addRow(hint_label("Select nodes or links to edit their values."))
        self._edits = {
            (part, field.name): self._add_box(part, field)
            for part, fields in FIELDS.items()
            for field in fields
            if field.kind not in _WITHOUT_A_BOX
        }
        self._functions = FunctionList(document)
        self._sections["nodes"].form.addRow(self._functions)
        self._wants_more = False
        self._more = {part: self._add_more_button(part) for part in FIELDS}
        page = QWidget()
        column = QVBoxLayout(page)
        column.setContentsMargins(8, 8, 10, 6)
        column.setSpacing(14)
        for section in self._sections.values():
            column.addWidget(section)
        column.addStretch()
        self.setWidget(page)
        document.changed.connect(self._refresh)
        document.opened.connect(self._revert)
        selection.changed.connect(self._follow_selection)

    def focus_first(self) -> None:
        """Put the cursor in the first box."""
        edit = next(edit for edit in (self._name, *self._edits.values()) if edit.isVisibleTo(self))
        edit.setFocus()
        edit.selectAll()

    def _add_box(self, part: Part, field: Field) -> ValueEdit:
        name = f"{part.removesuffix('s')}_{field.name}"
        return self._sections[part].add(name, field, partial(self._set, part, field))

    def _follow_selection(self) -> None:
        # Typed text belongs to the old selection. But no step may be pushed from within another.
        if self._shown is self._document.scenario:
            for edit in self.findChildren(ValueEdit):
                if reason := edit.commit():
                    self.refused.emit(f"Not changed. {reason}")
        self._revert()
        self._ids = {"nodes": self._selection.nodes, "links": self._selection.links}
        self._refresh()

    def _revert(self) -> None:
        for edit in self.findChildren(ValueEdit):
            edit.revert()

    def _refresh(self) -> None:
        self._shown = self._document.scenario
        network = self._shown.network
        nodes = [network.node(node) for node in self._ids["nodes"] if node in network.node_index]
        links = [network.link(link) for link in self._ids["links"] if link in network.link_index]
        size = f"{counted(len(network.nodes), 'node')}, {counted(len(network.links), 'link')}"
        self._sections["scenario"].present("" if nodes or links else size)
        self._sections["nodes"].present(_node_heading(nodes))
        self._sections["links"].present(_link_heading(network, links))
        self._name.show_values([self._shown.name])
        self._directed.setChecked(network.directed)
        for (part, name), edit in self._edits.items():
            items = nodes if part == "nodes" else links
            edit.show_values((getattr(item, name) for item in items), self._shown.units)
        for name, edit in self._units.items():
            edit.show_values([getattr(self._shown.units, name)])
        resource_units = (self._shown.units.resources or {}).items()
        self._resource_units.show_values([", ".join(f"{name}={unit}" for name, unit in resource_units)])
        self._sections["scenario"].show_row(
            self._resource_units, bool(resource_units or network.resource_names)
        )
        if nodes:
            self._functions.show_nodes(nodes)
            self._show_advanced("nodes", network)
        if links:
            self._show_advanced("links", network)

    def _add_more_button(self, part: Part) -> QToolButton:
        titles = ", ".join(field.title for field in FIELDS[part] if field.is_advanced)
        button = named(QToolButton(autoRaise=True), "more_fields", titles)
        button.setText("More fields…")
        button.clicked.connect(self._ask_for_more)
        self._sections[part].form.addRow(button)
        return button

    def _show_advanced(self, part: Part, network: Network) -> None:
        """Show the advanced fields that the network uses, or all if the user asked."""
        fields = [field for field in FIELDS[part] if field.is_advanced]
        shown = [self._wants_more or uses_advanced_fields(getattr(network, part), [each]) for each in fields]
        for field, is_shown in zip(fields, shown, strict=True):
            self._sections[part].show_row(self._edits[part, field.name], is_shown)
        if part == "nodes":
            offers = (offer for node in network.nodes for offer in node.functions.values())
            shown.append(self._wants_more or uses_advanced_fields(offers, POOL_FIELDS))
            self._functions.show_advanced(shown[-1])
        self._sections[part].form.setRowVisible(self._more[part], not all(shown))

    def _ask_for_more(self) -> None:
        self._wants_more = True
        self._refresh()

    def _set(self, part: Part, field: Field, value: Any) -> None:
        name = field.name
        scenario = set_value(self._shown, part, self._ids[part], name, value)
        typed = self._edits[part, name].text()
        commit(self._document, f"set {name}", with_typed_units(scenario, [(field, typed)]))

    def _set_unit(self, dimension: str, unit: str) -> None:
        units = replace(self._shown.units, **{dimension: unit})
        commit(self._document, "set unit", replace(self._shown, units=units))

    def _set_resource_units(self, text: str) -> None:
        units = replace(self._shown.units, resources=read_named_texts(text, "a unit, such as ram=GB") or None)
        commit(self._document, "set unit", replace(self._shown, units=units))

    def _rename(self, name: str) -> None:
        commit(self._document, "rename scenario", replace(self._shown, name=name))

    def _direct(self, directed: bool) -> None:
        network = replace(self._shown.network, directed=directed)
        commit(self._document, "set direction", replace(self._shown, network=network))


class _Section(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._heading = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self._heading.setStyleSheet("font-weight: bold")
        self.form = QFormLayout(self)
        self.form.setContentsMargins(0, 0, 0, 0)
        self.form.setVerticalSpacing(4)
        self.form.addRow(self._heading)
        self._labels: dict[ValueEdit, QLabel] = {}

    def add(self, name: str, field: Field, apply: Callable[[Any], None]) -> ValueEdit:
        edit = ValueEdit(name, field, apply)
        box = QVBoxLayout()
        box.addWidget(edit)
        box.addWidget(edit.error)
        label = QLabel(field.title)
        label.setMinimumWidth(72)
        self.form.addRow(label, box)
        self._labels[edit] = label
        return edit

    def show_row(self, edit: ValueEdit, shown: bool) -> None:
        label = self._labels[edit]
        if label.isHidden() == shown:
            self.form.setRowVisible(label, shown)
            edit.error.hide()  # Qt shows all that the row holds.

    def present(self, heading: str) -> None:
        # Without a heading, the section is hidden.
        self._heading.setText(heading)
        self.setVisible(bool(heading))


def _node_heading(nodes: list[Node]) -> str:
    if len(nodes) == 1:
        return f"Node {nodes[0].id}"
    return counted(len(nodes), "node") if nodes else ""


def _link_heading(network: Network, links: list[Link]) -> str:
    if len(links) == 1:
        return f"Link {network.link_name(network.link_index[links[0].id])}"
    return counted(len(links), "link") if links else ""
