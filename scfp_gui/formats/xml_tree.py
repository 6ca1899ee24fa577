"""XML as a tree with line numbers and no namespaces. Entities are refused and nesting is limited."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser, ParseError

from scfp_gui.model.errors import InputError
from scfp_gui.model.limits import MAX_NESTING

_FIRST_TAG = re.compile(r"<!--.*?(?:-->|\Z)|<(?:[\w.-]+:)?([A-Za-z_][\w.-]*)", re.DOTALL)
_CHUNK = 2**18


@dataclass(slots=True)
class Element:
    """An XML element, with the line where it starts."""

    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        """Its own text, without the spaces around it."""
        return "".join(self.pieces).strip()

    def all(self, tag: str) -> list["Element"]:
        """Return the children with this tag."""
        return [child for child in self.children if child.tag == tag]

    def child_text(self, *tags: str) -> str:
        """Return the text at the end of a path of first children, or nothing."""
        element: Element | None = self
        for tag in tags:
            element = element and next((child for child in element.children if child.tag == tag), None)
        return element.text if element else ""

    def descendants(self, tag: str) -> Iterator["Element"]:
        """Yield the elements with this tag at any depth, in the file's order."""
        for child in self.children:
            if child.tag == tag:
                yield child
            yield from child.descendants(tag)

    def required(self, name: str) -> str:
        """Return an attribute. Raises InputError if it is missing or blank."""
        if not (value := self.attributes.get(name, "").strip()):
            raise InputError(f'line {self.line}: this <{self.tag}> has no "{name}"')
        return value


def root_tag(text: str) -> str | None:
    """Return the name of the outermost element, if the text looks like XML."""
    head = text[:65536].lstrip()
    if not head.startswith("<"):
        return None
    return next((match[1] for match in _FIRST_TAG.finditer(head) if match[1]), None)


def parse_xml(text: str, advance: Callable[[float], None]) -> Element:
    """Return the outermost element. `advance` is told the share read. Raises InputError."""
    body = text.lstrip()  # XML forbids even a blank line before its declaration
    builder = _Builder(skipped_lines=text.count("\n", 0, len(text) - len(body)))
    try:
        for start in range(0, len(body), _CHUNK):
            advance(start / len(body))
            builder.parser.feed(body[start : start + _CHUNK])
        builder.parser.close()
    except LookupError as error:
        raise InputError(f"line {builder.line}: not valid XML: {error}") from None
    except ParseError as error:
        line, column = error.position
        cause = expat.ErrorString(error.code).replace("no element found", "the file ends too early")
        place = f"line {line + builder.skipped_lines}, column {column + 1}"
        raise InputError(f"{place}: not valid XML: {cause}") from None
    except DefusedXmlException:
        raise InputError(f"line {builder.line}: XML entity declarations are refused") from None
    return builder.open_elements[0].children[0]


class _Builder:
    """The parser's target."""

    def __init__(self, skipped_lines: int) -> None:
        self.skipped_lines = skipped_lines
        self.open_elements = [Element("", {}, 0)]
        self.parser = DefusedXMLParser(target=self)

    @property
    def line(self) -> int:
        return int(self.parser.parser.CurrentLineNumber) + self.skipped_lines

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self.open_elements) > MAX_NESTING:
            raise InputError(f"line {self.line}: elements are nested deeper than the limit of {MAX_NESTING}")
        element = Element(tag.rpartition("}")[2], attributes, self.line)
        self.open_elements[-1].children.append(element)
        self.open_elements.append(element)

    def end(self, tag: str) -> None:
        self.open_elements.pop()

    def data(self, text: str) -> None:
        self.open_elements[-1].pieces.append(text)
