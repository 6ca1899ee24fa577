"""The light and dark looks, and the one colour scale for load."""

from bisect import bisect
from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from scfp_gui.bundled import resource_path

ALARMS = (0.8, 0.9, 1.0)  # the utilisations at which the colour takes a step
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Theme:
    """Every colour of the application. `window` is the chrome; `surface` is behind the canvas and tables."""

    name: str
    window: QColor
    surface: QColor
    raised: QColor
    border: QColor
    grid: QColor
    text: QColor
    muted: QColor
    accent: QColor
    on_accent: QColor
    accepted: QColor
    rejected: QColor
    warning: QColor
    idle: QColor
    series: tuple[QColor, ...]
    load_scale: tuple[QColor, ...]
    alarm_scale: tuple[QColor, ...] = ()

    def load_colour(self, utilisation: float) -> QColor:
        """Return the colour of load ÷ capacity: a blend of `load_scale`, and from each of ALARMS a step."""
        alarms = bisect(ALARMS, utilisation + _ROUNDING)
        if self.alarm_scale and alarms:
            return self.alarm_scale[alarms - 1]
        top = ALARMS[0] if self.alarm_scale else 1.0
        steps = len(self.load_scale) - 1
        place = min(max(utilisation / top, 0.0), 1.0) * steps
        below = min(int(place), steps - 1)
        return blend(self.load_scale[below], self.load_scale[below + 1], place - below)


def blend(first: QColor, second: QColor, share: float) -> QColor:
    """Return the opaque colour that is `share` of the way from `first` to `second`."""
    return QColor.fromRgbF(
        first.redF() + (second.redF() - first.redF()) * share,
        first.greenF() + (second.greenF() - first.greenF()) * share,
        first.blueF() + (second.blueF() - first.blueF()) * share,
    )


def _colours(names: str) -> tuple[QColor, ...]:
    return tuple(QColor(name) for name in names.split())


# Load has the same hues in both themes: calm blue, then amber, orange and red.
# The light scale also darkens steadily, so it survives printing in grey.
LIGHT = Theme(
    name="light",
    window=QColor("#f2f4f7"),
    surface=QColor("#ffffff"),
    raised=QColor("#fafbfc"),
    border=QColor("#d3d8e0"),
    grid=QColor("#e7eaef"),
    text=QColor("#1d2530"),
    muted=QColor("#616c7c"),
    accent=QColor("#1a66d6"),
    on_accent=QColor("#ffffff"),
    accepted=QColor("#0b7d6b"),
    rejected=QColor("#c9302c"),
    warning=QColor("#a86400"),
    idle=QColor("#bcc4cf"),
    series=_colours("#1a66d6 #c96a00 #0b8a72 #b0479a #6b54c9 #2a8cae #857400 #8c5a44"),
    load_scale=_colours("#bedeee #78b2d4"),
    alarm_scale=_colours("#dda000 #e8541a #9e0b3a"),
)

DARK = Theme(
    name="dark",
    window=QColor("#1f242c"),
    surface=QColor("#15191f"),
    raised=QColor("#2a303a"),
    border=QColor("#39414d"),
    grid=QColor("#282e38"),
    text=QColor("#e4e8ee"),
    muted=QColor("#98a3b3"),
    accent=QColor("#5eb0ff"),
    on_accent=QColor("#0d1520"),
    accepted=QColor("#45c9ab"),
    rejected=QColor("#ff7469"),
    warning=QColor("#efb24a"),
    idle=QColor("#454e5c"),
    series=_colours("#5eb0ff #f5a23d #45c9ab #e58bd0 #a999f7 #72d2ec #d4c655 #cfa08a"),
    load_scale=_colours("#2f5670 #4a8db6"),
    alarm_scale=_colours("#ecc94b #ff8130 #ff2d62"),
)


def system_theme() -> Theme:
    """Return the theme that matches the desktop's setting; light if it has none."""
    return DARK if QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark else LIGHT


def apply_theme(app: QApplication, theme: Theme) -> None:
    """Give every widget of the application the theme's look."""
    if not app.styleSheet():
        app.setStyle("Fusion")
    app.setPalette(_palette(theme))
    app.setStyleSheet(_style_sheet(theme))


def _palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(theme.raised, theme.window)
    for roles, colour in (
        ((role.Base,), theme.surface),
        ((role.AlternateBase,), blend(theme.surface, theme.window, 0.55)),
        ((role.ToolTipBase,), theme.raised),
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), theme.text),
        ((role.PlaceholderText,), theme.muted),
        ((role.Highlight, role.Accent, role.Link, role.LinkVisited), theme.accent),
        ((role.HighlightedText,), theme.on_accent),
        ((role.Mid,), theme.border),
    ):
        for each in roles:
            palette.setColor(each, colour)
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, blend(theme.muted, theme.window, 0.4))
    return palette


def _arrow(direction: str) -> str:
    """Return an icon that shows in both themes, for Qt's own are black."""
    path = resource_path(f"arrow-{direction}.svg")
    return f'url("{path.as_posix()}")'


def _style_sheet(theme: Theme) -> str:
    """Style only the chrome: a style sheet on an input would cost it Fusion's arrows and focus ring.

    The exception is the empty check box, whose outline Fusion draws dark on dark.
    """
    window = theme.window.name()
    border = theme.border.name()
    muted = theme.muted.name()
    hover = blend(theme.window, theme.text, 0.08).name()
    chosen = blend(theme.window, theme.accent, 0.2).name()
    return f"""
        QToolBar {{ background: {window}; border: none; padding: 4px 6px; spacing: 4px; }}
        QToolBar::separator {{ background: {border}; width: 1px; margin: 5px 6px; }}
        QToolBar QToolButton {{ border: 1px solid transparent; border-radius: 5px; padding: 4px; }}
        QToolBar QToolButton:hover {{ background: {hover}; }}
        QToolBar QToolButton:pressed, QToolBar QToolButton:checked {{ background: {chosen}; }}
        QToolBar QToolButton:focus {{ border-color: {theme.accent.name()}; }}
        QToolBar QToolButton#qt_toolbar_ext_button {{ padding: 0; qproperty-icon: {_arrow("forward")}; }}
        QMainWindow::separator {{ background: {window}; width: 5px; height: 5px; }}
        QMainWindow::separator:hover {{ background: {chosen}; }}
        QDockWidget::title {{ background: {window}; padding: 6px 8px; }}
        QStatusBar {{ border-top: 1px solid {border}; }}
        QStatusBar::item {{ border: none; }}
        QHeaderView::section {{
            background: {theme.surface.name()}; color: {muted}; padding: 4px 6px;
            border: none; border-bottom: 1px solid {border};
        }}
        QTableView {{ border: 1px solid {border}; gridline-color: {theme.grid.name()}; }}
        QMainWindow > QTabBar {{ qproperty-drawBase: 0; qproperty-expanding: 0; font-weight: bold; }}
        QMainWindow > QTabBar::tab {{
            background: transparent; color: {muted}; padding: 3px 8px;
            border: none; border-bottom: 2px solid transparent;
        }}
        QMainWindow > QTabBar::tab:hover {{ color: {theme.text.name()}; }}
        QMainWindow > QTabBar::tab:selected {{
            color: {theme.text.name()}; border-bottom-color: {theme.accent.name()};
        }}
        QCheckBox::indicator:unchecked, QListView::indicator:unchecked, QGroupBox::indicator:unchecked {{
            background: {theme.surface.name()}; border: 1px solid {muted}; width: 12px; height: 12px;
        }}
        QCheckBox::indicator:unchecked:focus {{ border-color: {theme.accent.name()}; }}
        QCheckBox::indicator:unchecked:disabled, QListView::indicator:unchecked:disabled {{
            background: transparent; border-color: {border};
        }}
        QGroupBox {{ border: 1px solid {border}; border-radius: 4px; margin-top: 1.3em; padding-top: 4px; }}
        QGroupBox::title {{ subcontrol-origin: margin; left: 2px; }}
        QHeaderView::up-arrow, QHeaderView::down-arrow {{
            subcontrol-origin: border; subcontrol-position: top center; width: 9px; height: 9px;
        }}
        QHeaderView::up-arrow {{ image: {_arrow("up")}; }}
        QHeaderView::down-arrow {{ image: {_arrow("down")}; }}
        QFileDialog #backButton {{ qproperty-icon: {_arrow("back")}; }}
        QFileDialog #forwardButton {{ qproperty-icon: {_arrow("forward")}; }}
        QFileDialog #toParentButton {{ qproperty-icon: {_arrow("up")}; }}
        QLabel[tone="hint"] {{ color: {muted}; }}
        QLabel[tone="warning"] {{
            background: {blend(theme.surface, theme.warning, 0.16).name()};
            border-left: 3px solid {theme.warning.name()}; padding: 5px 8px;
        }}
        QLabel[tone="error"] {{ color: {theme.rejected.name()}; }}
        QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
        QToolTip {{
            background: {theme.raised.name()}; color: {theme.text.name()};
            border: 1px solid {border}; padding: 5px;
        }}
    """
