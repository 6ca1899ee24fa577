"""Choosing installed fonts that between them can draw a figure's text."""

import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from unicodedata import category

_MAIN_FAMILY = "DejaVu Sans"  # it comes with Matplotlib
_SANS_SERIF_WORDS = ("Sans", "Gothic", "Hei")
_INVISIBLE_CATEGORIES = ("Cc", "Cf")
# Fonts for East Asia come in regional forms, which draw the same Chinese characters differently.
_SCRIPT_OF_REGION = {"JP": re.compile("[ぁ-ヿ]"), "KR": re.compile("[가-힣]")}
_UNREADABLE = (OSError, RuntimeError, ValueError)  # the font is damaged, or has only bitmaps


@dataclass(frozen=True)
class Fonts:
    """Font families to try in turn, and the characters that none of them has."""

    families: list[str]
    missing: str
    are_truetype: bool


@dataclass(frozen=True)
class _Family:
    name: str
    characters: frozenset[str]
    is_truetype: bool


def fonts_for(text: str) -> Fonts:
    """Return Matplotlib's own font, followed by as few installed ones as the text needs."""
    wanted = {character for character in text if category(character) not in _INVISIBLE_CATEGORIES}
    chosen = [_open_family(_MAIN_FAMILY, wanted)]
    missing = wanted - chosen[0].characters
    candidates = list(_installed_families(missing)) if missing else []
    while candidates := [family for family in candidates if family.characters & missing]:
        best = max(candidates, key=lambda family: _merit(family, missing, text))
        chosen.append(best)
        missing -= best.characters
    return Fonts(
        families=[family.name for family in chosen],
        missing="".join(sorted(missing, key=text.index)),
        are_truetype=all(family.is_truetype for family in chosen),
    )


@contextmanager
def without_font_remarks() -> Iterator[None]:
    """Keep Matplotlib from logging each family that has no face of exactly the normal weight."""

    def is_kept(record: logging.LogRecord) -> bool:
        return "font weight" not in record.getMessage()

    logger = logging.getLogger("matplotlib.font_manager")
    logger.addFilter(is_kept)
    try:
        yield
    finally:
        logger.removeFilter(is_kept)


def _merit(family: _Family, missing: set[str], text: str) -> tuple[int, bool, bool, bool]:
    """Rank a family by the characters that it adds, and then by how well it suits the rest of the text."""
    is_sans_serif = any(word in family.name for word in _SANS_SERIF_WORDS)
    is_proportional = "Mono" not in family.name
    region = next((region for region, script in _SCRIPT_OF_REGION.items() if script.search(text)), "SC")
    return len(family.characters & missing), is_sans_serif, is_proportional, family.name.endswith(region)


def _installed_families(wanted: set[str]) -> Iterator[_Family]:
    """Yield the installed families that may have some of the characters."""
    from matplotlib import font_manager, get_data_path

    manager = font_manager.fontManager
    # Matplotlib lists the fonts once and keeps the list on disk, so it misses any installed since.
    listed = {font.fname for font in manager.ttflist}
    for path in sorted(set(font_manager.findSystemFonts()) - listed):
        with suppress(*_UNREADABLE):
            manager.addfont(path)
    names = set()
    for font in manager.ttflist:
        # Matplotlib's other fonts are for mathematics. Its Last Resort, like that of macOS, is all boxes.
        is_bundled = Path(font.fname).is_relative_to(get_data_path())
        if not is_bundled and "LastResort" not in font.name and _has_any(font.fname, wanted):
            names.add(font.name)
    for name in sorted(names):
        with suppress(*_UNREADABLE):
            yield _open_family(name, wanted)


def _has_any(path: str, wanted: set[str]) -> bool:
    from matplotlib.ft2font import FT2Font

    try:
        font = FT2Font(path)
    except _UNREADABLE:
        return False
    return any(font.get_char_index(ord(character)) for character in wanted)


def _open_family(name: str, wanted: set[str]) -> _Family:
    """Look into the very file that Matplotlib would use for this family."""
    from matplotlib.font_manager import FontProperties, findfont, get_font

    font = get_font(findfont(FontProperties(family=[name]), fallback_to_default=False))
    characters = frozenset(character for character in wanted if font.get_char_index(ord(character)))
    # Version 1.0 of this table is for TrueType outlines, and 0.5 for PostScript's.
    profile = font.get_sfnt_table("maxp")
    return _Family(name, characters, is_truetype=profile is not None and profile["version"][0] == 1)
