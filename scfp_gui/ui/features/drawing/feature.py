"""Drawing the network on the canvas: its actions, toolbar and context menus."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtWidgets import QMenu, QToolBar
from typing_extensions import override

from scfp_gui.editing.structure import NODE_PRESETS
from scfp_gui.model.amounts import amount_text
from scfp_gui.ui.features import Feature
from scfp_gui.ui.features.drawing.arranging import ALIGN_MENU, LANE, LAYOUT_MENU, Arranging
from scfp_gui.ui.features.drawing.clipboard import Clipboard
from scfp_gui.ui.features.drawing.editor import Editor
from scfp_gui.ui.features.drawing.fields import FindField, LabelField
from scfp_gui.ui.features.drawing.keys import Keys
from scfp_gui.ui.features.drawing.steady import Steady
from scfp_gui.ui.features.drawing.tools import LinkTool, NodeTool, SelectTool
from scfp_gui.ui.state.workbench import WorkbenchState
from scfp_gui.ui.views.canvas.painting import from_qt
from scfp_gui.ui.views.frame.places import Places
from scfp_gui.ui.views.main_views import Views
from scfp_gui.ui.widgets.actions import ActionSpec, group
from scfp_gui.ui.widgets.labels import named

_PRESET_ICONS = {
    "switch": "swap-horizontal-circle-outline",
    "edge": "router-wireless",
    "server": "server-network",
    "data_centre": "domain",
}
_PRESETS = " ".join(f"preset_{name}" for name in NODE_PRESETS)
_TOOLS = "tool_select tool_node tool_link"


class Drawing(Feature):
    """The tools, edits and menus with which the network is drawn on the canvas."""

    MENUS: ClassVar[dict[str, str]] = {
        "&Edit": "cut copy paste duplicate delete rename | select_all next_node previous_node find_node",
        "&Network": "draw align layout",
    }

    def __init__(self, state: WorkbenchState, views: Views, places: Places) -> None:
        super().__init__(state, views, places)
        editor = Editor(state, views)
        self._editor = editor
        self._clipboard = Clipboard(editor)
        self._arranging = Arranging(editor)
        self._label = LabelField(editor)
        self._find = FindField(editor)
        keys = Keys(editor, self._escape_from_tool)
        self._keys = keys
        self._tools = {
            "select": SelectTool(editor, keys, self._label.open),
            "node": NodeTool(editor, keys, self._label.open),
            "link": LinkTool(editor, keys),
        }

    @override
    def declare_actions(self) -> list[ActionSpec]:
        return [*self._tool_actions(), *self._edit_actions(), *self._arranging.declare_actions()]

    @override
    def attach(self) -> None:
        canvas = self.views.canvas
        self._add_toolbar()
        Steady(canvas)
        canvas.set_tool(self._tools["select"])
        canvas.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        canvas.customContextMenuRequested.connect(self._show_menu)
        self.state.selection.changed.connect(self._show_selection)
        self.state.selection.revealed.connect(canvas.reveal_selection)
        self.state.document.opened.connect(self._start_afresh)

    def _tool_actions(self) -> list[ActionSpec]:
        editor = self._editor
        keys = self._keys
        several = partial(self._arranging.has_selected, 2)

        def tool(name: str, key: str, icon: str) -> ActionSpec:
            take = partial(self._take_tool, name)
            label = f"&{name.title()} tool"
            return ActionSpec(
                f"tool_{name}",
                label,
                take,
                (key,),
                icon,
                checked=lambda: editor.canvas.tool is self._tools[name],
            )

        def preset(name: str, key: int) -> ActionSpec:
            node = NODE_PRESETS[name]
            take = partial(self._take_preset, name)
            label = node.id
            if node.functions and node.capacity is not None:
                label += f": any function, capacity {amount_text(node.capacity)}"
            icon = _PRESET_ICONS[name]
            return ActionSpec(
                f"preset_{name}", label, take, (str(key),), icon, checked=partial(self._is_adding, name)
            )

        return [
            tool("select", "V", "cursor-default-outline"),
            tool("node", "N", "plus-circle-outline"),
            tool("link", "L", "vector-line"),
            *(preset(name, key) for key, name in enumerate(NODE_PRESETS, 1)),
            group("draw", "Dra&w", f"{_TOOLS} presets | add_node link_selected | snap"),
            group("presets", "&Kind of new node", _PRESETS),
            group("align", "Align and &distribute", ALIGN_MENU, several),
            group("layout", "La&yout", LAYOUT_MENU, self._has_nodes),
            ActionSpec(
                "add_node", "&Add a node", keys.add_node, ("Shift+N", "Ins"), "", lambda: editor.ready
            ),
            ActionSpec(
                "link_selected", "Link the s&elected nodes", keys.link_selected, ("Shift+L",), "", several
            ),
            ActionSpec(
                "snap", "Snap to g&rid", editor.toggle_snapping, ("G",), "grid", None, lambda: editor.snapping
            ),
        ]

    def _edit_actions(self) -> list[ActionSpec]:
        editor = self._editor
        clipboard = self._clipboard
        nodes = self._has_nodes

        def some() -> bool:
            return editor.ready and len(editor.selection) > 0

        def one() -> bool:
            return editor.ready and len(editor.selection.nodes) == 1

        go = self._keys.select_next
        return [
            ActionSpec("cut", "Cu&t", clipboard.cut, ("Ctrl+X",), "content-cut", some),
            ActionSpec("copy", "&Copy", clipboard.copy, ("Ctrl+C",), "content-copy", some),
            ActionSpec(
                "paste", "&Paste", clipboard.paste, ("Ctrl+V",), "content-paste", lambda: editor.ready
            ),
            ActionSpec(
                "duplicate", "Dup&licate", clipboard.duplicate, ("Ctrl+D",), "content-duplicate", some
            ),
            ActionSpec("delete", "&Delete", editor.delete, ("Del",), "delete-outline", some),
            ActionSpec("rename", "Rena&me", self._label.open, ("F2",), "form-textbox", one),
            ActionSpec("select_all", "Select &all", editor.select_all, ("Ctrl+A",), "select-all", nodes),
            ActionSpec("next_node", "Select the &next node", partial(go, 1), (".",), "", nodes),
            ActionSpec("previous_node", "Select the pre&vious node", partial(go, -1), (",",), "", nodes),
            ActionSpec("find_node", "&Find a node", self._find.open, ("Ctrl+Shift+F", "/"), "magnify", nodes),
        ]

    def _is_adding(self, preset: str) -> bool:
        return self._editor.preset == preset and self.views.canvas.tool is self._tools["node"]

    def _has_nodes(self) -> bool:
        return self._editor.ready and bool(self._editor.network.nodes)

    def _add_toolbar(self) -> None:
        toolbar = named(QToolBar("Drawing tools", orientation=Qt.Orientation.Vertical), "drawing_toolbar")
        toolbar.setIconSize(QSize(18, 18))
        self.places.actions.fill(toolbar, f"{_TOOLS} | {_PRESETS} | fit spread snap find_node")
        self.places.add_canvas_toolbar(toolbar)

    def _take_tool(self, name: str) -> None:
        self.views.canvas.set_tool(self._tools[name])
        self.views.canvas.setFocus()
        self.places.actions.refresh()

    def _take_preset(self, name: str) -> None:
        self._editor.preset = name
        self._take_tool("node")

    def _escape_from_tool(self) -> Callable[[], None] | None:
        """Return what Esc does: with nothing to stop, it puts the tool down, and then leaves a request."""
        is_selecting = self.views.canvas.tool is self._tools["select"]
        if self.state.playback.playing or self.state.runner.running:
            return None
        if not is_selecting:
            return partial(self._take_tool, "select")
        return None if self.state.moment.selection is None else partial(self.state.moment.select, None)

    def _show_selection(self) -> None:
        self.views.canvas.set_selection(self.state.selection.nodes, self.state.selection.links)

    def _start_afresh(self) -> None:
        self.state.workers.cancel(LANE)
        self.views.canvas.end_pick()
        self.views.presenter.start_afresh()

    def _show_menu(self, point: QPoint) -> None:
        editor = self._editor
        canvas = self.views.canvas
        selection = self.state.selection
        pixel = from_qt(point)
        canvas.abandon_gesture()
        menu = named(QMenu(self.places.parent), "canvas_menu")
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if node := canvas.node_at(pixel):
            if node not in selection.nodes:
                selection.select([node])
            names = f"{self.places.item_actions} rename | cut copy duplicate delete | link_selected align"
        elif link := canvas.link_at(pixel):
            if link not in selection.links:
                selection.select(links=[link])
            names = f"{self.places.item_actions} | copy delete"
        else:
            place = canvas.picture.to_scene(pixel)
            menu.addAction(
                f"Add {NODE_PRESETS[editor.preset].id.lower()} here", partial(editor.add_node, place)
            )
            menu.addAction("Paste here", partial(self._clipboard.paste, place))
            names = "| select_all find_node | snap layout fit"
        self.places.actions.fill(menu, names)
        menu.popup(canvas.mapToGlobal(point))
