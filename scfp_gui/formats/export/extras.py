"""Fitting the users' `extra` into the attributes of a graph file, in a way that importing can undo."""

import json
import re
from collections.abc import Collection, Sequence
from typing import Any, TypeVar

import msgspec

from scfp_gui.engine.arrays import Floats
from scfp_gui.formats.legend import LEGEND_ATTRIBUTE, ExtraAttribute, Form, Legend
from scfp_gui.formats.networkx_graphs import network_to_networkx
from scfp_gui.model import Link, Node, Scenario, replace

Item = TypeVar("Item", Link, Node)

_GML_KEY = re.compile(r"[A-Za-z][0-9A-Za-z_]*")
_GML_INTEGERS = range(-(2**31), 2**31)  # networkx writes larger ones as text


def graph_with_legend(scenario: Scenario, suffix: str, loads: Floats | None) -> Any:
    """Return the network as a networkx graph that a file with this suffix can hold."""
    network = scenario.network
    node_fields = {*Node.__struct_fields__}
    if suffix == ".gml":
        node_fields.add("name")  # where the label goes
    link_fields = {*Link.__struct_fields__, "key"}
    # The loads of an earlier export, which importing keeps under extra, give way to new ones.
    outdated = () if loads is None else ("load", "utilisation")
    nodes, node_legend = _fitted(network.nodes, node_fields, outdated, suffix)
    links, link_legend = _fitted(network.links, link_fields, outdated, suffix)
    graph = network_to_networkx(replace(network, nodes=nodes, links=links), loads, scenario.name)
    legend = Legend(node_legend, link_legend, scenario.units)
    graph.graph[LEGEND_ATTRIBUTE] = json.dumps(msgspec.to_builtins(legend))
    return graph


def _fitted(
    items: Sequence[Item], fields: Collection[str], outdated: Collection[str], suffix: str
) -> tuple[tuple[Item, ...], dict[str, ExtraAttribute]]:
    """Return the items with `extra` as the file is to have it, and their part of the legend."""
    values: dict[str, list[Any]] = {}
    for item in items:
        for name, value in _entries(item, outdated).items():
            values.setdefault(name, []).append(value)
    keys = _attribute_names(values, fields, suffix)
    forms = {name: _form(values[name], suffix) for name in values}

    def fit(item: Item) -> Item:
        if item.extra is None:
            return item
        entries = _entries(item, outdated).items()
        return replace(item, extra={keys[name]: _encoded(value, forms[name]) for name, value in entries})

    legend = {keys[name]: ExtraAttribute(name, forms[name]) for name in values}
    return tuple(map(fit, items)), legend


def _entries(item: Link | Node, outdated: Collection[str]) -> dict[str, Any]:
    if not isinstance(item.extra, dict):
        return {}
    return {str(name): value for name, value in item.extra.items() if name not in outdated}


def _attribute_names(names: Collection[str], fields: Collection[str], suffix: str) -> dict[str, str]:
    """Give each name itself, or a new one if it is a field's or the format does not allow it."""
    keys = {name: name for name in names if name not in fields and _is_allowed(name, suffix)}
    used = set(keys)
    for name in names:
        if name not in keys:
            key = "attribute_" + re.sub(r"[^0-9A-Za-z]", "_", name)
            while key in used:
                key += "_"
            keys[name] = key
            used.add(key)
    return keys


def _is_allowed(name: str, suffix: str) -> bool:
    if suffix == ".gml":
        return _GML_KEY.fullmatch(name) is not None
    return name != "" and name.isprintable()


def _form(values: Sequence[Any], suffix: str) -> Form:
    if suffix == ".json":
        return "plain"
    if all(isinstance(value, bool) for value in values):
        return "flag"
    return "plain" if all(_keeps_its_type(value, suffix) for value in values) else "json"


def _keeps_its_type(value: Any, suffix: str) -> bool:
    if type(value) is int:
        return suffix != ".gml" or value in _GML_INTEGERS
    return isinstance(value, str | float)


def _encoded(value: Any, form: Form) -> Any:
    is_number = isinstance(value, float) or type(value) is int
    return json.dumps(value, ensure_ascii=False) if form == "json" and not is_number else value
