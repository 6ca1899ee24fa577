"""The other shapes in which networkx and pandas write a graph as JSON, brought to the node-link one."""

from collections.abc import Iterable
from typing import Any

from scfp_gui.formats.raw_graph import Attributes
from scfp_gui.formats.tables.headings import kind_of

Arc = tuple[Any, Any, Attributes]


def as_node_link(document: Any) -> Any:
    """Return the document with "nodes" and "links" if it has a known shape, and otherwise as it is."""
    if _are_objects(document) and document:
        return _of_records(document)
    if not isinstance(document, dict) or not document:
        return document
    if isinstance(document.get("elements"), dict):
        return _of_cytoscape(document)
    if _is_adjacency_data(document):
        return _of_adjacency_data(document)
    if "nodes" not in document and _lists_neighbours(document):
        return _of_neighbours(document)
    return document


def _are_objects(items: Any) -> bool:
    return isinstance(items, list) and all(isinstance(item, dict) for item in items)


def _of_records(records: list[Attributes]) -> Any:
    kind = kind_of(list(records[0]), None, {})
    return {"links": records} if kind == "links" else {"demands": records} if kind == "requests" else records


def _of_cytoscape(document: Attributes) -> Attributes:
    parts = {key: document["elements"].get(key, []) for key in ("nodes", "edges")}
    items = [item for listed in parts.values() if _are_objects(listed) for item in listed]
    if not all(map(_are_objects, parts.values())) or not _are_objects([item.get("data") for item in items]):
        return document
    rest = {key: value for key, value in document.items() if key not in ("elements", "data")}
    flat = {key: [_flattened(item) for item in listed] for key, listed in parts.items()}
    return rest | flat | {"graph": document.get("data") or {}}


def _flattened(element: Attributes) -> Attributes:
    position = element.get("position")
    attributes: Attributes = (position if isinstance(position, dict) else {}) | element["data"]
    if "value" in attributes and str(attributes["value"]) == attributes.get("id"):
        del attributes["value"]  # networkx repeats the id there.
    return attributes


def _is_adjacency_data(document: Attributes) -> bool:
    nodes = document.get("nodes")
    rows = document.get("adjacency")
    if not isinstance(nodes, list) or not isinstance(rows, list) or len(nodes) != len(rows):
        return False
    return all(_are_objects(row) and all("id" in item for item in row) for row in [nodes, *rows])


def _of_adjacency_data(document: Attributes) -> Attributes:
    arcs = [
        (node["id"], other["id"], {key: value for key, value in other.items() if key != "id"})
        for node, row in zip(document["nodes"], document["adjacency"], strict=True)
        for other in row
    ]
    rest = {key: value for key, value in document.items() if key not in ("adjacency", "graph")}
    about = document.get("graph") or {}
    if isinstance(about, list):  # Pairs, which would otherwise mark the file as one of networkx 1.
        about = {str(pair[0]): pair[1] for pair in about if isinstance(pair, list) and len(pair) == 2}
    return rest | {"graph": about, "links": _links(arcs if document.get("directed") else _once(arcs))}


def _lists_neighbours(document: Attributes) -> bool:
    """Tell whether each key is a node, with a list or an object of other keys."""
    rows = list(document.values())
    if not all(isinstance(row, list | dict) for row in rows) or not any(rows):
        return False
    has_attributes = all(_are_objects(list(row.values())) for row in rows if isinstance(row, dict))
    return has_attributes and all(str(other) in document for row in rows for other in row)


def _of_neighbours(document: Attributes) -> Attributes:
    arcs = [
        (node, str(other), row[other] if isinstance(row, dict) else {})
        for node, row in document.items()
        for other in row
    ]
    once = _once(arcs)
    is_symmetric = 2 * len(once) == len(arcs) + sum(source == target for source, target, _ in arcs)
    links = _links(once if is_symmetric else arcs)
    return {"directed": not is_symmetric, "nodes": list(document), "links": links}


def _once(arcs: Iterable[Arc]) -> list[Arc]:
    """Leave out each arc that repeats an earlier one the other way."""
    kept = []
    unmatched: dict[tuple[str, str], list[Attributes]] = {}
    for source, target, attributes in arcs:
        opposite = unmatched.get((str(target), str(source)), [])
        if attributes in opposite:
            opposite.remove(attributes)
        else:
            kept.append((source, target, attributes))
            unmatched.setdefault((str(source), str(target)), []).append(attributes)
    return kept


def _links(arcs: Iterable[Arc]) -> list[Attributes]:
    return [attributes | {"source": source, "target": target} for source, target, attributes in arcs]
