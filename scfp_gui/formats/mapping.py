"""The user's own choice of which attribute holds which field."""

from collections.abc import Sequence

from scfp_gui.formats.field_names import CHOICES
from scfp_gui.formats.options import LINK_VALUES, NODE_VALUES, ImportOptions
from scfp_gui.formats.raw_graph import RawGraph, RawLink, RawNode
from scfp_gui.formats.values import plain
from scfp_gui.model.errors import InputError, suggest


def apply_mapping(graph: RawGraph, options: ImportOptions) -> list[str]:
    """Rename attributes in place. A table's columns are mapped as it is read, and are passed over here."""
    notes = []
    for choice, name in options.mapping().items():
        if choice in graph.mapped:
            continue
        if choice in LINK_VALUES:
            field = CHOICES["links"][choice]
            notes.append(_rename(graph.links, "link", name, field))
            graph.link_titles[field] = name
        elif choice in NODE_VALUES:
            field = CHOICES["nodes"][choice]
            notes.append(_rename(graph.nodes, "node", name, field))
            graph.node_titles[field] = name
    return notes


def _rename(items: Sequence[RawLink | RawNode], owner: str, name: str, field: str) -> str:
    """Give the attribute `name` the name of the field, in place of any that has it, and return a note."""
    known = {key for item in items for key in item.attributes}
    spellings = {key for key in known if plain(key) == plain(name)}
    if not spellings:
        raise InputError(f'columns: no {owner} has an attribute "{name}"; {suggest(name, sorted(known))}')
    for item in items:
        chosen = [item.attributes.pop(key) for key in sorted(spellings & item.attributes.keys())]
        item.attributes = {key: value for key, value in item.attributes.items() if plain(key) != plain(field)}
        item.attributes[field] = next(iter(chosen), None)
    return f'Took the {owner} attribute "{name}" as "{field}".'
