"""The errors that users are shown, and help with wording them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class InputError(ValueError):
    """A file, an option or a value is wrong. The message names the place and the cause."""

    def at(self, place: object) -> "InputError":
        """Return the error with a place before its message.

        Args:
            place: Such as a file's name.
        """
        return InputError(f"{place}: {self}")


class SolverError(RuntimeError):
    """An LP or integer solver broke down, through no fault of the input."""


@contextmanager
def located(place: object) -> Iterator[None]:
    """Put `place`, such as a file's name, before the message of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise error.at(place) from None


def suggest(word: str, known: Iterable[str]) -> str:
    """End a message about an unknown name: with the nearest known one, or all of them if none is near."""
    names = list(known)
    if not names:
        return "there are none to choose from"
    if near := get_close_matches(word.lower(), names, n=1, cutoff=0.6):
        return f'did you mean "{near[0]}"?'
    nearest = get_close_matches(word.lower(), names, n=1, cutoff=0)[0]
    return f'the nearest is "{nearest}", of {", ".join(names)}'
