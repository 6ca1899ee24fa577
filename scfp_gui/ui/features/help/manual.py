"""The manual's pages, read from the Markdown that ships with the program."""

import re
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from scfp_gui.bundled import manual_folder
from scfp_gui.ui.features.help.docstrings import reference_of

HOME = "index"

_FILLERS = frozenset(
    ("a", "an", "the", "i", "my", "is", "are", "do", "does", "can", "to", "of", "in", "how", "why", "what")
)
_LINK = re.compile(r"\[([^]]+)\]\(([\w-]+)\.md\)")
_HEADING = re.compile(r"^#+ (.*)$", re.MULTILINE)
_CODE = re.compile(r"^```.*?^```", re.MULTILINE | re.DOTALL)
_DOCSTRINGS = re.compile(r"^::: (\S+)\n(?:    .*\n)*", re.MULTILINE)


class Entry(NamedTuple):
    """A line of the contents or of a search. A `topic` is a page's name, perhaps with #heading."""

    title: str
    topic: str


def contents() -> dict[str, list[Entry]]:
    """Return the pages by section, as the table on the first page lists them."""
    rows = re.findall(r"^\| \*\*(.+?)\*\* \|(.*)$", _markdown(HOME), re.MULTILINE)
    return {section: [Entry(*link) for link in _LINK.findall(links)] for section, links in rows}


def search_patterns(query: str) -> list[str]:
    """Return a regular expression for each telling word of a query. It finds the words that begin so."""
    words = re.findall(r"\w[\w-]*", query.lower())
    telling = [word for word in words if word not in _FILLERS] or words
    return [rf"\b{re.escape(word)}" for word in telling]


def search(query: str) -> dict[str, list[Entry]]:
    """Return the headings that have every word of the query in or under them, by page.

    The pages with most of the words in one heading come first.
    """
    patterns = [re.compile(pattern, re.IGNORECASE) for pattern in search_patterns(query)]

    def score(text: str) -> int:
        return sum(bool(pattern.search(text)) for pattern in patterns)

    found = {}
    for page in (page for pages in contents().values() for page in pages):
        sections = _sections(page.topic)
        entries = [entry for entry, text in sections if patterns and score(text) == len(patterns)]
        if entries:
            found[page.title] = sorted(entries, key=lambda entry: -score(entry.title))
    return dict(sorted(found.items(), key=lambda page: -score(page[1][0].title)))


def topic_about(page: str, words: str) -> str | None:
    """Return the topic of a page's first heading that has these words, as they are in its Markdown."""
    headings = _HEADING.findall(_markdown(page))
    return next((f"{page}#{anchor_of(heading)}" for heading in headings if words in heading), None)


def anchor_of(heading: str) -> str:
    """Return the name by which links reach a heading."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def page_path(page: str) -> Path:
    """Return the file of a page."""
    return manual_folder() / f"{page}.md"


def page_html(page: str) -> str:
    """Return a page in the HTML that Qt can draw. Its links to other pages end in .html."""
    from markdown_it import MarkdownIt

    text = _DOCSTRINGS.sub(lambda directive: reference_of(directive[1]), _markdown(page))
    parser = MarkdownIt("commonmark").enable("table")
    tokens = parser.parse(text)
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            token.attrSet("id", anchor_of(following.content))
    html: str = parser.renderer.render(tokens, parser.options, {})
    html = re.sub(r'href="([\w-]+)\.md', r'href="\1.html', html)
    html = html.replace("\n</code></pre>", "</code></pre>")
    return html.replace("<table>", '<table width="99%" cellspacing="0" cellpadding="5">')


def _sections(page: str) -> list[tuple[Entry, str]]:
    """Return each heading of a page, and its text with the heading."""
    on_one_line = _CODE.sub(
        lambda code: code[0].replace("\n", " "), _markdown(page)
    )  # A # there is no heading.
    _, *parts = _HEADING.split(on_one_line)
    return [
        (Entry(heading.replace("`", ""), f"{page}#{anchor_of(heading)}"), f"{heading} {text}")
        for heading, text in zip(parts[::2], parts[1::2], strict=True)
    ]


@cache
def _markdown(page: str) -> str:
    return page_path(page).read_text(encoding="utf-8")
