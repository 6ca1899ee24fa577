"""Numbers as spreadsheets write them in different countries."""

import re
from collections.abc import Iterable

from scfp_gui.formats.tables.grid import Cell
from scfp_gui.model.errors import InputError

_NUMBER = re.compile(r"(?<![\w.,])[0-9.,][0-9.,]*")
_SPACED_THOUSANDS = re.compile(r"(?<=[0-9])[ '’\u00a0\u202f](?=[0-9]{3}(?![0-9]))")
_EITHER = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = {
    ".": re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?"),
    ",": re.compile(r"[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]*)?"),
}


class Notation:
    """A table's decimal mark: as the user says, or as its own numbers show. "1,234" alone shows nothing."""

    def __init__(self, cells: Iterable[Cell], choice: str, delimiter: str | None) -> None:
        self._chosen = {"point": ".", "comma": ","}.get(choice)
        self._expects_point = delimiter != ";"
        numbers = (n for cell in cells if isinstance(cell, str) for n in _NUMBER.findall(cell))
        self._shown = set() if self._chosen else set(filter(None, map(_own_mark, numbers)))

    @property
    def mark(self) -> str | None:
        """The decimal mark, if the user or the numbers leave no doubt of it."""
        return self._chosen or (next(iter(self._shown)) if len(self._shown) == 1 else None)

    def plain(self, name: str, cell: Cell) -> str:
        """Return the cell with a decimal point and no thousands; anything else in it is kept."""
        if not isinstance(cell, str):
            return repr(cell)
        if cell.isdecimal():
            return cell
        return _NUMBER.sub(lambda number: self._rewrite(name, number[0]), _SPACED_THOUSANDS.sub("", cell))

    def _rewrite(self, name: str, number: str) -> str:
        mark = self._chosen or _own_mark(number)
        if mark is None and _EITHER.fullmatch(number):
            if len(self._shown) == 1:
                (mark,) = self._shown
            elif "." in number and self._expects_point and not self._shown:
                mark = "."
            else:
                raise InputError(
                    f'{name} "{number}" could have thousands or decimals; say whether the decimal mark '
                    "is a point or a comma (--decimal)"
                )
        if mark is None:
            return number
        other = "," if mark == "." else "."
        if other in number and not _GROUPED[mark].fullmatch(number):
            raise InputError(f'{name} "{number}" is not a number with "{mark}" as its decimal mark')
        return number.replace(other, "").replace(mark, ".")


def _own_mark(number: str) -> str | None:
    marks = [character for character in number if character in ".,"]
    if not marks or _EITHER.fullmatch(number):
        return None
    if len(marks) > 1 and not any(grouped.fullmatch(number) for grouped in _GROUPED.values()):
        return None
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return marks[-1]
