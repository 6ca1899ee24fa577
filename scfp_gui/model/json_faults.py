"""Rewording msgspec's validation errors so that they name the place and the cause in the user's terms."""

import json
import re
from typing import Any

from msgspec import convert, inspect

from scfp_gui.model.errors import suggest
from scfp_gui.model.named_amounts import Amounts

_TYPE_WORDS = {
    "array": "a list",
    "bool": "true or false",
    "float": "a number",
    "int": "a whole number",
    "object": "an object",
    "str": "text in quotes",
}
_STEP = re.compile(r"\.(\w+)|\[(\d+)\]|\[\.\.\.\]")


def describe_fault(message: str, document: Any, layout: type) -> str:
    """Reword a validation error. `message` is msgspec's, from decoding `document` as `layout`."""
    cause, separator, path = message.rpartition(" - at `$")
    if not separator:
        cause = message
        path = ""
    place, value, expected = _follow(path, document, inspect.type_info(layout))
    cause = _reword(cause, value, expected)
    return f"{place}: {cause}" if place else cause


def _follow(path: str, value: Any, expected: inspect.Type) -> tuple[str, Any, inspect.Type]:
    """Return the path with ids added, the value there, and the type that it should have."""
    place = ""
    for field, index in _STEP.findall(path):
        expected = _container(expected)
        if isinstance(expected, inspect.StructType) and isinstance(value, dict) and field in value:
            place = f"{place}.{field}"
            value = value[field]
            expected = next(known.type for known in expected.fields if known.name == field)
        elif isinstance(expected, inspect.VarTupleType) and isinstance(value, list) and index:
            place = f"{place}[{index}]"
            value = value[int(index)]
            expected = expected.item_type
            if isinstance(value, dict) and isinstance(name := value.get("id", value.get("request")), str):
                place += f' ("{name}")'
        elif isinstance(expected, inspect.DictType) and isinstance(value, dict) and value:
            expected = expected.value_type
            key = next((key for key in value if not _fits(value[key], expected)), next(iter(value)))
            place = f"{place}.{key}"
            value = value[key]
    return place.removeprefix("."), value, expected


def _container(expected: inspect.Type) -> inspect.Type:
    """Return the member of a union that a path can lead into."""
    members = expected.types if isinstance(expected, inspect.UnionType) else ()
    containers = (inspect.StructType, inspect.VarTupleType, inspect.DictType)
    return next((member for member in members if isinstance(member, containers)), expected)


def _fits(value: Any, expected: inspect.Type) -> bool:
    try:
        convert(value, _python_type(expected))
    except ValueError:
        return False
    return True


def _python_type(expected: inspect.Type) -> Any:
    if isinstance(expected, inspect.StructType):
        return expected.cls
    if isinstance(expected, inspect.UnionType):
        return Amounts
    return float if isinstance(expected, inspect.FloatType) else str


def _reword(cause: str, value: Any, expected: inspect.Type) -> str:
    unknown = re.fullmatch(r"Object contains unknown field `(.*)`", cause, re.DOTALL)
    if unknown and isinstance(expected, inspect.StructType):
        return f'unknown field "{unknown[1]}"; {suggest(unknown[1], (f.name for f in expected.fields))}'
    if missing := re.fullmatch(r"Object missing required field `(.*)`", cause):
        return f'the field "{missing[1]}" is missing'
    if mismatch := re.fullmatch(r"Expected `(.*)`, got `.*`", cause):
        wanted = [_TYPE_WORDS[name] for name in mismatch[1].split(" | ") if name in _TYPE_WORDS]
        return f"expected {' or '.join(wanted)}, found {_excerpt(value)}"
    if cause.startswith("Invalid enum value"):
        members = expected.types if isinstance(expected, inspect.UnionType) else (expected,)
        allowed = [json.dumps(v) for m in members if isinstance(m, inspect.LiteralType) for v in m.values]
        return f"expected {' or '.join(allowed)}, found {_excerpt(value)}"
    return cause[:1].lower() + cause[1:]


def _excerpt(value: Any) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 40 else text[:39] + "…"
