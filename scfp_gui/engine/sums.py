"""Running sums that do not drift."""

from typing import TypeVar

from scfp_gui.engine.arrays import Floats

Numbers = TypeVar("Numbers", float, Floats)


def add_exactly(total: Numbers, residue: Numbers, change: Numbers) -> tuple[Numbers, Numbers]:
    """Add `change` to `total + residue`. Return the rounded sum, and what the rounding left out of it."""
    rough = total + change
    part_of_change = rough - total
    lost = (total - (rough - part_of_change)) + (change - part_of_change)  # Knuth's two-sum
    residue = residue + lost
    rounded = rough + residue
    return rounded, residue - (rounded - rough)
