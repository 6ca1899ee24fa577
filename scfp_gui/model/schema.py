"""JSON Schemas of the two file formats, for editors and other programs."""

import re
from typing import Any, Literal

import msgspec

from scfp_gui.model.fields import fields_of
from scfp_gui.model.network import Link, Node, Offer
from scfp_gui.model.request import Flow, Request, Stage
from scfp_gui.model.run import RunFile
from scfp_gui.model.scenario import ScenarioFile

_SECTION = re.compile(r"\n\s*\n\s*[A-Z]\w+:\n")


def json_schema(kind: Literal["scenario", "run"]) -> dict[str, Any]:
    """Return the schema of a kind of file.

    It covers fields, types and signs. Rules between fields, such as unique ids, need `scfp check`.
    """
    layout = ScenarioFile if kind == "scenario" else RunFile
    schema = msgspec.json.schema(layout)
    signed = _signed_fields()
    for record, definition in schema["$defs"].items():
        if "description" in definition:  # It is the docstring, whose sections are for Python's users.
            definition["description"] = _SECTION.split(definition["description"])[0]
        for name, field in definition["properties"].items():
            if (record, name) not in signed:
                _forbid_negatives(field)
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": f"SCFP {kind}", **schema}


def _signed_fields() -> set[tuple[str, str]]:
    signed = {("Summary", "bound")}
    for record in (Node, Offer, Link, Request, Stage, Flow):
        signed |= {(record.__name__, field.name) for field in fields_of(record) if field.kind == "coordinate"}
    return signed


def _forbid_negatives(field: dict[str, Any]) -> None:
    if field.get("type") in ("number", "integer"):
        field["minimum"] = 0
    for member in field.get("anyOf", ()):
        _forbid_negatives(member)
    for inner in ("items", "additionalProperties"):
        if isinstance(field.get(inner), dict):
            _forbid_negatives(field[inner])
