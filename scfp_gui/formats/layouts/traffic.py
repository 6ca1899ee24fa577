"""Readings of a file of demands, weighed by the network that they are for."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from scfp_gui.formats.layouts.adjacency import derived, unit_in
from scfp_gui.formats.layouts.lists import list_readings, table_reading
from scfp_gui.formats.layouts.reading import KNOWN_TITLES, Pairs, Reading
from scfp_gui.formats.layouts.series import chosen_matrix, fits_series, has_empty_diagonals, series_size
from scfp_gui.formats.naming import NodeFinder
from scfp_gui.formats.notes import warning
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.tables.grid import Grid, Row, cell_text, starts_as_number, whole_number
from scfp_gui.formats.tables.header import BY_POSITION, body_start, from_row, known_header
from scfp_gui.formats.tables.matrix import Matrix, holds_amounts, matrices_in, with_side_names, without_totals
from scfp_gui.formats.tables.remarks import rate_named_in
from scfp_gui.model import InputError, Network, Node
from scfp_gui.model.wording import counted, some_of

_NUMBERED = re.compile(r"(\D*)([0-9]{1,15})")


class TrafficReadings:
    """The ways to read grids as the demands of one network."""

    def __init__(self, network: Network, options: ImportOptions) -> None:
        self._network = network
        self._options = options
        self._finder = NodeFinder(network)

    def of(self, grid: Grid) -> Iterator[Reading]:
        """Offer a grid as a table of requests, a list, a matrix, and a matrix on each line."""
        wanted = self._options.words_of("demand_layout")
        found = None if wanted.get("header") == "no-header" else known_header(grid, "requests", self._options)
        if found and wanted.get("shape", "list") == "list":
            layout = {"shape": "list", "header": "header"}
            yield table_reading(layout, KNOWN_TITLES, "requests", found[0], lambda pairs: 0.0, self._options)
            return
        body = from_row(grid, body_start(grid))
        if wanted.get("blocks") != "one-table" and _starts_with_counts(body):
            body = from_row(body, 1)
        yield from list_readings(body, "requests", BY_POSITION["requests"], self._doubt, self._options)
        offered = [self._of_matrix(matrix, body) for matrix in self._matrices(body)]
        yield from sorted(offered, key=lambda reading: -reading.support)[:1]
        yield from self._of_series(body)

    def _doubt(self, pairs: Pairs) -> float:
        if not pairs:
            return 0.0
        unknown = sum(not self._finder.knows(end) for pair in pairs for end in pair) / (2 * len(pairs))
        loops = sum(source == target for source, target in pairs) / len(pairs)
        repeats = 1 - len(set(pairs)) / len(pairs)
        has_one_source = len(pairs) > 2 and len({source for source, _ in pairs}) == 1
        return (
            bool(unknown) * (2 + 4 * unknown) + bool(loops) * (1 + 3 * loops) + 0.5 * repeats + has_one_source
        )

    def _matrices(self, grid: Grid) -> list[Matrix]:
        """List the squares, and any table of some nodes down the side by some along the top."""
        found = matrices_in(grid)
        rows = without_totals(grid).rows
        if len(rows) < 2 or any(matrix.has_both_names for matrix in found):
            return found
        corner, *targets = map(cell_text, rows[0][1])
        if targets and not self._finder.knows(corner) and all(map(self._finder.knows, targets)):
            for number, cells in rows[1:]:
                if len(cells) > len(targets) + 1 and not starts_as_number(corner):
                    raise InputError(
                        f"{grid.place(number)}: there are {len(cells) - 1} values for {len(targets)} targets"
                    )
            partial = with_side_names(rows[1:], targets, corner)
            found += [partial] if holds_amounts(partial) and not starts_as_number(corner) else []
        return found

    def _of_matrix(self, matrix: Matrix, grid: Grid) -> Reading:
        size = len(matrix.rows)
        if matrix.sources is None or matrix.targets is None:
            note = "Read a traffic matrix with no names."
            support = self._support_by_diagonal(matrix.has_empty_diagonal, size)
            return self._unnamed("matrix", support, matrix, grid, note)
        are_known = all(map(self._finder.knows, matrix.targets))
        is_whole = are_known and size == len(self._network.nodes)
        is_sure = are_known and matrix.has_worded_names and (size > 2 or matrix.has_empty_diagonal)
        if matrix.is_plainly_labelled or is_sure:
            support = 4.5
        else:
            support = self._support_by_diagonal(matrix.has_empty_diagonal, size) + (
                0.25 if is_whole else -4.0
            )
        rows = _listed(matrix, matrix.sources, matrix.targets)
        reading = self._reading("matrix", support, grid, rows, matrix.corner or "")
        reading.notes.append("Read a traffic matrix, with a row for each source.")
        if without_totals(grid) is not grid:
            reading.notes.append("Passed over the matrix's totals.")
        return reading

    def _of_series(self, grid: Grid) -> Iterator[Reading]:
        sizes = [len(self._network.nodes), len(self._hosts())]
        size = next((size for size in sizes if size > 1 and fits_series(grid, size)), series_size(grid))
        if not size:
            return
        if has_empty_diagonals(grid, size):
            support = 2.5 if size > 2 else 0.5
        else:
            support = 1.0 if grid.width > 6 else -2.0
        if size not in sizes:
            yield self._of_another_size("series", support, size)
            return
        try:
            matrix, note = chosen_matrix(grid, size, self._options)
        except InputError as error:
            yield Reading({"shape": "series"}, support, [], refusal=error)
        else:
            yield self._unnamed("series", support, matrix, grid, note)

    def _support_by_diagonal(self, is_empty: bool, size: int) -> float:
        if is_empty:
            return 2.5 if size > 3 else 1.0
        return 0.5 if size > 4 else -1.5

    def _unnamed(self, shape: str, support: float, matrix: Matrix, grid: Grid, note: str) -> Reading:
        size = len(matrix.rows)
        nodes = self._hosts() if size == len(self._hosts()) else self._network.nodes
        if size != len(nodes):
            return self._of_another_size(shape, support - 2.5, size)
        ordered, remark = self._in_order(nodes)
        ids = [node.id for node in ordered]
        reading = self._reading(shape, support, grid, _listed(matrix, ids, ids), "")
        reading.notes += [note, remark]
        reading.by_id = True
        return reading

    def _of_another_size(self, shape: str, support: float, size: int) -> Reading:
        nodes = counted(len(self._network.nodes), "node")
        fault = f"the matrix has {size:,} rows and no names, but the network has {nodes}"
        return Reading({"shape": shape}, support, [], refusal=InputError(fault))

    def _reading(self, shape: str, support: float, grid: Grid, rows: list[Row], corner: str) -> Reading:
        unit = unit_in(corner)
        if not unit and self._options.bandwidth_unit:
            unit = rate_named_in(grid.text_of(cells) for _, cells in grid.remarks) or ""
        pairs = [(str(cells[0]), str(cells[1])) for _, cells in rows]
        table = derived(replace(grid, remarks=()) if unit else grid, rows, "demand", unit)
        return Reading({"shape": shape}, support, [("requests", table)], lambda: pairs)

    def _hosts(self) -> list[Node]:
        """List the nodes of the type "host", between which alone some tools give traffic."""
        nodes = self._network.nodes
        return [node for node in nodes if isinstance(node.extra, dict) and node.extra.get("type") == "host"]

    def _in_order(self, nodes: Sequence[Node]) -> tuple[Sequence[Node], str]:
        """Return the nodes in the order that a matrix with no names means, and a note on it."""
        network = self._network
        mentioned = list(dict.fromkeys(end for link in network.links for end in (link.source, link.target)))
        # Then their order is an accident of the order of the links.
        are_unlisted = mentioned == [node.id for node in network.nodes]
        numbered = {node.id: found for node in nodes if (found := _NUMBERED.fullmatch(node.id))}
        by_number = None
        if len(numbered) == len(nodes) and len({found[1] for found in numbered.values()}) == 1:
            by_number = sorted(nodes, key=lambda node: int(numbered[node.id][2]))
        is_numeric = by_number is not None and (are_unlisted or by_number == list(nodes))
        ordered = by_number if by_number and is_numeric else nodes
        names = some_of((node.name for node in ordered), 6)
        note = f"Its rows and columns were taken in {'numeric order' if is_numeric else 'the order'}"
        note += f": {names}." if is_numeric else f" of the nodes: {names}."
        if not is_numeric and (are_unlisted or by_number):
            note = warning(f"{note} If the matrix has another, write the nodes' names along its top.")
        return ordered, note


def _listed(matrix: Matrix, sources: list[str], targets: list[str]) -> list[Row]:
    return [
        (matrix.rows[row][0], [sources[row], targets[column], cell])
        for (row, column), cell in matrix.entries.items()
    ]


def _starts_with_counts(grid: Grid) -> bool:
    """Tell whether the first row is narrower than all the others, and has their number."""
    if len(grid.rows) < 2:
        return False
    counts = [whole_number(cell) for cell in grid.rows[0][1]]
    is_narrower = all(len(cells) > len(counts) for _, cells in grid.rows[1:])
    return is_narrower and None not in counts and len(grid.rows) - 1 in counts
