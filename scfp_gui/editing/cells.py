"""Blocks of cells, as spreadsheets put them on the clipboard, and writing them into nodes or links."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any

from scfp_gui.editing.values import FIELDS, Part, with_items, with_typed_units
from scfp_gui.model import InputError, Link, Node, Offer, Scenario, replace
from scfp_gui.model.amounts import shows_decimal_comma
from scfp_gui.model.errors import located, suggest
from scfp_gui.model.fields import Field
from scfp_gui.model.named_amounts import with_named_units
from scfp_gui.model.units import split_unit

Row = tuple[str | None, dict[Field, str]]  # The id of the item to change, or None for a new one.


def format_block(rows: Iterable[Iterable[str]]) -> str:
    """Write rows of cells as text with tabs, which spreadsheets paste."""
    text = io.StringIO()
    csv.writer(text, delimiter="\t").writerows(rows)
    return text.getvalue()


def parse_block(text: str) -> list[list[str]]:
    """Read copied text as rows of cells. An empty line is one blank cell, as a spreadsheet copies it."""
    try:
        return [row or [""] for row in csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True)]
    except csv.Error as error:
        raise InputError(f"the text is not a table: {error}") from None


def paste(
    scenario: Scenario, part: Part, block: Sequence[Sequence[str]], ids: Sequence[str], column: int
) -> Scenario:
    """Write a block over the items `ids`, from `column` rightward. Further rows become new items.

    A header row chooses the columns instead, and an Id column the items. Raises InputError, naming the cell.
    """
    header = _header(part, block[0]) if len(block) > 1 else None
    fields = header or FIELDS[part][column:]
    keyed = FIELDS[part][0] in fields
    rows: dict[int, Row] = {}
    for place, cells in enumerate(block[bool(header) :]):
        number = place + 1 + bool(header)
        if any(cell.strip() for cell in cells[len(fields) :]):
            raise InputError(f"row {number} has {len(cells)} cells, but there is room for {len(fields)}")
        target = ids[place] if place < len(ids) and not keyed else None
        if target is not None or any(cell.strip() for cell in cells):
            rows[number] = target, dict(zip(fields, cells, strict=False))
    return _write(scenario, part, rows)


def set_cells(scenario: Scenario, part: Part, cells: Iterable[tuple[str, Field]], text: str) -> Scenario:
    """Put one text in many cells, each given by its item's id and its field."""
    texts: dict[str, dict[Field, str]] = {}
    for item, field in cells:
        if field.name == "id":
            raise InputError("an id cannot be changed")
        texts.setdefault(item, {})[field] = text
    return _write(scenario, part, dict(enumerate(texts.items(), 1)), numbered=False)


def _header(part: Part, cells: Sequence[str]) -> list[Field] | None:
    known = {name.lower(): field for field in FIELDS[part] for name in (field.name, field.title)}
    names = [cell.strip().lower() for cell in cells]
    while names and not names[-1]:
        names.pop()
    # A row of data may well hold a node called "x" or "source", but is not mostly such names.
    if not names or (2 * sum(name in known for name in names) <= len(names) and names[0] != "id"):
        return None
    if any(re.fullmatch(r"[-+\d.,]+", name) for name in names):
        return None
    for name in names:
        if name not in known:
            raise InputError(f'row 1: there is no column "{name}"; {suggest(name, known)}')
    fields = [known[name] for name in names]
    if len(set(fields)) < len(fields):
        raise InputError("row 1 names a column twice")
    return fields


def _write(scenario: Scenario, part: Part, rows: dict[int, Row], numbered: bool = True) -> Scenario:
    items: dict[str, Any] = {item.id: item for item in getattr(scenario.network, part)}
    numbers = {
        split_unit(text.strip())[0]
        for _, row in rows.values()
        for field, text in row.items()
        if field.numeric
    }
    comma = shows_decimal_comma(numbers)
    ends = _ends(scenario) if part == "links" else {}
    id_field = FIELDS[part][0]
    taken = {*items, *(row.get(id_field, "").strip() for _, row in rows.values())}
    fresh = (name for number in count(1) if (name := f"{part[0]}{number}") not in taken)
    written: dict[str, int] = {}
    units = scenario.units
    for number, (target, row) in rows.items():
        key = target or row.get(id_field, "").strip() or next(fresh)
        place = f"row {number} ({key})" if numbered else key
        if written.setdefault(key, number) != number:
            raise InputError(f"{place}: row {written[key]} has the same id")
        old = items.get(key)
        values = {}
        for field, text in row.items():
            if field is id_field or (old and text == field.show(getattr(old, field.name))):
                continue
            with located(f"{place}, {field.title}"):
                values[field.name] = _resolve(field, field.parse(text, comma, units), old, ends)
                if field.kind == "amounts":
                    units = with_named_units(units, text)  # so that a later row cannot mean another
        with located(place):
            items[key] = replace(old, **values) if old else _new(part, key, values)
    typed = (cell for _, row in rows.values() for cell in row.items())
    return with_typed_units(with_items(scenario, part, items.values()), typed)


def _ends(scenario: Scenario) -> dict[str, str | None]:
    """Return node ids by id or label; None for a label that several share."""
    labels: dict[str, str | None] = {}
    for node in scenario.network.nodes:
        labels[node.name] = None if node.name in labels else node.id
    return labels | {node.id: node.id for node in scenario.network.nodes}


def _resolve(field: Field, value: Any, old: Any, ends: dict[str, str | None]) -> Any:
    if field.kind == "functions":
        return {name: old.functions.get(name, Offer()) if old else Offer() for name in value}
    if field.kind != "id":
        return value
    if value not in ends:
        raise InputError(f'"{value}" is not a node')
    if ends[value] is None:
        raise InputError(f'several nodes are labelled "{value}"; give the id')
    return ends[value]


def _new(part: Part, key: str, values: dict[str, Any]) -> Node | Link:
    if part == "nodes":
        return Node(key, **values)
    if "source" not in values or "target" not in values:
        raise InputError("a new link needs a source and a target")
    return Link(key, **values)
