"""The columns of a block of nodes that has no titles, and the ids of nodes that are only counted."""

from dataclasses import replace

from scfp_gui.formats.naming import whole_id
from scfp_gui.formats.notes import warning
from scfp_gui.formats.tables.grid import Grid, starts_as_number, whole_number
from scfp_gui.model.limits import MAX_NODES, check_count

# The field's usual forms, by the number of values besides any id and label.
_WITH_IDS = {0: (), 1: ("capacity",), 3: ("x", "y", "capacity")}
_WITHOUT_IDS = {1: ("capacity",), 3: ("x", "y", "capacity")}


def numbered_nodes(count: int, ends: set[str]) -> list[str]:
    """List ids from 0 or from 1, whichever the links' ends fit, or none if they fit neither."""
    check_count(count, MAX_NODES, "nodes")
    numbers = {whole_number(end) for end in ends}
    start = 0 if 0 in numbers else 1
    ids = [str(start + at) for at in range(count)]
    return ids if ends <= set(ids) else []


def settle_node_rows(grid: Grid, ends: set[str]) -> tuple[Grid, list[str]] | None:
    """Give the columns their fields. Also return ids if the rows have none. None if no ids fit."""
    first = [whole_id(name) for name in grid.column(0)]
    by_position = numbered_nodes(len(first), ends)
    has_ids = len(set(first)) == len(first) and ends <= set(first)
    if not has_ids and not by_position:
        return None
    fields = ["id"] if has_ids else []
    if grid.width > len(fields) and not any(map(starts_as_number, grid.column(len(fields)))):
        fields.append("label")
    count = grid.width - len(fields)
    usual = (_WITH_IDS if has_ids else _WITHOUT_IDS).get(count)
    values = usual if usual is not None else _guessed(grid, len(fields), count)
    notes = grid.notes
    if count > 1 and (has_ids or usual is None):
        fault = f"The nodes have no titles, so their numbers were taken as: {', '.join(values)}."
        notes += (warning(f'{fault} If that is wrong, map them (--columns "node_capacity=2").'),)
    if not has_ids and not {"0", str(len(first))} & ends:
        notes += (warning("The links do not show whether nodes count from 0 or from 1; 1 was assumed."),)
    return replace(grid, fields=(*fields, *values), notes=notes), [] if has_ids else by_position


def _guessed(grid: Grid, start: int, count: int) -> tuple[str, ...]:
    pair = grid.column(start) + grid.column(start + 1)
    are_coordinates = count > 1 and any(whole_number(cell) is None for cell in pair)
    return ("x", "y", "capacity")[:count] if are_coordinates else ("capacity",)[:count]
