"""Which rows of a file are nodes, which links and which requests, before their columns have a meaning."""

from dataclasses import dataclass, field

from scfp_gui.formats.layout_words import Layout
from scfp_gui.formats.tables.grid import Grid


@dataclass
class Outline:
    """A file's blocks, with the `support` that their shape gives them, on `reading`'s scale.

    `node_count` is as announced. A `miscount` says how the rows differ from what was announced.
    """

    support: float
    links: list[Grid] = field(default_factory=list)
    nodes: Grid | None = None
    requests: list[Grid] = field(default_factory=list)
    node_count: int | None = None
    notes: list[str] = field(default_factory=list)
    miscount: str = ""
    layout: Layout = field(default_factory=dict)
