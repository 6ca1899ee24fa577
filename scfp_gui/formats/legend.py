"""The legend of an exported network: which attributes are the user's `extra`, and how each was written.

It travels as JSON text in an attribute of the graph. A file that has one is read to the letter, where
another tool's file is read by guessing what its attributes mean.
"""

from collections.abc import Iterable
from contextlib import suppress
from math import isfinite
from typing import Any, Literal

import msgspec

from scfp_gui.formats.raw_graph import Attributes, RawGraph
from scfp_gui.formats.values import to_flag
from scfp_gui.model import Link, Node
from scfp_gui.model.errors import InputError
from scfp_gui.model.fields import Field, fields_of
from scfp_gui.model.json_reader import parse_json
from scfp_gui.model.units import PLAIN, Units

LEGEND_ATTRIBUTE = "scfp_legend"

Form = Literal["plain", "flag", "json"]


class ExtraAttribute(msgspec.Struct, frozen=True, omit_defaults=True):
    """An attribute that holds the entry `name` of `extra`: as it is, as a true or false, or as JSON text."""

    name: str
    form: Form = "plain"


class Legend(msgspec.Struct, frozen=True, omit_defaults=True):
    """The attributes of nodes and of links that came from `extra`, by their names in the file.

    It also carries the scenario's `units`.
    """

    nodes: dict[str, ExtraAttribute] = {}
    links: dict[str, ExtraAttribute] = {}
    units: Units = PLAIN


def read_legend(graph_attributes: Attributes) -> Legend | None:
    """Return the graph's legend, or None if it has none that can be read."""
    text = graph_attributes.get(LEGEND_ATTRIBUTE)
    if not isinstance(text, str):
        return None
    try:
        return msgspec.convert(parse_json(text), Legend)
    except (InputError, msgspec.ValidationError):
        return None


def set_aside_exact_values(graph: RawGraph, legend: Legend) -> None:
    """Move out of the attributes all that needs no interpreting, so that none is tidied or mistaken."""
    for node in graph.nodes:
        node.extra = _take_extra(node.attributes, legend.nodes)
        node.fields = _take_exact_fields(node.attributes, fields_of(Node))
    for link in graph.links:
        link.extra = _take_extra(link.attributes, legend.links)
        link.fields = _take_exact_fields(link.attributes, fields_of(Link))


def _take_exact_fields(attributes: Attributes, declared: Iterable[Field]) -> Attributes:
    fields: Attributes = {}
    for field in declared:
        if field.kind == "text" and isinstance(attributes.get(field.name), str):
            fields[field.name] = attributes.pop(field.name)
        elif field.kind == "coordinate" and _is_finite_number(attributes.get(field.name)):
            fields[field.name] = float(attributes.pop(field.name))
    return fields


def _is_finite_number(value: object) -> bool:
    if type(value) is int:
        return abs(value) < 2**63
    return isinstance(value, float) and isfinite(value)


def _take_extra(attributes: Attributes, listed: dict[str, ExtraAttribute]) -> Attributes:
    extra = {}
    for key in [key for key in attributes if key in listed]:
        extra[listed[key].name] = _decoded(attributes.pop(key), listed[key].form)
    return extra


def _decoded(value: Any, form: Form) -> Any:
    with suppress(InputError):  # A value that was edited since stays as it is.
        if form == "flag":
            return to_flag("extra", value)
        if form == "json" and isinstance(value, str):
            return parse_json(value)
    return value
