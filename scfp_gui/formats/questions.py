"""Asking the user, where a file can be read in more than one way."""

from collections.abc import Sequence
from typing import NamedTuple

from typing_extensions import override

from scfp_gui.formats.format import UnclearTableError
from scfp_gui.formats.layout_words import meaning_of
from scfp_gui.formats.options import ImportOptions
from scfp_gui.model import InputError


class Choice(NamedTuple):
    """One way to read a file, and the `value` of the `option` that asks for it.

    Its `outcome` says what it would give, where that helps to choose.
    """

    description: str
    option: str
    value: str
    outcome: str = ""

    @override
    def __str__(self) -> str:
        outcome = f" ({self.outcome})" if self.outcome else ""
        return f"--{self.option.replace('_', '-')} {self.value}: {self.description}{outcome}"


class AmbiguousFileError(UnclearTableError):
    """A file can be read in several ways.

    Args:
        question: Why it is unclear.
        choices: Each settles it.
    """

    def __init__(self, question: str, choices: Sequence[Choice]) -> None:
        super().__init__(question, tuple(choices))
        self.question = question
        self.choices = tuple(choices)

    @override
    def __str__(self) -> str:
        return self.question + "".join(f"\n  {choice}" for choice in self.choices)

    @override
    def at(self, place: object) -> InputError:
        return AmbiguousFileError(f"{place}: {self.question}", self.choices)


def layout_choice(options: ImportOptions, option: str, words: Sequence[str], outcome: str = "") -> Choice:
    """Make the choice that adds words to `layout` or `demand_layout`. `outcome` says what it would give."""
    earlier = (getattr(options, option) or "").replace(",", " ").split()
    return Choice("; ".join(map(meaning_of, words)), option, ",".join([*earlier, *words]), outcome)
