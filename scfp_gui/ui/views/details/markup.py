"""The pieces of rich text that Details is made of. Arguments are escaped unless they are called `html`."""

from collections.abc import Iterable
from html import escape


def section(title: str, rows: Iterable[tuple[str, str]]) -> str:
    """Return a titled table of names and plain texts."""
    return table(title, (row(name, escape(text)) for name, text in rows))


def table(title: str, html_rows: Iterable[str]) -> str:
    """Return a titled table, or nothing if there are no rows."""
    cells = "".join(html_rows)
    return f'<p><b>{escape(title)}</b></p><table cellspacing="0">{cells}</table>' if cells else ""


def row(name: str, html: str) -> str:
    """Return one row of a table."""
    return f'<tr><td class="muted" nowrap>{escape(name)}</td><td>{html}</td></tr>'


def muted(text: str, tag: str = "p") -> str:
    """Return text in the quiet colour."""
    return f'<{tag} class="muted">{escape(text)}</{tag}>'


def link(command: str, index: int, text: str) -> str:
    """Return a link that the panel follows by its command and index."""
    return f'<a href="{command}:{index}">{escape(text)}</a>'


def bar(*parts: tuple[str, float]) -> str:
    """Return a strip across the panel, of (style class, share of its width); what is left over is grey."""
    widths = [(tone, max(1, round(100 * share))) for tone, share in parts if share > 0]
    rest = 100 - sum(width for _, width in widths)
    if rest > 0:
        widths.append(("rest", rest))
    cells = "".join(f'<td class="bar {tone}" width="{width}%">&nbsp;</td>' for tone, width in widths)
    return f'<table width="100%" cellspacing="0"><tr>{cells}</tr></table>'
