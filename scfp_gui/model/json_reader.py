"""Reading our JSON files into typed records."""

import json
import warnings
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

import msgspec

from scfp_gui.model.errors import InputError
from scfp_gui.model.files import FilePath, read_bytes
from scfp_gui.model.json_faults import describe_fault
from scfp_gui.model.limits import MAX_LINKS, MAX_NODES, MAX_REQUESTS, TOO_DEEP, check_count, check_nesting
from scfp_gui.model.text import decode_text

T = TypeVar("T")

_FORMAT_NAMES = {"scfp-scenario": "scenario", "scfp-run": "run"}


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
    """A file's text, with a UnicodeWarning if its encoding had to be guessed."""
    text, note = decode_text(read_bytes(path))
    if note:
        warnings.warn(f"{path}: {note}", UnicodeWarning, stacklevel=3)
    return text


def parse_document(text: str, layout: type[T], format_name: str, version: int) -> T:
    if not text.strip():
        raise InputError("the file is empty")
    try:
        _check_header(text, format_name, version)
        _check_counts(text)
        if '"extra"' in text:  # nothing else may nest deeply
            check_nesting(text)
        try:
            document = msgspec.json.decode(text, type=layout)
        except msgspec.ValidationError as error:
            raise InputError(describe_fault(str(error), parse_json(text), layout)) from None
    except msgspec.DecodeError as error:
        parse_json(text)  # msgspec counts bytes; this names the line
        raise InputError(f"not valid JSON: {error}") from None
    except RecursionError:
        raise InputError(TOO_DEEP) from None
    # msgspec would keep the last of a repeated field, without a word.
    _parse(text, lambda pairs: _without_repeats(pairs) and None)
    return document


def parse_json(text: str) -> Any:
    """Untyped JSON, or an InputError that names the line and column."""
    check_nesting(text)
    document = _parse(text, _without_repeats)
    if "\\ud" in text or "\\uD" in text:
        try:
            json.dumps(document, ensure_ascii=False).encode()
        except UnicodeError:
            raise InputError("not valid JSON: a \\u escape is half of a surrogate pair") from None
    return document


def _parse(text: str, make_object: Callable[[list[tuple[str, Any]]], Any]) -> Any:
    def refuse_constant(name: str) -> None:
        raise json.JSONDecodeError(f"{name} is not a finite number", text, max(text.find(f" {name}") + 1, 0))

    try:
        return json.loads(text, parse_constant=refuse_constant, object_pairs_hook=make_object)
    except json.JSONDecodeError as error:
        cause = _syntax_cause(error)
        raise InputError(f"line {error.lineno}, column {error.colno}: not valid JSON: {cause}") from None
    except RecursionError:
        raise InputError(TOO_DEEP) from None
    except InputError:
        raise
    except ValueError:
        raise InputError("a number has too many digits") from None


def _syntax_cause(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :].lstrip()
    if not after:
        return "the file ends too early"
    if after.startswith(("//", "/*", "#")):
        return 'comments are not allowed; keep remarks under "extra"'
    if after.startswith("```"):
        return "remove the Markdown fence around it"
    if before.endswith(",") and after[0] in "]}":
        return "remove the comma before this closing bracket"
    if "escape" in error.msg:
        return "a backslash must be doubled, or else the file must be saved as UTF-8"
    return error.msg.removesuffix(" at")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        repeated = Counter(name for name, _ in pairs).most_common(1)[0][0]
        owner = f'the object with id "{fields["id"]}"' if "id" in fields else "one object"
        raise InputError(f'the field "{repeated}" appears twice in {owner}')
    return fields


def _check_counts(text: str) -> None:
    """Counting is much quicker than building, so a file past a limit is refused at once."""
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
