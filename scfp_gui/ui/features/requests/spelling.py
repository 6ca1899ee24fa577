"""Numbers, nodes and links as the text that a user types. What is spelled reads back exactly."""

import csv
from collections.abc import Callable, Iterable, Mapping

from scfp_gui.model import Flow, InputError, Network, Request, Service, Stage
from scfp_gui.model.amounts import as_number
from scfp_gui.model.errors import located
from scfp_gui.model.fields import fields_of
from scfp_gui.model.request import Amounts
from scfp_gui.model.units import PLAIN, Units, split_unit

# An empty field allows everything, so a list that allows nothing needs a word.
NOTHING = "(none)"
_DIMENSIONS = {
    field.name: field.dimension
    for record in (Request, Stage, Flow)
    for field in fields_of(record)
    if field.dimension
}


def spell_amounts(amounts: Amounts | None, name: str = "", units: Units = PLAIN) -> str:
    """Write a number or a list of them with every digit, in the unit of the field `name`. None is empty."""
    if amounts is None:
        return ""
    listed = amounts if isinstance(amounts, tuple) else (amounts,)
    texts = [units.exact_text(_DIMENSIONS.get(name), amount) for amount in listed]
    return ", ".join(texts)


def read_number(name: str, text: str, units: Units = PLAIN) -> float | None:
    """Read the request's field called `name`, perhaps with a unit, or None if it is empty."""
    if not text.strip():
        return None
    number = as_number(text)
    if number is not None:
        return number
    if name not in _DIMENSIONS or not split_unit(text)[1]:
        raise InputError(f'{name} must be a number, not "{text.strip()}"')
    with located(name):
        return units.read(_DIMENSIONS[name], text)


def read_count(name: str, text: str) -> int | None:
    """Read a whole number, or None from an empty field."""
    value = read_number(name, text)
    if value is not None and not value.is_integer():
        raise InputError(f'{name} must be a whole number, not "{text.strip()}"')
    return None if value is None else int(value)


def read_amount(name: str, text: str, units: Units = PLAIN) -> float:
    """Read a number that is 1 if left out."""
    value = read_number(name, text, units)
    return 1.0 if value is None else value


def read_amounts(name: str, text: str, units: Units = PLAIN) -> Amounts:
    """Read one number, or several with commas between."""
    amounts = tuple(read_amount(name, word, units) for word in split(text) or [""])
    return amounts if len(amounts) > 1 else amounts[0]


def join(words: Iterable[str]) -> str:
    """Join words with commas, quoting any that `split` would not give back."""
    return ", ".join(map(_quoted, words))


def _quoted(word: str) -> str:
    needs_quotes = word.startswith(" ") or any(mark in word for mark in ',"\r\n')
    return '"' + word.replace('"', '""') + '"' if needs_quotes else word


def split(text: str) -> list[str]:
    """Split text at the commas that are outside quotes."""
    try:
        return [word for word in next(csv.reader([text], skipinitialspace=True)) if word]
    except csv.Error:
        return [text]


def spell_list(ids: Iterable[str] | None, spell: Callable[[str], str] = str) -> str:
    """Write a list of ids. None, which allows everything, is empty."""
    if ids is None:
        return ""
    return join(map(spell, ids)) or NOTHING


def read_list(text: str, read: Callable[[str], str]) -> tuple[str, ...] | None:
    """Read what `spell_list` writes."""
    if text.strip() == NOTHING:
        return ()
    return tuple(map(read, split(text))) or None


class Names:
    """A network's nodes by id or by label, its links by id, and the scenario's `units` and `services`."""

    def __init__(
        self, network: Network, units: Units = PLAIN, services: Mapping[str, Service] | None = None
    ) -> None:
        self.services = services or {}
        self.network = network
        self.units = units
        self._called: dict[str, list[str]] = {}
        for node in network.nodes:
            self._called.setdefault(node.name.strip().casefold(), []).append(node.id)

    def spell_node(self, node_id: str) -> str:
        """Return the node's label, or its id if the label could mean another node."""
        name = self.network.node(node_id).name
        return name if name.strip() and self._matches(name) == [node_id] else node_id

    def read_node(self, text: str) -> str:
        """Return the id of the one node that the text names, or raise InputError."""
        found = self._matches(text)
        if len(found) > 1:
            raise InputError(f'{len(found)} nodes are called "{text}"; type an id, such as {found[0]}')
        if not found:
            raise InputError(f'"{text}" is not a node')
        return found[0]

    def read_link(self, text: str) -> str:
        """Return the link id that was typed. Spaces around it count only if some id has them."""
        return text if text in self.network.link_index else text.strip()

    def respell(self, text: str, old: "Names") -> str:
        """Return what to call the node that `text` meant in an older network, if it is still here."""
        found = old._matches(text)
        return self.spell_node(found[0]) if len(found) == 1 and found[0] in self.network.node_index else text

    def _matches(self, text: str) -> list[str]:
        ids = [word for word in (text, text.strip()) if word in self.network.node_index]
        return ids[:1] or self._called.get(text.strip().casefold(), [])
