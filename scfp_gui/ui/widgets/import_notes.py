"""An importer's notes in the window, with its warnings apart from the routine ones."""

import re
from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from scfp_gui.formats import ImportOptions
from scfp_gui.formats.notes import is_warning
from scfp_gui.ui.widgets.labels import named

_TITLES = {option.name.replace("_", "-"): option.title for option in ImportOptions.describe()}
_ON_THE_COLUMNS_TAB = re.compile(r' \(--(?:columns|decimal)(?: "[^"]*")?\)')
_FLAG = re.compile(rf"--({'|'.join(_TITLES)})(?![\w-])")
_MOST_SHOWN = 3


def in_window_words(message: str) -> str:
    """Name the options in a message as the import dialog does, and not as the command line."""
    return _FLAG.sub(
        lambda flag: f"“{_TITLES[flag[1]]}”", _ON_THE_COLUMNS_TAB.sub(" on the Columns tab", message)
    )


def listed_notes(notes: Iterable[str]) -> str:
    """Write notes one to a line, with the warnings first."""
    return "\n".join(f"• {in_window_words(note)}" for note in sorted(notes, key=is_warning, reverse=True))


class WarningsLabel(QLabel):
    """The first few warnings among an import's notes. It is hidden while there are none."""

    def __init__(self, name: str) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        named(self, name)
        self.setProperty("tone", "warning")
        self.hide()

    def show_notes(self, notes: Iterable[str]) -> None:
        """Show the warnings among these notes."""
        warnings = [in_window_words(note) for note in notes if is_warning(note)]
        more = [f"{len(warnings) - _MOST_SHOWN} more are among the notes."] if warnings[_MOST_SHOWN:] else []
        self.setText("\n".join(warnings[:_MOST_SHOWN] + more))
        self.setVisible(bool(warnings))
