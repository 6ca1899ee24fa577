"""A graph as a file lists it, before its attributes are given a meaning."""

from dataclasses import dataclass, field
from typing import Any

Attributes = dict[str, Any]


@dataclass(slots=True)
class RawNode:
    line: int
    id: str
    attributes: Attributes


@dataclass(slots=True)
class RawLink:
    line: int
    source: str
    target: str
    directed: bool
    attributes: Attributes
    id: str | None = None


@dataclass
class RawGraph:
    """`directed` is what the file declares for the whole; `notes` are the parser's remarks."""

    name: str
    directed: bool
    nodes: list[RawNode] = field(default_factory=list)
    links: list[RawLink] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
