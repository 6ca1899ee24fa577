"""The words of the options `layout` and `demand_layout`, each of which settles one question about a file."""

import re

from scfp_gui.model.errors import InputError, suggest

Layout = dict[str, str]  # a word for each aspect that is settled

SEPARATORS = {"tabs": "\t", "semicolons": ";", "bars": "|", "commas": ",", "spaces": " ", "mixed": ""}

MEANINGS: dict[str, dict[str, str]] = {
    "separator": {word: f"columns between {word}" for word in SEPARATORS}
    | {"mixed": "columns between any separators or brackets"},
    "blocks": {"blocks": "blocks, under counts or captions", "one-table": "one table"},
    "shape": {
        "list": "a list, with two ends on each row",
        "matrix": "a matrix",
        "neighbours": "a node and its neighbours on each row",
        "series": "a whole matrix on each line",
    },
    "header": {"header": "a first row of titles", "no-header": "a first row of data"},
    "lead": {
        "lead-column": "a tag or a number before the ends",
        "no-lead-column": "the ends in the first two columns",
    },
    "names": {"ids": "nodes named by their ids", "labels": "nodes named by their labels"},
    "ends": {"by-id": "ends that are nodes' ids", "by-position": "ends that are positions among the nodes"},
    "commas": {"comma-lists": "2,3 as a list of two amounts", "decimal-commas": "2,3 as one amount"},
    "dates": {"day-first": "dates with the day first", "month-first": "dates with the month first"},
}
_ASPECTS = {word: aspect for aspect, words in MEANINGS.items() for word in words}


def parse_layout(option: str, text: str | None) -> Layout:
    """Read an option's words. Raises InputError for one that is unknown, or at odds with another."""
    layout: Layout = {}
    for word in re.findall(r"[^\s,]+", (text or "").lower()):
        if word not in _ASPECTS:
            raise InputError(f'{option}: unknown word "{word}"; {suggest(word, _ASPECTS)}')
        other = layout.setdefault(_ASPECTS[word], word)
        if other != word:
            raise InputError(f'{option}: "{other}" and "{word}" cannot both hold')
    return layout


def meaning_of(word: str) -> str:
    """Say what a word stands for."""
    return MEANINGS[_ASPECTS[word]][word]
