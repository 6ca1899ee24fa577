"""GML that SCFP exported, in which nodes are numbered, an id is a `label` and a label is a `name`."""

from collections.abc import Collection, Sequence

from scfp_gui.formats.legend import ExtraAttribute, Legend, read_legend
from scfp_gui.formats.raw_graph import Attributes, RawLink, RawNode
from scfp_gui.model import Link, Node

Listed = Sequence[tuple[int, Attributes]]  # nodes or edges, each with its line


def legend_of_export(header: Attributes, nodes: Listed, edges: Listed) -> Legend | None:
    """Return the legend if the file is an export whose labels can still serve as ids, and otherwise None."""
    legend = read_legend(header)
    if legend is None and _is_early_export(header, nodes, edges):
        legend = Legend(
            _guessed_extras(nodes, (*Node.__struct_fields__, "name")),
            _guessed_extras(edges, (*Link.__struct_fields__, "key")),
        )
    return legend if legend is not None and _labels_are_ids(nodes, edges) else None


def restore_ids(nodes: Listed, edges: Listed, directed: bool) -> tuple[list[RawNode], list[RawLink]]:
    """Return the nodes and links under the ids that they had in the scenario."""
    ids = {node["id"]: node["label"] for _, node in nodes}
    raw_nodes = []
    for line, node in nodes:
        attributes = _without(node, "id", "label", "name")
        if "name" in node:
            attributes["label"] = node["name"]
        raw_nodes.append(RawNode(line, node["label"], attributes))
    raw_links = []
    for line, edge in edges:
        attributes = _without(edge, "id", "source", "target")
        link_id = str(edge["id"]) if "id" in edge else None
        raw_links.append(
            RawLink(line, ids[edge["source"]], ids[edge["target"]], directed, attributes, link_id)
        )
    return raw_nodes, raw_links


def _is_early_export(header: Attributes, nodes: Listed, edges: Listed) -> bool:
    # Up to 0.2.0 an export had no legend. It is known by what it always wrote, and other tools do not.
    if header.get("multigraph") != 1 or "name" not in header:
        return False
    for number, (_, node) in enumerate(nodes):
        if node.get("id") != number or "cost" not in node:
            return False
    return all({"id", "cost", "delay"} <= edge.keys() and edge["id"] == edge.get("key") for _, edge in edges)


def _guessed_extras(items: Listed, fields: Collection[str]) -> dict[str, ExtraAttribute]:
    extras = {}
    for _, attributes in items:
        for name, value in _without(attributes, *fields).items():
            if isinstance(value, str) and value.startswith(("[", "{")):
                extras[name] = ExtraAttribute(name, "json")
            else:
                extras.setdefault(name, ExtraAttribute(name))
    return extras


def _labels_are_ids(nodes: Listed, edges: Listed) -> bool:
    # An export may have been edited since. The ordinary reader then says what is wrong, if anything is.
    numbers = {node["id"] for _, node in nodes if isinstance(node.get("id"), int)}
    labels = {node["label"] for _, node in nodes if isinstance(node.get("label"), str)} - {""}
    if len(numbers) < len(nodes) or len(labels) < len(nodes):
        return False
    ends = (edge.get(end) for _, edge in edges for end in ("source", "target"))
    return all(isinstance(end, int) and end in numbers for end in ends)


def _without(attributes: Attributes, *names: str) -> Attributes:
    return {name: value for name, value in attributes.items() if name not in names}
