"""Text in which a heading announces how many rows of words follow, as REPETITA and BRITE write it."""

import re
from typing import NamedTuple

from scfp_gui.formats.source import Source
from scfp_gui.model.errors import InputError
from scfp_gui.model.wording import quoted


class Row(NamedTuple):
    """The words of one line."""

    line: int
    words: list[str]

    def first(self, layout: str) -> list[str]:
        """Return as many words as `layout` names."""
        count = len(layout.split())
        if len(self.words) < count:
            raise InputError(f'line {self.line}: expected "{layout}", found {quoted(" ".join(self.words))}')
        return self.words[:count]


def read_sections(source: Source, heading: re.Pattern[str], header: str = "") -> dict[str, list[Row]]:
    """Split a file into its sections.

    The keys are their titles in lower case. `heading` captures a title and a count; `header` starts a row to
    skip.
    """
    sections: dict[str, list[Row]] = {}
    announced: dict[str, tuple[int, int]] = {}
    rows: list[Row] = []
    for number, line in source.lines():
        if found := heading.fullmatch(line):
            if found[1].lower() in sections:
                raise InputError(f'line {number}: "{found[1]}" appears twice')
            rows = []
            sections[found[1].lower()] = rows
            announced[found[1].lower()] = number, int(found[2])
        elif not line.startswith("#") and (rows or line.split()[0].lower() != header):
            rows.append(Row(number, line.split()))
    for title, (number, count) in announced.items():
        if len(sections[title]) != count:
            raise InputError(
                f"line {number}: {count:,} {title} are announced, but {len(sections[title]):,} follow"
            )
    return sections
