"""One page of the manual at a time, with links and a history."""

import re
from pathlib import PurePosixPath
from typing import Any

from PySide6.QtCore import QPoint, QRegularExpression, QSignalBlocker, Qt, QTimer, QUrl
from PySide6.QtGui import (
    QColor,
    QImage,
    QImageReader,
    QResizeEvent,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
)
from PySide6.QtWidgets import QTextBrowser, QTextEdit
from typing_extensions import override

from scfp_gui.bundled import manual_folder
from scfp_gui.ui.features.help.manual import page_html
from scfp_gui.ui.widgets.theme import Theme

_MARGIN = 14
_SETTLING_MS = 150
_HIGHLIGHT = QColor(255, 200, 0, 110)


def topic_in(source: QUrl) -> str:
    """Return the page, with any #heading, that an address stands for."""
    return source.toString().replace(".html", "")


class PageView(QTextBrowser):
    """Draws the manual from the installed files. Only a click on a web address leaves the program."""

    def __init__(self) -> None:
        super().__init__()
        self.setOpenExternalLinks(True)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)  # so that the width holds still
        self._highlighted: list[str] = []
        self._picture_width = 0  # for which the page was laid out
        self._resized = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._resized.timeout.connect(self._follow_size)
        self._heading = ""  # that was asked for, until the reader scrolls away
        self.sourceChanged.connect(self._hold_heading)
        self.verticalScrollBar().actionTriggered.connect(self._let_go)
        self.document().setDocumentMargin(_MARGIN)

    @property
    def topic(self) -> str:
        """The page on show, with #heading if it was opened at one."""
        return topic_in(self.source())

    def show_topic(self, topic: str) -> None:
        """Go to a page, or to `page#heading`."""
        page, mark, heading = topic.partition("#")
        self.setSource(QUrl(f"{page}.html{mark}{heading}"))

    def highlight(self, patterns: list[str]) -> None:
        """Mark whatever these regular expressions find on the page."""
        self._highlighted = patterns
        marks = []
        marked = QTextCharFormat()
        marked.setBackground(_HIGHLIGHT)
        for pattern in patterns:
            wanted = QRegularExpression(pattern, QRegularExpression.PatternOption.CaseInsensitiveOption)
            found = QTextCursor(self.document())
            while not (found := self.document().find(wanted, found)).isNull():
                mark = QTextEdit.ExtraSelection()
                mark.cursor = found
                mark.format = marked
                marks.append(mark)
        self.setExtraSelections(marks)

    def set_theme(self, theme: Theme) -> None:
        """Take the theme's colours."""
        self.document().setDefaultStyleSheet(f"""
            a {{ color: {theme.accent.name()}; text-decoration: none; }}
            h2, h3 {{ margin-top: 22px; }}
            p, li {{ line-height: 115%; }}
            li {{ margin-bottom: 4px; }}
            pre {{ background: {theme.window.name()}; white-space: pre-wrap; }}
            table {{ border-collapse: collapse; margin-top: 8px; margin-bottom: 8px; }}
            th {{ color: {theme.muted.name()}; text-align: left; }}
            th, td {{ border-bottom: 1px solid {theme.border.name()}; }}
        """)
        if not self.source().isEmpty():
            self._lay_out_again()

    @override
    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._resized.start()

    def _room(self) -> int:
        return max(100, self.viewport().width() - 2 * _MARGIN - 4)

    def _hold_heading(self, source: QUrl) -> None:
        self._heading = source.fragment()
        self._resized.start()

    def _let_go(self) -> None:
        self._heading = ""

    def _follow_size(self) -> None:
        if self._picture_width not in (0, self._room()):
            self._lay_out_again()
        if self._heading:
            self.scrollToAnchor(self._heading)

    def _lay_out_again(self) -> None:
        """Read the page anew, and keep the same text at the top."""
        top = self.cursorForPosition(QPoint(_MARGIN, _MARGIN)).position()
        highlighted = self._highlighted
        with QSignalBlocker(self):
            self.reload()
        self.highlight(highlighted)
        place = QTextCursor(self.document())
        place.setPosition(min(top, self.document().characterCount() - 1))
        bar = self.verticalScrollBar()
        bar.setValue(bar.value() + self.cursorRect(place).top() - _MARGIN)

    @override
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        path = PurePosixPath(QUrl(name).path())
        if kind == QTextDocument.ResourceType.ImageResource.value:
            return self._picture(str(path))
        self.highlight([])
        self._picture_width = self._room()
        return re.sub(r'(<td>)?<img src="([^"]+)"', self._with_width, page_html(path.stem))

    def _with_width(self, tag: re.Match[str]) -> str:
        width = QImageReader(str(manual_folder() / tag[2])).size().width()
        room = self._room() // 2 - _MARGIN if tag[1] else self._room()  # A table has two abreast.
        return f'{tag[0]} width="{min(width, room)}"'

    def _picture(self, name: str) -> QImage:
        # The document would shrink it without smoothing, which makes its text unreadable.
        picture = QImage(str(manual_folder() / name))
        width = min(picture.width(), round(self._room() * self.devicePixelRatioF()))
        return picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
