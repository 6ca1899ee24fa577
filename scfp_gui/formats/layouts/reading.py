"""One way to read a file, and the choice among several.

A reading's weight is its `support`, from the shape of the rows, less its `doubt`, from what it would give.
Both are rough log-odds: 1 is a hint, and 3 is all but proof.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from math import inf

from scfp_gui.formats.field_names import Kind
from scfp_gui.formats.layout_words import Layout, meaning_of
from scfp_gui.formats.options import ImportOptions
from scfp_gui.formats.questions import AmbiguousFileError, layout_choice
from scfp_gui.formats.tables.grid import Grid
from scfp_gui.model import InputError
from scfp_gui.model.wording import counted

Pairs = list[tuple[str, str]]

KNOWN_TITLES = 5.0  # the support of a header that is understood
CLOSE = 1.0  # readings whose weights differ by less are for the user to choose between


@dataclass
class Reading:
    """The `tables` that a file would be, each with its header settled, if its `layout` is as said.

    `pairs` gives the ends of its links or demands, and `doubt_of` judges them. `nodes` are ids that it lists
    apart from any table, in order. `directed` is None where the file does not show it. A reading with a
    `refusal` is a likely one that must not be taken unless the user asks for it.
    """

    layout: Layout
    support: float
    tables: list[tuple[Kind, Grid]]
    pairs: Callable[[], Pairs] = list
    doubt_of: Callable[[Pairs], float] = lambda pairs: 0.0
    notes: list[str] = field(default_factory=list)
    nodes: list[str] = field(default_factory=list)
    directed: bool | None = None
    by_id: bool = False
    refusal: InputError | None = None

    @cached_property
    def ends(self) -> Pairs:
        """The result of `pairs`."""
        return self.pairs()

    @cached_property
    def weight(self) -> float:
        """How likely it is, beside the other readings of its file."""
        return self.support - self.doubt_of(self.ends)


def choose(readings: Iterable[Reading], options: ImportOptions, option: str) -> Reading:
    """Return the weightiest reading that suits the `option`. Raises AmbiguousFileError for a near tie."""
    wanted = options.words_of(option)
    offered = list(readings)
    suitable = [reading for reading in offered if _suits(reading, wanted)]
    if not suitable:
        unmet = [word for aspect, word in wanted.items() if any(aspect in each.layout for each in offered)]
        if not unmet:
            raise InputError("the table has no rows of two columns or more")
        raise InputError(f"it cannot be read as {'; '.join(map(meaning_of, unmet))}")
    if len(suitable) == 1:
        return suitable[0]
    weighed = []
    best_weight = -inf
    for reading in sorted(suitable, key=lambda reading: -reading.support):
        if (
            reading.support > best_weight - CLOSE
        ):  # Doubt only lowers a weight, and takes a pass over the file.
            weighed.append(reading)
            best_weight = max(best_weight, reading.weight)
    best, *others = sorted(weighed, key=lambda reading: -reading.weight)
    for other in others:
        aspects = [aspect for aspect, word in best.layout.items() if other.layout.get(aspect, word) != word]
        if other.weight > best.weight - CLOSE and aspects and other.ends != best.ends:
            raise _question([best, other], aspects, options, option)
    return best


def _suits(reading: Reading, wanted: Layout) -> bool:
    return all(reading.layout.get(aspect, word) == word for aspect, word in wanted.items())


def _question(pair: list[Reading], aspects: list[str], options: ImportOptions, option: str) -> InputError:
    thing = "link" if option == "layout" else "demand"
    choices = [
        layout_choice(
            options, option, [reading.layout[aspect] for aspect in aspects], _outcome(reading, thing)
        )
        for reading in pair
    ]
    return AmbiguousFileError(
        "it can be read in two ways; choose one, or map the columns (--columns)", choices
    )


def _outcome(reading: Reading, thing: str) -> str:
    nodes = {end for pair in reading.ends for end in pair} | set(reading.nodes)
    first = ", ".join(f"{source} → {target}" for source, target in reading.ends[:3])
    more = ", …" if len(reading.ends) > 3 else ""
    return f"{counted(len(reading.ends), thing)} among {counted(len(nodes), 'node')}: {first}{more}"
