"""A network as GraphML, GML or node-link JSON, by networkx's writers."""

import io
import json
import re
from collections.abc import Callable
from typing import Any

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _graphml(graph: Any) -> bytes:
    import networkx as nx

    _flatten(graph)
    file = io.BytesIO()
    nx.write_graphml_xml(graph, file, named_key_ids=False)
    return _NOT_IN_XML.sub("\ufffd", file.getvalue().decode()).encode()


def _gml(graph: Any) -> bytes:
    # networkx numbers the nodes and writes each id as the `label`, so a label goes under `name`.
    import networkx as nx

    _flatten(graph)
    for _, attributes in graph.nodes(data=True):
        if "label" in attributes:
            attributes["name"] = attributes.pop("label")
    return "\n".join([*nx.generate_gml(graph), ""]).encode()


def _node_link(graph: Any) -> bytes:
    import networkx as nx

    return json.dumps(nx.node_link_data(graph, edges="edges"), ensure_ascii=False, indent=1).encode()


def _flatten(graph: Any) -> None:
    """Turn lists and objects, such as a node's functions, into JSON text."""
    every = [data for _, data in graph.nodes(data=True)] + [data for *_, data in graph.edges(data=True)]
    for attributes in (graph.graph, *every):
        for key, value in attributes.items():
            if not isinstance(value, str | int | float):
                attributes[key] = json.dumps(value, ensure_ascii=False)


GRAPH_WRITERS: dict[str, Callable[[Any], bytes]] = {".graphml": _graphml, ".gml": _gml, ".json": _node_link}
