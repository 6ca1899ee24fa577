"""Lines that say what the rows below them list, such as "NODES 5", "[links]" or "# Links: src dst bw"."""

import re
from typing import NamedTuple

from scfp_gui.formats.field_names import Kind

_SUBJECTS: dict[Kind, str] = {
    "nodes": r"nodes?|vertices|vertex|routers?|sites",
    "links": r"links?|edges?|arcs?|adjacency(?:[ _](?:matrix|list))?",
    "requests": r"demands?|requests?|flows|commodities|traffic(?:[ _]matrix)?",
}
_SUBJECT = "|".join(f"(?P<{kind}>{words})" for kind, words in _SUBJECTS.items())
_CAPTION = re.compile(
    r"[\W_]{0,80}(?:(?P<before>[0-9]{1,9}) )?(?:(?:number|num|no\.?|nb|list|n)[ _]?(?:of[ _])?)??"
    r"(?:(?:substrate|physical|network|directed|undirected)[ _])?"
    rf"(?:{_SUBJECT})(?:[ _]?(?:list|table|section|data|count|information))?"
    r"(?:\W{1,9}(?P<after>[0-9]{1,9})\W{0,80}|\W{0,80}|(?: \([0-9]+\))? ?[:(][\s,;]*(?P<rest>[^\d\s].*))",
    re.IGNORECASE,
)


class Caption(NamedTuple):
    """What a block lists, and how many if that is `announced`. The `rest` of the line may be its titles."""

    kind: Kind
    announced: int | None
    rest: str


def caption_of(line: str) -> Caption | None:
    """Return the caption that a line is, if it is one."""
    found = _CAPTION.fullmatch(line.strip())
    if not found:
        return None
    kind = next(kind for kind in _SUBJECTS if found[kind])
    count = found["before"] or found["after"]
    is_plural = found[kind][-1] in "sS" or "count" in line.lower()
    if count and not is_plural:
        return None  # "node 5" is a row.
    return Caption(kind, int(count) if count else None, found["rest"] or "")
