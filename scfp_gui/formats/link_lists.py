"""What lists of links have in common: their nodes are the ends, and their direction must be worked out."""

from collections.abc import Iterable

from scfp_gui.formats.raw_graph import RawGraph, RawLink, RawNode
from scfp_gui.formats.sanity import id_warnings
from scfp_gui.formats.values import plain

_DIRECTIONS = {
    "type": {"directed": True, "undirected": False, "mutual": False},  # as Gephi writes it
    "direction": {"directed": True, "undirected": False},
    "directed": {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False},
    "bidirectional": {"true": False, "yes": False, "1": False, "false": True, "no": True, "0": True},
}


def add_ends(graph: RawGraph, links: Iterable[RawLink]) -> None:
    """Add links, and a node for each end that is new."""
    known = {node.id for node in graph.nodes}
    for link in links:
        graph.links.append(link)
        for end in (link.source, link.target):
            if end not in known:
                known.add(end)
                graph.nodes.append(RawNode(link.line, end, {}))
    graph.notes += id_warnings([node.id for node in graph.nodes])


def settle_direction(graph: RawGraph) -> None:
    """Direct the links as a column says, or else if every one has its reverse."""
    links = graph.links
    for key in links[0].attributes if links else ():
        words = _DIRECTIONS.get(plain(key), {})
        if words and all(str(link.attributes.get(key)).lower() in words for link in links):
            for link in links:
                link.directed = words[str(link.attributes.pop(key)).lower()]
            graph.notes.append(f'The links\' direction is from "{key}".')
            return
    arcs = {(link.source, link.target) for link in links if link.source != link.target}
    if arcs and all((target, source) in arcs for source, target in arcs):
        graph.notes.append("Every row has its reverse, so by default each is one direction.")
        for link in links:
            link.directed = True
