"""A file that is being opened."""

import re
from collections.abc import Iterable, Iterator, Sized
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from scfp_gui.engine.control import Control, Progress
from scfp_gui.model.errors import InputError
from scfp_gui.model.files import FilePath, read_bytes
from scfp_gui.model.text import Decoded, decode_text

Item = TypeVar("Item")

# Editors change a file's encoding and leave its declaration, so the Unicode ones are detected, not trusted.
_XML_ENCODING = re.compile(
    rb"""\s*<\?xml[^>]*?encoding\s*=\s*["'](?!utf-?(?:8|16|32))([\w.-]+)""", re.IGNORECASE
)
_FENCED = re.compile(r"(\s*(?:```|~~~)[\w -]*\n)(.*?)(?:\n(?:```|~~~)\s*)?", re.DOTALL)
# Files that people pick by mistake, by their first bytes.
_FOREIGN = {
    rb"\xff\xd8\xff|\x89PNG|GIF8[79]a|RIFF....WEBP|II\*\0|MM\0\*|....ftyp(heic|avif)": (
        "a picture, not a scenario or a network"
    ),
    rb"%PDF-": "a PDF document, not a scenario or a network",
    rb"\xd0\xcf\x11\xe0": "an old or protected Office file; save it as xlsx or CSV",
    rb"\x1f\x8b|BZh[1-9]1AY|\xfd7zXZ|7z\xbc\xaf": "a compressed file; unpack it first",
}


def watched(items: Iterable[Item], control: Control, activity: str, total: int = 0) -> Iterator[Item]:
    """Yield the items, with progress reported now and then. Raises Stopped if the caller has given up.

    `total` is their number, for those that do not know it themselves.
    """
    total = len(items) if isinstance(items, Sized) else total
    for done, item in enumerate(items, 1):
        if done % 2000 == 0:
            control.check()
            control.report(Progress(activity, done / total if total else None))
        yield item


class Source:
    """The bytes are read once, and decoded only if an importer asks for text; a folder has none."""

    def __init__(self, path: FilePath, encoding: str | None = None, control: Control | None = None) -> None:
        self.path = Path(path)
        self.control = control or Control()
        self.data = b"" if self.path.is_dir() else read_bytes(path)
        self._encoding = encoding

    def advance(self, fraction: float) -> None:
        """Report how much is read. Raises Stopped if the caller has given up."""
        self.control.check()
        self.control.report(Progress(f"Reading {self.path.name}", fraction))

    @property
    def is_archive(self) -> bool:
        """Whether the file is a zip archive, as a workbook is."""
        return self.data.startswith(b"PK\x03\x04")

    @cached_property
    def head(self) -> str:
        """Enough of the text to tell its format by."""
        return self.text[:65536].lstrip()

    def lines(self) -> Iterator[tuple[int, str]]:
        """Yield the lines that are not blank, trimmed, with their numbers."""
        lines = self.text.split("\n")
        for number, line in enumerate(lines, 1):
            if number % 5000 == 0:
                self.advance(number / len(lines))
            if trimmed := line.strip():
                yield number, trimmed

    @cached_property
    def text(self) -> str:
        """The file's text, with every kind of line end as a line feed, and blanks for a Markdown fence."""
        if fenced := _FENCED.fullmatch(self._lines):
            return "\n" * fenced[1].count("\n") + fenced[2]
        return self._lines

    @property
    def notes(self) -> tuple[str, ...]:
        """What the user should know about how `text` was decoded."""
        fence = "Passed over the Markdown fence around the file." if self.text is not self._lines else ""
        return tuple(filter(None, (self._decoded.note, fence)))

    @cached_property
    def _lines(self) -> str:
        return self._decoded.text.replace("\r\n", "\n").replace("\r", "\n")

    @cached_property
    def _decoded(self) -> Decoded:
        if self.is_archive:
            return Decoded("")
        for signature, refusal in _FOREIGN.items():
            if re.match(signature, self.data[:16], re.DOTALL):
                raise InputError(f"this is {refusal}")
        declared = _XML_ENCODING.match(self.data[:1024])
        return decode_text(self.data, self._encoding or (declared[1].decode() if declared else None))
