"""Leaving out requests that cannot be read, if the user allows it."""

from collections.abc import Iterator
from contextlib import contextmanager

from scfp_gui.formats.notes import warning
from scfp_gui.formats.questions import AmbiguousFileError
from scfp_gui.model.errors import InputError
from scfp_gui.model.wording import counted, some_of

_LEAST_FOR_A_HINT = 3  # of fewer requests, it is easier to mend the one


class BadRequests:
    """The faults of a workload of `total` requests, which stop the import unless they `may_be_skipped`."""

    def __init__(self, total: int, may_be_skipped: bool) -> None:
        self._total = total
        self._may_be_skipped = may_be_skipped
        self._places: list[str] = []
        self._first = ""

    @contextmanager
    def guard(self, place: str) -> Iterator[None]:
        """Catch the fault of the request at this place, or raise it with the place."""
        try:
            yield
        except AmbiguousFileError as question:
            raise question.at(place) from None
        except InputError as error:
            self._places.append(place)
            self._first = self._first or f"{place}: {error}"
            if len(self._places) == self._total or not self._may_be_skipped:
                raise InputError(self._first + self._hint()) from None

    def __len__(self) -> int:
        return len(self._places)

    def notes(self) -> list[str]:
        """Say which were left out, and why the first was."""
        if not self._places:
            return []
        skipped = f"Skipped {counted(len(self), 'bad request')} ({some_of(self._places, 10)})."
        return [warning(f"{skipped} The first is at {self._first}.")]

    def _hint(self) -> str:
        if self._may_be_skipped or self._total < _LEAST_FOR_A_HINT:
            return ""
        return "; mend it, or leave out such requests (--skip-bad-requests)"
