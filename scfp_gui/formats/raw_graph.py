"""A graph as a file lists it, before its attributes are given a meaning."""

from dataclasses import dataclass, field
from typing import Any

Attributes = dict[str, Any]
Place = int | str  # a line's number, or words for a file that has no lines


def place_of(line: Place) -> str:
    """Word a place in a file for a message."""
    return f"line {line}" if isinstance(line, int) else line


@dataclass(slots=True)
class RawNode:
    """A node as its file lists it."""

    line: Place
    id: str
    attributes: Attributes
    # What one of SCFP's exports states exactly: entries of `extra`, and fields of the node.
    extra: Attributes | None = None
    fields: Attributes | None = None


@dataclass(slots=True)
class RawLink:
    """A link as its file lists it."""

    line: Place
    source: str
    target: str
    directed: bool
    attributes: Attributes
    id: str | None = None
    # As a node's.
    extra: Attributes | None = None
    fields: Attributes | None = None


@dataclass(slots=True)
class RawDemand:
    """A demand as its file lists it. Its ends are nodes' ids or, unless it is `by_id`, their labels."""

    line: Place
    source: str | None
    target: str | None
    attributes: Attributes
    id: str | None = None
    by_id: bool = False


@dataclass
class RawGraph:
    """A file's nodes, links and demands.

    `directed` is what the file declares for the whole; `notes` are the parser's remarks. `attributes` are
    those of the whole that the parser has not used.
    """

    name: str
    directed: bool
    nodes: list[RawNode] = field(default_factory=list)
    links: list[RawLink] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    demands: list[RawDemand] = field(default_factory=list)
    attributes: Attributes = field(default_factory=dict)
    mapped: set[str] = field(default_factory=set)  # fields whose columns a table has already found
    # What a table's header calls the attributes that it has renamed.
    node_titles: dict[str, str] = field(default_factory=dict)
    link_titles: dict[str, str] = field(default_factory=dict)
    demand_titles: dict[str, str] = field(default_factory=dict)
