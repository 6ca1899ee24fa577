"""The choices of theme and coastlines, which are remembered between starts."""

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QApplication

from scfp_gui.ui.widgets.theme import DARK, LIGHT, Theme, apply_theme, system_theme


def user_settings() -> QSettings:
    """Return the store of what is remembered between starts."""
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "scfp", "scfp-gui")


def wants_coastlines() -> bool:
    """Tell whether networks are to lie on a map, as they do until the user says otherwise."""
    return bool(user_settings().value("coastlines", True, bool))


def remember_coastlines(wanted: bool) -> None:
    """Keep the choice for later windows."""
    user_settings().setValue("coastlines", wanted)


class Appearance(QObject):
    """Applies and remembers the user's `choice` of theme: "light", "dark" or "system"."""

    changed = Signal(Theme)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.choice = str(user_settings().value("theme", "system"))
        QApplication.styleHints().colorSchemeChanged.connect(self.apply)

    def choose(self, choice: str) -> None:
        """Remember a choice, and apply it."""
        self.choice = choice
        user_settings().setValue("theme", choice)
        self.apply()

    @property
    def theme(self) -> Theme:
        """The theme that the choice comes to now."""
        return {"light": LIGHT, "dark": DARK}.get(self.choice) or system_theme()

    def apply(self) -> None:
        """Give the whole application the theme, and emit `changed`."""
        theme = self.theme
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        apply_theme(application, theme)
        self.changed.emit(theme)
