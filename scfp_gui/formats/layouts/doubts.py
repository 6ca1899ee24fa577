"""How unlikely it is that pairs of names are the ends of a network's links. The scale is `reading`'s."""

import re
from collections import Counter

from scfp_gui.formats.layouts.reading import Pairs
from scfp_gui.formats.tables.grid import SAMPLE_ROWS, Grid, whole_number

_AMOUNT = re.compile(r"[-+]?[0-9]*[.,][0-9]+(?:e[-+]?[0-9]+)?|-[0-9]+|[0-9.]+ ?[kMGT](?:bps|b/s|bit/s)")
_WITH_A_SEPARATOR = re.compile(
    r"[,;|\t]|:$|^[-<>→]+$|^[\[(][^\])]*$|^[^\[(]*[\])]$|^[0-9.]+ [0-9. ]+$|\S -+>? \S"
)
_SYNTAX = re.compile(r'[="${}]|\w\((?:\)|[^)]*$)')
_ENDS_IN_A_NUMBER = re.compile(r"(.*) [0-9.]+")


def link_doubt(pairs: Pairs) -> float:
    """Add up the signs that these are not the ends of links."""
    if not pairs:
        return 3.0
    sources = {source for source, _ in pairs}
    targets = {target for _, target in pairs}
    names = sources | targets
    numbers = {name: number for name in names if (number := whole_number(name)) is not None}
    words = names - numbers.keys()
    loops = sum(source == target for source, target in pairs) / len(pairs)
    is_split_by_kind = bool(numbers and words) and {frozenset(sources), frozenset(targets)} == {
        frozenset(numbers),
        frozenset(words),
    }
    return sum(
        (
            3.0 * ("" in names),
            3.0 * any(map(_AMOUNT.fullmatch, words)),
            2.5 * any(map(_WITH_A_SEPARATOR.search, words)),
            2.0 * is_split_by_kind,
            2.0 * _has_stray_numbers(sources, targets),
            bool(loops) * (1 + 3 * loops),
            _repeats(pairs),
            _pieces(pairs),
            1.5 * _sparseness(set(numbers.values())),
        )
    )


def is_code(grid: Grid) -> bool:
    """Tell whether most rows start as lines of some program or notation do, and not as links."""
    starts = [cells[:2] for _, cells in grid.rows[:SAMPLE_ROWS]]
    return 2 * sum(any(_SYNTAX.search(str(cell)) for cell in cells) for cells in starts) > len(starts)


def _has_stray_numbers(sources: set[str], targets: set[str]) -> bool:
    """Tell "bergen 40" and "oslo 25", which are names and amounts, from "Site 1" and "Site 2"."""
    stems = {found[1] if (found := _ENDS_IN_A_NUMBER.fullmatch(target)) else None for target in targets}
    return (
        None not in stems
        and sources.isdisjoint(targets)
        and (len(stems) > 1 or not stems.isdisjoint(sources))
    )


def _repeats(pairs: Pairs) -> float:
    arcs = set(pairs)
    is_mirrored = all((target, source) in arcs for source, target in arcs)
    distinct = arcs if is_mirrored else {frozenset(arc) for arc in arcs}
    share = 1 - len(distinct) / len(pairs)
    return bool(share) * (0.5 + 2 * share)


def _pieces(pairs: Pairs) -> float:
    leader: dict[str, str] = {}

    def leader_of(name: str) -> str:
        while leader.setdefault(name, name) != name:
            leader[name] = leader[leader[name]]
            name = leader[name]
        return name

    for source, target in pairs:
        leader[leader_of(source)] = leader_of(target)
    sizes = Counter(map(leader_of, leader))
    return (len(sizes) > 1) * (1 + 2 * (1 - max(sizes.values()) / len(leader)))


def _sparseness(numbers: set[int]) -> float:
    """Return the share of the numbers between the least and the greatest that are no node's."""
    return 1 - len(numbers) / (max(numbers) - min(numbers) + 1) if numbers else 0.0
