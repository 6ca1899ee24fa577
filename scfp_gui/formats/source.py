"""A file that is being opened."""

import re
from functools import cached_property
from pathlib import Path

from scfp_gui.model.files import FilePath, read_bytes
from scfp_gui.model.text import Decoded, decode_text

# Editors change a file's encoding and leave its declaration, so the Unicode ones are detected, not trusted.
_XML_ENCODING = re.compile(
    rb"""\s*<\?xml[^>]*?encoding\s*=\s*["'](?!utf-?(?:8|16|32))([\w.-]+)""", re.IGNORECASE
)


class Source:
    """The bytes are read once, and decoded only if an importer asks for text."""

    def __init__(self, path: FilePath, encoding: str | None = None) -> None:
        self.path = Path(path)
        self.data = read_bytes(path)
        self._encoding = encoding

    @cached_property
    def text(self) -> str:
        """With every kind of line end as a line feed."""
        return self._decoded.text.replace("\r\n", "\n").replace("\r", "\n")

    @property
    def notes(self) -> tuple[str, ...]:
        """What the user should know about how `text` was decoded."""
        return (self._decoded.note,) if self._decoded.note else ()

    @cached_property
    def _decoded(self) -> Decoded:
        declared = _XML_ENCODING.match(self.data[:1024])
        return decode_text(self.data, self._encoding or (declared[1].decode() if declared else None))
