"""A table that describes nodes, joined to a graph's own."""

from collections import Counter

from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import RawGraph, RawNode
from scfp_gui.formats.source import Source
from scfp_gui.formats.tables.table import Table, read_grids
from scfp_gui.formats.values import AttributeReader, plain
from scfp_gui.model.errors import InputError, located
from scfp_gui.model.wording import counted, some_of


def add_node_table(graph: RawGraph, options: ImportOptions) -> None:
    """Describe a graph's nodes from the file that `options.nodes` names."""
    with located(options.nodes):
        source = Source(options.nodes or "", options.encoding)
        for grid in read_grids(source, options, "nodes")[:1]:
            describe_nodes(graph, Table(grid, "nodes", options))
        graph.notes += source.notes


def describe_nodes(graph: RawGraph, table: Table) -> None:
    """Give each row's values to the node with its id, or else with that label."""
    labels = {node.id: AttributeReader(node.attributes).text("label", "name") for node in graph.nodes}
    uses = Counter(labels.values())
    known = {label: node for node in graph.nodes if uses[label := labels[node.id]] == 1}
    known |= {node.id: node for node in graph.nodes}
    described = dict[str, str]()
    added = []
    for place, values in table.records():
        if not (name := values.pop("id", "")):
            raise InputError(f"{place}: the node has no id")
        if name in described:
            raise InputError(f'{place}: node "{name}" is already on {described[name]}')
        described[name] = place
        # Links may name a node by the label in this table.
        node = known.get(name) or (None if values.get("label") not in labels else known[values["label"]])
        if node is None:
            node = RawNode(place, name, {})
            graph.nodes.append(node)
            added.append(name)
        given = {key: value for key, value in values.items() if value != ""}
        node.line = place
        node.attributes = {
            key: value for key, value in node.attributes.items() if plain(key) not in given
        } | given
    graph.node_titles |= table.titles
    graph.mapped |= table.mapped
    graph.notes += table.notes()
    if added and labels:
        graph.notes.append(f"The table adds {counted(len(added), 'node')} with no link: {some_of(added)}.")
