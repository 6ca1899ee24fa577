"""The editor's page for a chain."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QMenu, QPushButton, QVBoxLayout, QWidget
from typing_extensions import override

from scfp_gui.editing.presets import CHAINS
from scfp_gui.model import Service
from scfp_gui.ui.features.requests import spelling
from scfp_gui.ui.features.requests.chips import Chain, Palette
from scfp_gui.ui.features.requests.draft import Draft
from scfp_gui.ui.features.requests.fields import Field, PickNode, button, form, show_field, suggest
from scfp_gui.ui.widgets.labels import hint_label, named
from scfp_gui.ui.widgets.theme import Theme


class ChainPage(QWidget):
    """Edits a draft's ends, functions and demands."""

    edited = Signal()
    service_chosen = Signal()  # It sets fields that are not on this page, too.

    def __init__(self, nodes: QStringListModel, functions: QStringListModel, pick_node: PickNode) -> None:
        super().__init__()
        self._draft: Draft
        self._functions = functions
        self._pick_node = pick_node
        self.source = Field("request", "source", "anywhere", "A node's label or id")
        self._target = Field("request", "target", "anywhere", "A node's label or id")
        load = Field("request", "load", "1", "One number, or one for each function: 1, 2")
        bandwidth = Field("request", "bandwidth", "1", "One number, or one for each flow: 3, 3, 1")
        self._needs = Field("request", "needs", "nothing", "Such as ram=2, or ram=2|4 for each function")
        self._fields = self.source, self._target, load, bandwidth, self._needs
        self._chain = named(Chain(), "request_chain")
        self._palette = named(Palette(), "function_palette")
        self._typed = named(QLineEdit(placeholderText="Type a name and press Enter"), "new_function")
        presets = named(
            QPushButton("Pre&sets", autoDefault=False), "chain_presets", "Start from a common chain"
        )
        self._presets = QMenu(presets)
        self._services: Mapping[str, Service] = {}
        self._list_presets()
        presets.setMenu(self._presets)
        tip = "Click a node on the canvas"
        page = form(
            ["S&ource", self.source, button("Pick", "pick_source", tip, self._pick_source)],
            ["&Target", self._target, button("Pick", "pick_target", tip, self._pick_target)],
            ["&Chain", self._chain],
            ["", hint_label("Drag a chip or press Ctrl+←/→ to move it. Delete removes it.")],
            ["Add", self._palette],
            ["&Function", self._typed, presets],
            ["&Load", load],
            ["&Bandwidth", bandwidth],
            ["Needs", self._needs],
        )
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(page)
        column.addStretch()
        for field in self._fields:
            field.edited.connect(self.edited)
        for end in (self.source, self._target):
            suggest(end, nodes)
        self._palette.chosen.connect(self._append)
        self._chain.rearranged.connect(self._rearrange)

    def show_draft(self, draft: Draft) -> None:
        """Fill the page from a draft, which later edits then change."""
        self._draft = draft
        for field in self._fields:
            field.bind(draft)
        show_field(self._needs, draft.has_needs)
        if self._services != draft.names.services:
            self._services = draft.names.services
            self._list_presets()
        self._chain.show_functions(draft.chain)
        self._palette.show_functions(self._functions.stringList())

    def set_theme(self, theme: Theme) -> None:
        """Paint the chips in the theme's colours."""
        self._chain.theme = theme
        self._palette.theme = theme

    def take_typed(self) -> bool:
        """Add any functions that are typed and not yet chips, and say whether there were any."""
        typed = [word.strip() for word in spelling.split(self._typed.text()) if word.strip()]
        self._typed.clear()
        for function in typed:
            self._append(function)
        return bool(typed)

    @override
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.take_typed():
            return
        super().keyPressEvent(event)

    def _list_presets(self) -> None:
        menu = self._presets
        menu.clear()
        for name, service in self._services.items():
            title = f"{name}\t{' → '.join(service.chain)}".replace("&", "&&")
            menu.addAction(title).triggered.connect(partial(self._use_service, name))
        if self._services:
            menu.addSeparator()
        for title, chain in CHAINS.items():
            action = menu.addAction(f"{title}\t{' → '.join(chain)}")
            action.triggered.connect(partial(self._use_preset, chain))

    def _use_service(self, name: str, checked: bool = False) -> None:
        self._draft.use_service(name)
        self.service_chosen.emit()
        self.edited.emit()

    def _pick_source(self) -> None:
        self._pick_node("Click the request's source", partial(self._set_end, self.source))

    def _pick_target(self) -> None:
        self._pick_node("Click the request's target", partial(self._set_end, self._target))

    def _set_end(self, field: Field, node: str) -> None:
        field.setText(self._draft.names.spell_node(node))

    def _use_preset(self, chain: tuple[str, ...], checked: bool = False) -> None:
        self._set_chain(list(chain), [None] * len(chain))

    def _append(self, function: str) -> None:
        self._set_chain([*self._draft.chain, function], [*range(len(self._draft.chain)), None])

    def _rearrange(self, rows: list[int]) -> None:
        self._set_chain([self._draft.chain[row] for row in rows], [*rows])

    def _set_chain(self, chain: list[str], origins: list[int | None]) -> None:
        self._draft.set_chain(chain, origins)
        self.show_draft(self._draft)
        self.edited.emit()
