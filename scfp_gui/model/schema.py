"""JSON Schemas of the two file formats, for editors and other programs."""

from typing import Any, Literal

import msgspec

from scfp_gui.model.run import RunFile
from scfp_gui.model.scenario import ScenarioFile

_SIGNED = ("x", "y", "lon", "lat", "bound")


def json_schema(kind: Literal["scenario", "run"]) -> dict[str, Any]:
    """It covers fields, types and signs. Rules between fields, such as unique ids, need `scfp check`."""
    schema = msgspec.json.schema(ScenarioFile if kind == "scenario" else RunFile)
    for definition in schema["$defs"].values():
        for name, field in definition["properties"].items():
            if name not in _SIGNED:
                _forbid_negatives(field)
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": f"SCFP {kind}", **schema}


def _forbid_negatives(field: dict[str, Any]) -> None:
    if field.get("type") in ("number", "integer"):
        field["minimum"] = 0
    for inner in [*field.get("anyOf", ()), *filter(None, [field.get("items")])]:
        _forbid_negatives(inner)
