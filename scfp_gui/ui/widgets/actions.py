"""Actions, and the menus and toolbar built from their declarations."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence, QPalette
from PySide6.QtWidgets import QApplication, QMenu, QToolBar, QWidget

from scfp_gui.ui.widgets.icons import make_icon
from scfp_gui.ui.widgets.theme import Theme

SEPARATOR = "|"


@dataclass(frozen=True)
class ActionSpec:
    """The declaration of one action, from which menus, toolbars and the list of keys are built.

    `name` is the object name. A label or an icon that follows the state is given as a function.

    With `submenu` the action opens a menu, which that function fills afresh each time. With `entries` it
    opens one that always has those actions.
    """

    name: str
    label: str | Callable[[], str]
    perform: Callable[[], object]
    keys: tuple[str, ...] = ()
    icon: str | Callable[[], str] = ""
    enabled: Callable[[], bool] | None = None
    checked: Callable[[], bool] | None = None
    submenu: Callable[[QMenu], None] | None = None
    entries: str = ""


def group(name: str, label: str, entries: str, enabled: Callable[[], bool] | None = None) -> ActionSpec:
    """Declare a submenu of other actions, which are named with spaces between."""
    return ActionSpec(name, label, lambda: None, enabled=enabled, entries=entries)


class Actions(QObject):
    """The window's actions by name. Call `refresh` when the state that they follow may have changed."""

    def __init__(self, window: QWidget, specs: Iterable[ActionSpec] = ()) -> None:
        super().__init__(window)
        self._window = window
        self._actions: dict[str, _Action] = {}
        self._theme: Theme | None = None
        self.add(specs)

    def add(self, specs: Iterable[ActionSpec]) -> None:
        """Make actions, whose keys then work anywhere in the window."""
        for spec in specs:
            action = _Action(spec, self._window)
            action.triggered.connect(self.refresh)
            self._window.addAction(action)
            self._actions[spec.name] = action

    def __getitem__(self, name: str) -> QAction:
        return self._actions[name]

    def __iter__(self) -> Iterator[QAction]:
        return iter(self._actions.values())

    def fill(
        self, target: QMenu | QToolBar, names: str, widgets: Mapping[str, QWidget] | None = None
    ) -> None:
        """Add the actions named, with spaces between. A toolbar may also name `widgets`."""
        for name in names.split():
            if name == SEPARATOR:
                target.addSeparator()
            elif isinstance(target, QToolBar) and widgets and name in widgets:
                target.addWidget(widgets[name])
            else:
                target.addAction(self[name])
                self._actions[name].fill_entries(self)

    def set_theme(self, theme: Theme) -> None:
        """Redraw the icons in the theme's colours."""
        self._theme = theme
        self.refresh()

    def refresh(self) -> None:
        """Bring every action's label, icon, tick and enabling up to date."""
        if self._theme:
            for action in self._actions.values():
                action.refresh(self._theme)


class _Action(QAction):
    def __init__(self, spec: ActionSpec, window: QWidget) -> None:
        super().__init__(window)
        self._spec = spec
        self._look: tuple[str, str, Theme] | None = None
        self.setObjectName(spec.name)
        self.setShortcuts([QKeySequence(key) for key in spec.keys])
        self.setCheckable(spec.checked is not None)
        self.triggered.connect(self._perform)
        if spec.submenu or spec.entries:
            self._menu = QMenu(window)
            self.setMenu(self._menu)
        if spec.submenu:
            self._menu.aboutToShow.connect(self._fill_menu)

    def fill_entries(self, actions: Actions) -> None:
        if self._spec.entries and self._menu.isEmpty():
            actions.fill(self._menu, self._spec.entries)

    def refresh(self, theme: Theme) -> None:
        spec = self._spec
        if spec.enabled:
            self.setEnabled(spec.enabled())
        if spec.checked:
            self.setChecked(spec.checked())
        label = spec.label if isinstance(spec.label, str) else spec.label()
        icon = spec.icon if isinstance(spec.icon, str) else spec.icon()
        if self._look == (label, icon, theme):
            return
        self._look = label, icon, theme
        self.setText(label)
        key = self.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        self.setToolTip(f"{self.iconText()} ({key})" if key else self.iconText())
        if icon:
            faded = QApplication.palette().color(QPalette.ColorGroup.Disabled, QPalette.ColorRole.Text)
            self.setIcon(make_icon(icon, theme.text, disabled=faded))

    def _fill_menu(self) -> None:
        assert self._spec.submenu
        self._menu.clear()
        self._spec.submenu(self._menu)

    def _perform(self) -> None:
        self._spec.perform()
