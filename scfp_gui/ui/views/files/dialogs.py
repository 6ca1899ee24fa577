"""Asking which file to read and where to write. The last folder is remembered."""

import re
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from scfp_gui.bundled import resource_path
from scfp_gui.formats import FORMATS, Format
from scfp_gui.model import InputError
from scfp_gui.ui.state.document import SUFFIX, Document
from scfp_gui.ui.widgets.appearance import user_settings

Button = QMessageBox.StandardButton


def ask_where(
    parent: QWidget, document: Document, title: str, ending: str, kinds: dict[str, str]
) -> Path | None:
    """Ask for a file to write. Raises InputError for one that the document came from, or an example."""
    stem = "-".join(filter(None, (_stem(document), ending)))
    suffix = next(iter(kinds.values()))
    folder = document.path.parent if document.path else _last_folder()
    name, kind = QFileDialog.getSaveFileName(parent, title, str(folder / f"{stem}{suffix}"), ";;".join(kinds))
    if not name:
        return None
    is_bare = not name.endswith(tuple(Path(f"x{each}").suffix for each in kinds.values()))
    path = Path(name + kinds.get(kind, suffix) if is_bare else name).resolve()
    rewrites_itself = suffix == SUFFIX and path == document.path
    if not rewrites_itself and (path in (document.source, document.path) or is_bundled(path)):
        raise InputError(
            f"{path.name} would overwrite the scenario's source or an example. Choose another name."
        )
    # The dialog asked about the name as typed, not the one with the suffix added.
    if is_bare and path.exists():
        question = f"{path.name} already exists. Replace it?"
        if ask_question(parent, title, question, Button.Yes | Button.No, Button.No) != Button.Yes:
            return None
    user_settings().setValue("folder", str(path.parent))
    return path


def ask_question(parent: QWidget, title: str, question: str, choices: Button, default: Button) -> int:
    """Put a question in a message box, and return the button that was pressed."""
    box = QMessageBox(QMessageBox.Icon.Warning, title, question, choices, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)  # The question has a name in it.
    for choice, label in ((Button.Save, "&Save"), (Button.Discard, "&Discard")):
        if choice in choices:  # Qt gives these no keys of their own.
            box.button(choice).setText(label)
    box.setDefaultButton(default)
    answer = box.exec()
    box.deleteLater()
    return answer


def ask_which(parent: QWidget, title: str, filters: Sequence[str] = ()) -> Path | None:
    """Ask for a file to read."""
    kinds = ";;".join([*filters, "All files (*)"])
    name, _ = QFileDialog.getOpenFileName(parent, title, str(_last_folder()), kinds)
    if not name:
        return None
    user_settings().setValue("folder", str(Path(name).parent))
    return Path(name)


def file_filters(title: str, of_demands: bool = False) -> list[str]:
    """Return a filter called `title` for all the importable formats, and then one for each."""
    kinds = [kind for kind in FORMATS if kind.extensions and (kind.read_demands or not of_demands)]
    return [f"{title} ({patterns_of(kinds)})", *(f"{kind.title} ({patterns_of([kind])})" for kind in kinds)]


def is_bundled(path: Path) -> bool:
    """Tell whether a file is one that ships with SCFP, such as an example."""
    return path.is_relative_to(resource_path().resolve())


def patterns_of(kinds: Sequence[Format]) -> str:
    """Return the formats' file name patterns, for a dialog's filter."""
    return " ".join(dict.fromkeys(f"*{extension}" for kind in kinds for extension in kind.extensions))


def _last_folder() -> Path:
    return Path(str(user_settings().value("folder", str(Path.cwd()))))


def _stem(document: Document) -> str:
    file = document.path or document.source
    name = file.name if file else re.sub(r"\W+", "-", document.title.lower()).strip("-")
    return name.removesuffix(SUFFIX) if name.endswith(SUFFIX) else Path(name).stem
