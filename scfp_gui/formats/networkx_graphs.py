"""To and from networkx."""

from typing import Any

import msgspec

from scfp_gui.engine.arrays import Floats
from scfp_gui.formats.assembly import assemble
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import RawGraph, RawLink, RawNode
from scfp_gui.model import Link, Network, Node, Scenario
from scfp_gui.model.fields import added_fields


def network_to_networkx(network: Network, loads: Floats | None = None, name: str = "") -> Any:
    """Make a multigraph keyed by the links' ids. `loads`, indexed like `Resources`, become `load`."""
    import networkx as nx

    graph = nx.MultiDiGraph(name=name) if network.directed else nx.MultiGraph(name=name)
    if network.functions:
        graph.graph["functions"] = msgspec.to_builtins(network.functions)
    for index, node in enumerate(network.nodes):
        graph.add_node(node.id)
        graph.nodes[node.id].update(_attributes(node, loads, len(network.links) + index))
    for index, link in enumerate(network.links):
        graph.add_edge(link.source, link.target, key=link.id)
        graph.edges[link.source, link.target, link.id].update(_attributes(link, loads, index), id=link.id)
    return graph


def scenario_from_networkx(graph: Any, options: ImportOptions | None = None) -> Scenario:
    """Make a scenario of a graph. Attributes are read as from a file, and nodes' ids become text."""
    raw = RawGraph(str(graph.name), graph.is_directed())
    raw.attributes = {name: value for name, value in graph.graph.items() if name == "functions"}
    raw.nodes = [RawNode("the graph", str(node), _plain(data)) for node, data in graph.nodes(data=True)]
    for source, target, data in graph.edges(data=True):
        attributes = _plain(data)
        name = attributes.pop("id", None)
        raw.links.append(
            RawLink(
                "the graph",
                str(source),
                str(target),
                raw.directed,
                attributes,
                None if name is None else str(name),
            )
        )
    return assemble(raw, options or ImportOptions())[0]


def _attributes(item: Node | Link, loads: Floats | None, resource: int) -> dict[str, Any]:
    fields = msgspec.structs.asdict(item)
    extra = item.extra if isinstance(item.extra, dict) else {}
    attributes = {name: value for name, value in extra.items() if name not in fields}
    unused = [name for name, default in added_fields(type(item)) if fields[name] == default]
    for name, value in fields.items():
        if name not in ("id", "source", "target", "extra", *unused) and value not in (None, {}, ()):
            attributes[name] = msgspec.to_builtins(value)
    if loads is not None:
        attributes["load"] = float(loads[resource])
        if item.capacity:
            attributes["utilisation"] = attributes["load"] / item.capacity
    return attributes


def _plain(data: dict[Any, Any]) -> dict[str, Any]:
    # Layouts and generators leave NumPy values.
    return {str(key): value.tolist() if hasattr(value, "tolist") else value for key, value in data.items()}
