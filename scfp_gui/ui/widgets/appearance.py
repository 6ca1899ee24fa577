"""The choice of theme, which is remembered between starts."""

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QApplication

from scfp_gui.ui.widgets.theme import DARK, LIGHT, Theme, apply_theme, system_theme


def user_settings() -> QSettings:
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "scfp", "scfp-gui")


class Appearance(QObject):
    """`choice` is "light", "dark" or "system"."""

    changed = Signal(Theme)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.choice = str(user_settings().value("theme", "system"))
        QApplication.styleHints().colorSchemeChanged.connect(self.apply)

    def choose(self, choice: str) -> None:
        self.choice = choice
        user_settings().setValue("theme", choice)
        self.apply()

    @property
    def theme(self) -> Theme:
        return {"light": LIGHT, "dark": DARK}.get(self.choice) or system_theme()

    def apply(self) -> None:
        theme = self.theme
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        apply_theme(application, theme)
        self.changed.emit(theme)
