"""What an importer declares, and what opening a file gives."""

from collections.abc import Callable
from dataclasses import dataclass

from scfp_gui.formats.notes import is_warning
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.source import Source
from scfp_gui.model import InputError, Network, Request, Scenario

Demands = tuple[list[Request], list[str]]


class OnlyDemandsError(InputError):
    """The file has demands but no network: `read_demands` takes it."""


class UnclearTableError(InputError):
    """A table could not be read as it stands, though it may be with other options."""


@dataclass(frozen=True)
class Format:
    """A file format to import.

    `extensions` include the dot. `recognises` looks at the content; `read` gives a scenario and notes.

    `read_demands` gives requests on a network that is already there, and notes.
    """

    title: str
    extensions: tuple[str, ...]
    recognises: Callable[[Source], bool]
    read: Callable[[Source, ImportOptions], tuple[Scenario, list[str]]]
    read_demands: Callable[[Source, Network, ImportOptions], Demands] | None = None


@dataclass(frozen=True)
class Imported:
    """A file's scenario, with sentences on what was read, in which units, and what is missing or dropped.

    `format` is the format's title. `native` is true of a scenario file, the only kind to save back to.
    """

    scenario: Scenario
    notes: tuple[str, ...]
    format: str
    native: bool = False

    def __post_init__(self) -> None:
        # Readers' own kinds of text cannot be saved as JSON.
        object.__setattr__(self, "notes", tuple(map(str, self.notes)))

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notes which say that the scenario may not be what the file means."""
        return tuple(filter(is_warning, self.notes))
