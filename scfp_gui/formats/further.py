"""Further resources in other tools' files: nodes' amounts of them, and what requests need."""

import re
from collections.abc import Collection

from scfp_gui.formats.notes import UnitNote, warning
from scfp_gui.formats.values import AttributeReader, bracketed_list, is_missing, plain
from scfp_gui.model.amounts import as_number
from scfp_gui.model.errors import InputError
from scfp_gui.model.json_reader import parse_json
from scfp_gui.model.named_amounts import Amounts, read_named_lists
from scfp_gui.model.units import FurtherResource, split_unit
from scfp_gui.model.wording import quoted, some_of

# Each has names that mean the same.
_KINDS = (("ram", "mem", "memory"), ("gpu", "gpus"), ("rom", "disk", "storage"))
_TITLE = re.compile(
    rf"({'|'.join(name for kind in _KINDS for name in kind)})(?:[\s_]*[(\[]?([KMGT]i?B)[)\]]?)?",
    re.IGNORECASE,
)


class FurtherReader:
    """Takes further resources from attributes: one that lists several, and those named as one, such as "ram".

    Given the `known` resources of a network, it takes the latter only for those, under the network's names.
    """

    def __init__(self, owner: str, known: Collection[str] | None = None) -> None:
        self._owner = owner
        self._known = known
        self._units: dict[str, str] = {}
        self._titles: dict[str, str] = {}
        self._unknown: dict[str, None] = {}

    def take(self, item: AttributeReader, field: str) -> dict[str, Amounts]:
        """Take an item's amounts. `field` is the attribute that may list several. Raises InputError."""
        amounts = take_named_amounts(item, field)
        for title in [title for title in item.rest if _TITLE.fullmatch(title)]:
            name = self._name_for(title)
            if (
                name
                and name not in amounts
                and (found := self._amounts(name, title, item.rest[title])) is not None
            ):
                del item.rest[title]
                amounts[name] = found
        return amounts

    def notes(self) -> list[str]:
        """Say where each resource came from, and which could not be applied."""
        notes: list[str] = []
        for name, title in self._titles.items():
            unit = self._units[name]
            note = f"The {self._owner}s' {name} is from {quoted(title)}{f', in {unit}' if unit else ''}."
            notes.append(UnitNote.of(note, FurtherResource(name), unit) if unit else note)
        if self._unknown:
            fault = (
                f"The {self._owner}s' {some_of(map(quoted, self._unknown))} was not used, as no node has any."
            )
            notes.append(warning(f"{fault} Give the nodes that resource, and import again."))
        return notes

    def _name_for(self, title: str) -> str | None:
        found = _TITLE.fullmatch(title)
        assert found is not None
        own = plain(found[1])
        if self._known is None or own in self._known:
            return own
        alike = next(kind for kind in _KINDS if own in kind)
        name = next((name for name in self._known if plain(name) in alike), None)
        if name is None:
            self._unknown[title] = None
        return name

    def _amounts(self, name: str, title: str, value: object) -> Amounts | None:
        """Return the value as amounts, or None if it is something else, such as the model of a GPU."""
        is_list = self._known is not None and not isinstance(value, int | float)
        parts = (
            value
            if isinstance(value, list | tuple)
            else bracketed_list(str(value)) or re.split("[;|]", str(value))
        )
        if is_missing(value) or (len(parts) != 1 and not is_list):
            return None
        split = [split_unit(str(part).strip()) for part in parts]
        numbers = [number for text, _ in split if (number := as_number(text)) is not None and number >= 0]
        if not numbers or len(numbers) < len(parts):
            return None
        found = _TITLE.fullmatch(title)
        for _, own_unit in split:
            unit = own_unit or (found and found[2]) or self._units.get(name, "")
            if self._units.setdefault(name, unit) != unit:
                raise InputError(f"{title} is in {unit} here, but in {self._units[name] or 'no unit'} above")
        self._titles[name] = title
        return numbers[0] if len(numbers) == 1 else tuple(numbers)


def take_named_amounts(item: AttributeReader, field: str) -> dict[str, Amounts]:
    """Take an attribute such as "ram=64, gpu=2", or the same as an object. Any other text stays."""
    name = item.find(field)
    value = None if name is None else item.rest[name]
    if isinstance(value, str) and value.lstrip().startswith("{"):
        value = parse_json(value.replace("'", '"') if '"' not in value else value)
    elif isinstance(value, str) and re.search(r"[=:]\s*[-0-9.]", value):
        value = read_named_lists(value)
    if name is None or not isinstance(value, dict):
        return {}
    del item.rest[name]
    return dict(value)
