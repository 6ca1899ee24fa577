"""Reading our JSON files into typed records."""

import json
import re
import warnings
from collections import Counter
from contextlib import suppress
from typing import Any, TypeVar

import msgspec

from scfp_gui.model import json_places
from scfp_gui.model.errors import InputError
from scfp_gui.model.files import FilePath, read_bytes
from scfp_gui.model.json_faults import describe_fault
from scfp_gui.model.json_places import with_place
from scfp_gui.model.limits import MAX_LINKS, MAX_NODES, MAX_REQUESTS, TOO_DEEP, check_count, check_nesting
from scfp_gui.model.text import decode_text

T = TypeVar("T")

_FORMAT_NAMES = {"scfp-scenario": "scenario", "scfp-run": "run"}
# As Python, NumPy, R and C print them.
_NOT_FINITE = re.compile(r"[+-]?(?:nan|inf|infinity)\b", re.IGNORECASE)


class _Header(msgspec.Struct):
    format: Any = None
    version: Any = None


class _NetworkOutline(msgspec.Struct):
    nodes: tuple[msgspec.Raw, ...] = ()
    links: tuple[msgspec.Raw, ...] = ()


class _Outline(msgspec.Struct):
    network: _NetworkOutline = msgspec.field(default_factory=_NetworkOutline)
    requests: tuple[msgspec.Raw, ...] = ()


def read_text(path: FilePath) -> str:
    """Read a file's text, with a UnicodeWarning if its encoding had to be guessed."""
    text, note = decode_text(read_bytes(path))
    if note:
        warnings.warn(f"{path}: {note}", UnicodeWarning, stacklevel=3)
    return text


def parse_document(text: str, layout: type[T], format_name: str, version: int) -> T:
    """Read the JSON text of one of our formats into its `layout`. Raises InputError."""
    if not text.strip():
        raise InputError("the file is empty")
    try:
        _check_header(text, format_name, version)
        _check_counts(text)
        if '"extra"' in text:  # nothing else may nest deeply
            _check_nesting(text)
        try:
            document = msgspec.json.decode(text, type=layout)
        except msgspec.ValidationError as error:
            raise InputError(_describe_mismatch(str(error), text, layout)) from None
    except msgspec.DecodeError as error:
        parse_json(text)  # msgspec counts bytes; this names the line
        raise InputError(f"not valid JSON: {error}") from None
    except RecursionError:
        raise _too_deep(text) from None
    # msgspec would keep the last of a repeated field, without a word.
    _parse(text, keep_objects=False)
    return document


def parse_json(text: str, allow_nan: bool = False) -> Any:
    """Parse untyped JSON. Raises an InputError that names the line and column.

    `allow_nan` admits the NaN and Infinity that Python's own writer puts in JSON.
    """
    _check_nesting(text)
    document = _parse(text, keep_objects=True, allow_nan=allow_nan)
    if "\\ud" in text or "\\uD" in text:
        try:
            json.dumps(document, ensure_ascii=False).encode()
        except UnicodeError:
            offset = json_places.find_half_surrogate(text)
            raise _invalid("a \\u escape is half of a surrogate pair", text, offset) from None
    return document


def _parse(text: str, keep_objects: bool, allow_nan: bool = False) -> Any:
    def refuse_constant(name: str) -> None:
        raise _invalid(f"{name} is not a finite number", text, json_places.find_constant(text, name))

    def make_object(pairs: list[tuple[str, Any]]) -> dict[str, Any] | None:
        fields = dict(pairs)
        if len(fields) < len(pairs):
            raise _repeated_field(pairs, text)
        return fields if keep_objects else None

    try:
        return json.loads(
            text, parse_constant=float if allow_nan else refuse_constant, object_pairs_hook=make_object
        )
    except json.JSONDecodeError as error:
        raise _invalid(_syntax_cause(error), text, error.pos) from None
    except RecursionError:
        raise _too_deep(text) from None
    except InputError:
        raise
    except ValueError:
        offset = json_places.find_long_integer(text)
        raise InputError(with_place("a number has too many digits", text, offset)) from None


def _invalid(cause: str, text: str, offset: int | None) -> InputError:
    return InputError(with_place(f"not valid JSON: {cause}", text, offset))


def _describe_mismatch(message: str, text: str, layout: type) -> str:
    description = describe_fault(message, parse_json(text), layout)
    if message.startswith("Number out of range"):
        return with_place(description, text, json_places.find_overflow(text))
    return description


def _check_nesting(text: str) -> None:
    try:
        check_nesting(text)
    except InputError:
        raise _too_deep(text) from None


def _too_deep(text: str) -> InputError:
    return InputError(with_place(TOO_DEEP, text, json_places.find_too_deep(text)))


def _syntax_cause(error: json.JSONDecodeError) -> str:
    before = error.doc[: error.pos].rstrip()
    after = error.doc[error.pos :].lstrip()
    if not after:
        return "the file ends too early"
    if error.msg == "Expecting value" and (word := _NOT_FINITE.match(after)):
        return f"{word[0]} is not a finite number"
    if after.startswith(("//", "/*", "#")):
        return 'comments are not allowed; keep remarks under "extra"'
    if after.startswith("```"):
        return "remove the Markdown fence around it"
    if before.endswith(",") and after[0] in "]}":
        return "remove the comma before this closing bracket"
    if "escape" in error.msg:
        return "a backslash must be doubled, or else the file must be saved as UTF-8"
    return error.msg.removesuffix(" at")


def _repeated_field(pairs: list[tuple[str, Any]], text: str) -> InputError:
    fields = dict(pairs)
    repeated = Counter(name for name, _ in pairs).most_common(1)[0][0]
    owner = f'the object with id "{fields["id"]}"' if "id" in fields else "one object"
    cause = f'the field "{repeated}" appears twice in {owner}'
    return InputError(with_place(cause, text, json_places.find_repeat(text, repeated)))


def _check_counts(text: str) -> None:
    # Counting is much quicker than building, so a file past a limit is refused at once.
    with suppress(msgspec.ValidationError):  # the full decoding words this better
        outline = msgspec.json.decode(text, type=_Outline)
        check_count(len(outline.network.nodes), MAX_NODES, "nodes")
        check_count(len(outline.network.links), MAX_LINKS, "links")
        check_count(len(outline.requests), MAX_REQUESTS, "requests")


def _check_header(text: str, format_name: str, version: int) -> None:
    wanted = _FORMAT_NAMES[format_name]
    try:
        header = msgspec.json.decode(text, type=_Header)
    except msgspec.ValidationError:
        header = _Header()
    if header.format != format_name:
        if other := _FORMAT_NAMES.get(str(header.format)):
            raise InputError(f"this is a {other} file, not a {wanted} file")
        raise InputError(f'not a {wanted} file: it has no "format": "{format_name}"')
    if isinstance(header.version, int) and header.version > version:
        raise InputError(
            f"this {wanted} has format version {header.version}, from a newer SCFP; "
            f"this one reads up to version {version}"
        )
