"""One page of the manual at a time, with links and a history."""

import re
from pathlib import PurePosixPath
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QImageReader, QTextDocument
from PySide6.QtWidgets import QTextBrowser
from typing_extensions import override

from scfp_gui.bundled import manual_folder
from scfp_gui.ui.features.help.manual import page_html
from scfp_gui.ui.widgets.theme import Theme

_MARGIN = 18
_WIDEST_PICTURE = 720


class PageView(QTextBrowser):
    """Draws the manual from the installed files. Only a click on a web address leaves the program."""

    def __init__(self) -> None:
        super().__init__()
        self.setOpenExternalLinks(True)
        self.setMinimumWidth(_WIDEST_PICTURE + 2 * _MARGIN + 24)
        self.document().setDocumentMargin(_MARGIN)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() + 1)
        self.setFont(font)

    @property
    def topic(self) -> str:
        """The page on show, with #heading if it was opened at one."""
        return self.source().toString().replace(".html", "")

    def show_topic(self, topic: str) -> None:
        """Go to a page, or to `page#heading`."""
        page, mark, heading = topic.partition("#")
        self.setSource(QUrl(f"{page}.html{mark}{heading}"))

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
            self.reload()

    @override
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        path = PurePosixPath(QUrl(name).path())
        if kind == QTextDocument.ResourceType.ImageResource.value:
            return self._picture(str(path))
        return re.sub(r'(<td>)?<img src="([^"]+)"', self._with_width, page_html(path.stem))

    def _with_width(self, tag: re.Match[str]) -> str:
        width = QImageReader(str(manual_folder() / tag[2])).size().width()
        room = _WIDEST_PICTURE // 2 - _MARGIN if tag[1] else _WIDEST_PICTURE  # A table has two abreast.
        return f'{tag[0]} width="{min(width, room)}"'

    def _picture(self, name: str) -> QImage:
        # The document would shrink it without smoothing, which makes its text unreadable.
        picture = QImage(str(manual_folder() / name))
        width = min(picture.width(), round(_WIDEST_PICTURE * self.devicePixelRatioF()))
        return picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
