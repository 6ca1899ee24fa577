"""The records that the compiled parts of the first-order method are given."""

from typing import NamedTuple

from scfp_gui.engine.arrays import Floats, Ints


class Uses(NamedTuple):
    """What the columns take. An entry is one column's use of one resource; they are ordered by resource."""

    entry_starts: Ints  # where each resource's entries begin, and where the last one's end
    columns: Ints  # by entry
    shares: Floats  # by entry, of the capacity
    first: Ints  # by column, its first epoch
    end: Ints  # by column, the epoch after its last


class Rows(NamedTuple):
    """Some of the LP's capacity rows, ordered by resource and then by epoch."""

    resources: Ints
    epochs: Ints
    duals: Floats  # of the whole capacity


class Matrix(NamedTuple):
    """The entries that touch some rows. Each has its share in the rows from `first_row` up to `end_row`."""

    columns: Ints
    shares: Floats
    first_row: Ints
    end_row: Ints


class Saddle(NamedTuple):
    """The least over weights, and most over duals, of costs · weights + duals · (utilisations − limit)."""

    costs: Floats  # by column; the columns are ordered by request
    column_starts: Ints  # where each request's columns begin, and where the last one's end
    limit: float
    serves_all: bool  # a request's weights add up to 1, not to at most 1
    duals_add_to_one: bool  # which makes their product with the utilisations the peak


class Point(NamedTuple):
    """A number for each column, and one for each row."""

    weights: Floats
    duals: Floats
