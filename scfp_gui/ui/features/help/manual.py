"""The manual's pages, read from the Markdown that ships with the program."""

import re
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from scfp_gui.bundled import manual_folder

HOME = "index"

_LINK = re.compile(r"\[([^]]+)\]\(([\w-]+)\.md\)")
_HEADING = re.compile(r"^#+ (.*)$", re.MULTILINE)
_CODE = re.compile(r"^```.*?^```", re.MULTILINE | re.DOTALL)
# The web site draws these from the docstrings. Here that would import the whole program while the user waits.
_DOCSTRINGS = re.compile(r"^::: (\S+)\n(?:    .*\n)*", re.MULTILINE)


class Entry(NamedTuple):
    """A line of the contents or of a search. A `topic` is a page's name, perhaps with #heading."""

    title: str
    topic: str


def contents() -> dict[str, list[Entry]]:
    """Return the pages by section, as the table on the first page lists them."""
    rows = re.findall(r"^\| \*\*(.+?)\*\* \|(.*)$", _markdown(HOME), re.MULTILINE)
    return {section: [Entry(*link) for link in _LINK.findall(links)] for section, links in rows}


def search(query: str) -> dict[str, list[Entry]]:
    """Return the headings that have every word of the query in or under them, by page.

    Pages with the words in a heading come first.
    """
    words = query.casefold().split()
    in_heading: dict[str, list[Entry]] = {}
    in_text: dict[str, list[Entry]] = {}
    for page in (page for pages in contents().values() for page in pages):
        _, *parts = _HEADING.split(_CODE.sub(lambda code: code[0].replace("\n", " "), _markdown(page.topic)))
        found = [
            Entry(heading.replace("`", ""), f"{page.topic}#{anchor_of(heading)}")
            for heading, text in zip(parts[::2], parts[1::2], strict=True)
            if _has_all(f"{heading} {text}", words)
        ]
        if found:
            is_named = any(_has_all(entry.title, words) for entry in found)
            (in_heading if is_named else in_text)[page.title] = found
    return in_heading | in_text


def anchor_of(heading: str) -> str:
    """Return the name by which links reach a heading."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def page_path(page: str) -> Path:
    """Return the file of a page."""
    return manual_folder() / f"{page}.md"


def page_html(page: str) -> str:
    """Return a page in the HTML that Qt can draw. Its links to other pages end in .html."""
    from markdown_it import MarkdownIt

    text = _DOCSTRINGS.sub(r'In Python, `help("\1")` describes each of its names.\n', _markdown(page))
    parser = MarkdownIt("commonmark").enable("table")
    tokens = parser.parse(text)
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            token.attrSet("id", anchor_of(following.content))
    html: str = parser.renderer.render(tokens, parser.options, {})
    html = re.sub(r'href="([\w-]+)\.md', r'href="\1.html', html)
    html = html.replace("\n</code></pre>", "</code></pre>")
    return html.replace("<table>", '<table width="99%" cellspacing="0" cellpadding="5">')


def _has_all(text: str, words: list[str]) -> bool:
    folded = text.casefold()
    return all(word in folded for word in words)


@cache
def _markdown(page: str) -> str:
    return page_path(page).read_text(encoding="utf-8")
