"""A table that describes nodes, joined to a graph's own."""

from collections import Counter

from scfp_gui.formats.naming import choose_naming, whole_id
from scfp_gui.formats.notes import warning
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import RawGraph, RawNode
from scfp_gui.formats.source import Source
from scfp_gui.formats.tables.grids import read_grids
from scfp_gui.formats.tables.table import Table
from scfp_gui.formats.values import AttributeReader, plain
from scfp_gui.model.errors import InputError, located
from scfp_gui.model.wording import counted, some_of


def add_node_table(graph: RawGraph, options: ImportOptions) -> None:
    """Describe a graph's nodes from the file that `options.nodes` names."""
    with located(options.nodes):
        source = Source(options.nodes or "", options.encoding)
        grids = read_grids(source, options, "nodes")
        for grid in grids[:1]:
            describe_nodes(graph, Table(grid, "nodes", options), options)
        graph.notes += [f'Sheet "{grid.sheet}" of the table of nodes was not read.' for grid in grids[1:]]
        graph.notes += source.notes


def describe_nodes(graph: RawGraph, table: Table, options: ImportOptions | None = None) -> None:
    """Give each row's values to its node, which all the rows name by id or all by label."""
    records = list(table.records())
    names = [values.get("id", "") for _, values in records]
    labels = {
        node.id: AttributeReader(node.attributes).text("label", "name") or node.id for node in graph.nodes
    }
    naming = choose_naming(names, labels, options or ImportOptions(), "layout")
    uses = Counter(labels.values())
    by_label = {labels[node.id]: node for node in graph.nodes if uses[labels[node.id]] == 1}
    by_id = {whole_id(node.id): node for node in graph.nodes} | {node.id: node for node in graph.nodes}
    known = {"ids": by_id, "labels": by_label, None: by_label | by_id}[naming]
    described = dict[str, str]()
    added = []
    for place, values in records:
        if not (name := values.pop("id", "")):
            raise InputError(f"{place}: the node has no id")
        if name in described:
            raise InputError(f'{place}: node "{name}" is already on {described[name]}')
        described[name] = place
        # Links may name a node by the label in this table.
        node = known.get(name) or by_id.get(values.get("label", ""))
        if node is None and uses[name] > 1:
            raise InputError(f'{place}: several nodes have the label "{name}"; use their ids')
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
    if naming:
        graph.notes.append(f"The table names nodes by their {naming}.")
    if added and labels:
        note = f"The table adds {counted(len(added), 'node')} with no link: {some_of(added)}."
        matches_none = len(added) == len(records)
        graph.notes.append(warning(f"{note} None of its rows names a linked node.") if matches_none else note)
