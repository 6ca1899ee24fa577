"""The files opened or saved last, shared by all windows."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMenu

from scfp_gui.ui.state.document import Document
from scfp_gui.ui.views.files.dialogs import is_bundled
from scfp_gui.ui.views.files.files import Files
from scfp_gui.ui.widgets.appearance import user_settings

_MOST = 9  # Each has a digit as its key.


class RecentFiles(QObject):
    """Notes each file that the document is opened from or saved to."""

    def __init__(self, document: Document, files: Files) -> None:
        super().__init__(document)
        self._document = document
        self._files = files
        self._noted: tuple[int, Path | None] = 0, None
        document.file_changed.connect(self._note)

    def fill(self, menu: QMenu) -> None:
        """List the recent files in a menu."""
        names = _read()
        for place, path in enumerate(map(Path, names), 1):
            folder = menu.fontMetrics().elidedText(str(path.parent), Qt.TextElideMode.ElideMiddle, 320)
            action = menu.addAction(f"&{place}  " + f"{path.name}  –  {folder}".replace("&", "&&"))
            action.triggered.connect(partial(self._open, path))
        menu.addSeparator()
        clear = menu.addAction("&Clear the list" if names else "No recent files")
        clear.setEnabled(bool(names))
        clear.triggered.connect(self._clear)

    def _note(self) -> None:
        file = self._document.path or self._document.source
        if self._noted != (self._document.openings, file):
            self._noted = self._document.openings, file
            if file and not is_bundled(file):
                _write([str(file), *_without(file)])

    def _open(self, path: Path) -> None:
        if not path.exists():
            _write(_without(path))
        self._files.load(path)  # Which says what became of it.

    def _clear(self) -> None:
        _write([])


def _read() -> list[str]:
    names = user_settings().value("recent")
    if isinstance(names, str):  # An INI file keeps a list of one as a plain value.
        names = [names]
    return [name for name in names if name and isinstance(name, str)] if isinstance(names, list) else []


def _without(path: Path) -> list[str]:
    return [name for name in _read() if name != str(path)]


def _write(names: list[str]) -> None:
    user_settings().setValue("recent", names[:_MOST])
