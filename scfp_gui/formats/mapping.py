"""The user's own choice of which attribute holds which field."""

from collections.abc import Sequence

from scfp_gui.formats.options import LINK_VALUES, NODE_FIELDS, ImportOptions
from scfp_gui.formats.raw_graph import RawGraph, RawLink, RawNode
from scfp_gui.formats.values import plain
from scfp_gui.model.errors import InputError, suggest


def apply_mapping(graph: RawGraph, options: ImportOptions) -> list[str]:
    """Rename attributes in place. A table's columns are mapped as it is read, and are passed over here."""
    notes = []
    for field, name in options.mapping().items():
        items: Sequence[RawLink | RawNode] = graph.links if field in LINK_VALUES else graph.nodes
        if field in graph.mapped or field not in (*LINK_VALUES, *NODE_FIELDS[1:]):
            continue
        kind = "link" if field in LINK_VALUES else "node"
        wanted = field.removeprefix("node_")
        known = {key for item in items for key in item.attributes}
        if not (spellings := {key for key in known if plain(key) == plain(name)}):
            raise InputError(f'columns: no {kind} has an attribute "{name}"; {suggest(name, sorted(known))}')
        for item in items:
            chosen = [item.attributes.pop(key) for key in sorted(spellings & item.attributes.keys())]
            item.attributes = {key: value for key, value in item.attributes.items() if plain(key) != wanted}
            item.attributes[wanted] = next(iter(chosen), None)
        (graph.link_titles if field in LINK_VALUES else graph.node_titles)[wanted] = name
        notes.append(f'Took the {kind} attribute "{name}" as "{wanted}".')
    return notes
