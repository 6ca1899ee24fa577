"""A traffic matrix: a row for each source and a column for each target."""

from scfp_gui.formats.demands import NodeFinder
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.raw_graph import RawDemand
from scfp_gui.formats.tables.grid import Grid, Row, cell_text
from scfp_gui.formats.tables.numbers import Notation
from scfp_gui.formats.tables.table import body_start
from scfp_gui.model import Network
from scfp_gui.model.errors import InputError, located


def labelled_matrix(grid: Grid) -> tuple[list[str], list[Row]] | None:
    """Return the targets and the rows, if the first row names what the first column does.

    The corner may hold anything.
    """
    for at, (_, cells) in enumerate(grid.rows[: body_start(grid) + 1]):
        rows = grid.rows[at + 1 :]
        if len(rows) > 1 and len(cells) - len(rows) in (0, 1):
            targets = [cell_text(cell) for cell in cells[-len(rows) :]]
            if len(set(targets)) == len(targets) and set(targets) == {cell_text(row[0]) for _, row in rows}:
                return targets, rows
    return None


def matrix_demands(
    grid: Grid, network: Network, options: ImportOptions
) -> tuple[list[RawDemand], str] | None:
    """Return the demands and a note, or None if the grid is no matrix."""
    if found := labelled_matrix(grid):
        (targets, rows) = found
        note = "Read a traffic matrix, with sources down the side."
    else:
        targets = [node.id for node in network.nodes]
        rows = grid.rows[body_start(grid) :]
        is_square = len(rows) == len(targets) and all(len(cells) == len(targets) for _, cells in rows)
        finder = NodeFinder(network)
        if not is_square or (
            len(targets) <= 3 and all(finder.knows(cell_text(c)) for _, r in rows for c in r[:2])
        ):
            return None
        rows = [(number, [source, *cells]) for source, (number, cells) in zip(targets, rows, strict=True)]
        note = "Read a traffic matrix with no names, so took its rows and columns in the order of the nodes."
    notation = Notation((cell for _, cells in rows for cell in cells[1:]), options.decimal, grid.delimiter)
    demands = []
    for number, (source, *values) in rows:
        with located(grid.place(number)):
            if len(values) > len(targets):
                raise InputError(f"there are {len(values)} values for {len(targets)} targets")
            for target, cell in zip(targets, values, strict=False):
                if cell not in ("", "-", "0", 0.0):
                    attributes = {"demand": notation.plain("the demand", cell)}
                    demands.append(RawDemand(grid.place(number), cell_text(source), target, attributes))
    return demands, note
