"""JSON with one node, link, request or decision a line, so that files can be read, edited and compared."""

from typing import Any

import msgspec

from scfp_gui.model.errors import InputError
from scfp_gui.model.limits import MAX_FILE_BYTES, check_nesting


def format_document(document: dict[str, Any]) -> bytes:
    """Return a document as the bytes of its file. Raises InputError if it could not be read back."""
    try:
        data = _format(document, b"") + b"\n"
    except (TypeError, UnicodeError, RecursionError) as error:
        raise InputError(f"a value cannot be written as JSON: {error}") from None
    # A file that could not be opened again must not replace one that can.
    if b'"extra"' in data:
        check_nesting(data.decode())
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"the file would be larger than the limit of {MAX_FILE_BYTES // 2**20} MB")
    return data


def line_size(item: Any, depth: int) -> int:
    """Return the bytes that an item of a list takes, with its indent at `depth`, its comma and line end."""
    return 2 * depth + len(_one_line(item)) + len(b",\n")


def _format(value: Any, indent: bytes) -> bytes:
    inner = indent + b"  "
    if isinstance(value, dict) and value:
        brackets = b"{}"
        lines = [
            _one_line(key) + b": " + (_one_line(item) if key == "extra" else _format(item, inner))
            for key, item in value.items()
        ]
    elif isinstance(value, tuple) and value:
        brackets = b"[]"
        lines = [_one_line(item) for item in value]
    else:
        return _one_line(value)
    return brackets[:1] + b"\n" + inner + (b",\n" + inner).join(lines) + b"\n" + indent + brackets[1:]


def _one_line(value: Any) -> bytes:
    return msgspec.json.format(msgspec.json.encode(value, enc_hook=_plain_number), indent=0)


def _plain_number(value: Any) -> Any:
    # Programs often build scenarios from NumPy's scalars and arrays.
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"{type(value).__name__} is not a JSON type")
