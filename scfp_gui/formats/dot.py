"""Graphviz's DOT, as YATES, networkx and people write it."""

import re
from collections.abc import Mapping
from itertools import product
from typing import Any

from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.dot_syntax import OPENING, statements
from scfp_gui.formats.format import Format
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import Attributes, RawGraph, RawLink, RawNode
from scfp_gui.formats.source import Source
from scfp_gui.model import InputError, Scenario
from scfp_gui.model.amounts import as_number
from scfp_gui.model.limits import MAX_LINKS, check_count

Defaults = dict[str, Attributes]  # for a "node" and for an "edge"

_WITHOUT_PORT = re.compile(r'"(?:[^"\\]|\\.)*"|<.*>|[^:]*', re.DOTALL)


def _read(source: Source, options: ImportOptions) -> tuple[Scenario, list[str]]:
    opening = OPENING.match(source.text)
    if not opening:
        raise InputError('not Graphviz: it does not start with "graph {" or "digraph {"')
    kind = opening["kind"].lower()
    graph = RawGraph(_unquoted(opening["name"] or "") or source.path.stem, kind == "digraph")
    builder = _Builder(graph, is_strict=bool(opening["strict"]))
    defaults: Defaults = {"node": {}, "edge": {}, "graph": graph.attributes}
    for line, contents in statements(source.text, opening.end(), kind, source.advance):
        builder.add(line, contents, defaults)
    for node in graph.nodes:
        _tidy(node)
    return assemble(graph, options, source.control)


class _Builder:
    """Adds statements to a graph. In one that `is_strict`, a second link between two nodes is the first."""

    def __init__(self, graph: RawGraph, is_strict: bool) -> None:
        self._graph = graph
        self._is_strict = is_strict
        self._nodes: dict[str, RawNode] = {}
        self._links: dict[tuple[str, ...], RawLink] = {}

    def add(self, line: int, contents: Mapping[str, Any], defaults: Defaults) -> list[str]:
        """Add what a graph or a subgraph holds, and return the nodes that it names."""
        defaults["graph"] |= _values(contents)
        parts = [
            part
            for kind in ("nodes", "edges", "subgraphs")
            for same in contents[kind].values()
            for part in same
        ]
        named = []
        for part in sorted(parts, key=lambda part: part["sequence"]):
            if part["type"] == "edge":
                sources, targets = (self._add_end(line, end, defaults) for end in part["points"])
                check_count(len(self._graph.links) + len(sources) * len(targets), MAX_LINKS, "links")
                for ends in product(sources, targets):
                    self._add_link(line, ends, defaults["edge"] | _values(part))
                named += [*sources, *targets]
            elif part["type"] != "node":
                named += self._add_end(line, part, defaults)
            elif part["name"].lower() in defaults:
                defaults[part["name"].lower()] |= _values(part)
            else:
                named += self._add_end(line, part["name"], defaults)
                self._nodes[named[-1]].attributes |= _values(part)
        return list(dict.fromkeys(named))

    def _add_end(self, line: int, end: str | Mapping[str, Any], defaults: Defaults) -> list[str]:
        if not isinstance(end, str):
            return self.add(line, end, {kind: dict(values) for kind, values in defaults.items()})
        name = _unquoted(_WITHOUT_PORT.findall(end)[0])
        if name not in self._nodes:
            self._nodes[name] = RawNode(line, name, dict(defaults["node"]))
            self._graph.nodes.append(self._nodes[name])
        return [name]

    def _add_link(self, line: int, ends: tuple[str, str], values: Attributes) -> None:
        key = ends if self._graph.directed else tuple(sorted(ends))
        if self._is_strict and key in self._links:
            self._links[key].attributes |= values
            return
        directed = self._graph.directed and values.get("dir") not in ("both", "none")
        self._links[key] = RawLink(line, *ends, directed, values, values.pop("id", None))
        self._graph.links.append(self._links[key])


def _values(part: Mapping[str, Any]) -> Attributes:
    return {_unquoted(name): _unquoted(value or "true") for name, value in part["attributes"].items()}


def _unquoted(text: str) -> str:
    if len(text) > 1 and text[0] == text[-1] == '"':
        return text[1:-1].replace('\\"', '"').replace("\\\n", "")
    return text


def _tidy(node: RawNode) -> None:
    if node.attributes.get("label") == "\\N":  # Graphviz's word for the node's own name
        del node.attributes["label"]
    point = [as_number(part) for part in node.attributes.get("pos", "").rstrip("!").split(",")]
    if len(point) == 2 and point[0] is not None and point[1] is not None:
        node.attributes["pos"] = [point[0], 0.0 - point[1]]  # Graphviz's y grows upward.


DOT = Format("Graphviz", (".dot", ".gv"), lambda source: bool(OPENING.match(source.head)), _read)
