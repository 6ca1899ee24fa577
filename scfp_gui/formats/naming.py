"""Finding the nodes that a file names. Whether it uses ids or labels is decided once for all its names."""

import re
from collections.abc import Iterable, Mapping
from unicodedata import normalize

from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.questions import AmbiguousFileError, layout_choice
from scfp_gui.model import InputError, Network
from scfp_gui.model.wording import quoted, some_of

# As pandas and NumPy write a whole number that has passed through floats.
_AS_FLOAT = re.compile(r"-?[0-9]{1,15}\.0*|-?[0-9]\.[0-9]{1,20}e[+-][0-9]{2}")


def whole_id(name: str) -> str:
    """Return an id such as "1.0" or "1.0e+00" as "1", and any other as it is."""
    if "." in name and _AS_FLOAT.fullmatch(name) and float(name).is_integer():
        return str(int(float(name)))
    return name


def choose_naming(
    names: Iterable[str], labels: Mapping[str, str], options: ImportOptions, option: str
) -> str | None:
    """Return "ids" or "labels", or None if no name is the id of one node and the label of another.

    `labels` are by id. Raises AmbiguousFileError if both fit equally well and the `option` does not say.
    """
    if chosen := options.words_of(option).get("names"):
        return chosen
    by_id = {_loosely(node): node for node in labels}
    by_label = {_loosely(label): node for node, label in labels.items()}
    used = {_loosely(name): name for name in names}
    as_ids = used.keys() & by_id
    as_labels = used.keys() & by_label
    both = sorted(key for key in as_ids & as_labels if _loosely(labels[by_id[key]]) != key)
    if not both:
        return None
    if len(as_ids) != len(as_labels):
        return "ids" if len(as_ids) > len(as_labels) else "labels"
    name = quoted(used[both[0]])
    raise AmbiguousFileError(
        f"{name} is the id of one node and the label of another; say which the file uses",
        [
            layout_choice(options, option, ["ids"], f"{name} is labelled {quoted(labels[by_id[both[0]]])}"),
            layout_choice(options, option, ["labels"], f"{name} has the id {quoted(by_label[both[0]])}"),
        ],
    )


class NodeFinder:
    """A lookup of nodes as people name them, in any case: by "ids" or by "labels", or else by either."""

    def __init__(self, network: Network, naming: str | None = None) -> None:
        self._naming = naming
        self._exact = {} if naming == "labels" else network.node_index
        self._named: dict[str, set[str]] = {}
        for node in network.nodes:
            names = {"ids": [node.id], "labels": [node.name], None: [node.id, node.name]}[naming]
            for name in names:
                self._named.setdefault(_loosely(name), set()).add(node.id)

    def knows(self, name: str) -> bool:
        """Return whether some node has this id or label."""
        return name in self._exact or _loosely(name) in self._named

    def id_of(self, role: str, name: str) -> str:
        """Return the id of the node that a name stands for. Raises InputError for none or several."""
        found = [name] if name in self._exact else sorted(self._named.get(_loosely(name), ()))
        if not found and self._naming:
            raise InputError(f"the {role} {quoted(name)} is not among the nodes' {self._naming}")
        if not found:
            raise InputError(f"the {role} {quoted(name)} is neither the id nor the label of a node")
        if len(found) > 1:
            raise InputError(
                f"the {role} {quoted(name)} names several nodes; use one of the ids {some_of(found)}"
            )
        return found[0]


def _loosely(name: str) -> str:
    return whole_id(normalize("NFKC", name).casefold())
