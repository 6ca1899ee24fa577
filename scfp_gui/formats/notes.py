"""The kinds of note that readers give, besides plain sentences."""

from collections.abc import Iterable
from typing import Self

from scfp_gui.model import Units, replace
from scfp_gui.model.units import Dimension

# A warning is marked in its own words, so that it stays one wherever notes are printed or saved.
_WARNING = "Warning: "


def warning(sentence: str) -> str:
    """Make a note that says that the result may not be what the file means."""
    return _WARNING + sentence


def is_warning(note: str) -> bool:
    """Tell a warning from a routine note."""
    return note.startswith(_WARNING)


class UnitNote(str):
    """A note that amounts were converted, by which the scenario gets their unit."""

    dimension: Dimension
    unit: str

    @classmethod
    def of(cls, sentence: str, dimension: Dimension, unit: str) -> Self:
        """Make the note."""
        note = cls(sentence)
        note.dimension = dimension
        note.unit = unit
        return note


def units_after(notes: Iterable[str], units: Units) -> Units:
    """Return the units, with those that the notes tell of."""
    return replace(units, **{note.dimension: note.unit for note in notes if isinstance(note, UnitNote)})
