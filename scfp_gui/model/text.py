"""Turning a user's bytes into text, in one place for every reader."""

import codecs
from typing import NamedTuple

from scfp_gui.model.errors import InputError

# UTF-32 comes first because its little-endian mark starts like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_END_OF_FILE = "\x1a"  # old Windows tools append it


class Decoded(NamedTuple):
    """Text, and a note for the user if its encoding had to be guessed."""

    text: str
    note: str | None = None


def decode_text(data: bytes, encoding: str | None = None) -> Decoded:
    """Decode by the byte-order mark, else as `encoding`, else as UTF-16, UTF-8 or Windows-1252."""
    known = next((name for mark, name in _MARKS if data.startswith(mark)), encoding or _unmarked_utf16(data))
    note = None
    try:
        text = data.decode(known or "utf-8")
    except LookupError:
        raise InputError(f'"{known}" is not a known encoding') from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        if known:
            raise InputError(f"line {line} is not valid {known}") from None
        text, note = _guess(data, line)
    except UnicodeError:
        raise InputError(f"the file is not valid {known}") from None
    if "\0" in text:
        raise InputError("this is a binary file, not text")
    return Decoded(text.lstrip("\ufeff").rstrip(_END_OF_FILE), note)


def _guess(data: bytes, line: int) -> Decoded:
    # A code page is seldom valid UTF-8 by chance, so text that is mostly valid has only stray bytes.
    text = data.decode("utf-8", errors="replace")
    stray = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", errors="ignore")) >= 2 * stray:
        return Decoded(text, f"Line {line} has a byte that is not UTF-8. Any such byte was read as \ufffd.")
    note = f"Line {line} is not UTF-8, so the file was read as Windows-1252. Check names with accents."
    return Decoded(data.decode("cp1252", errors="replace"), note)


def _unmarked_utf16(data: bytes) -> str | None:
    # Mostly Latin text in UTF-16 has a zero in every other byte.
    head = data[:512]
    even = head[0::2].count(0)
    odd = head[1::2].count(0)
    if max(even, odd) <= len(head) // 4 or min(even, odd) > len(head) // 16:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"
