"""The kinds of note that readers give, besides plain sentences."""

from collections.abc import Iterable
from typing import Self

from scfp_gui.model import InputError, Units, replace
from scfp_gui.model.units import Dimension, FurtherResource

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

    dimension: Dimension | FurtherResource
    unit: str

    @classmethod
    def of(cls, sentence: str, dimension: Dimension | FurtherResource, unit: str) -> Self:
        """Make the note."""
        note = cls(sentence)
        note.dimension = dimension
        note.unit = unit
        return note


def units_after(notes: Iterable[str], units: Units) -> Units:
    """Return the units, with those that the notes tell of. Raises InputError where they are at odds."""
    for note in notes:
        if not isinstance(note, UnitNote):
            continue
        if not isinstance(note.dimension, FurtherResource):
            units = replace(units, **{note.dimension: note.unit})
            continue
        name = note.dimension.name
        if (had := units.name_of(note.dimension)) not in ("", note.unit):
            raise InputError(
                f"the nodes' {name} is in {had}, but the requests' is in {note.unit}; use one unit"
            )
        units = replace(units, resources=(units.resources or {}) | {name: note.unit})
    return units
