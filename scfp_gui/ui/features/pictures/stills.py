"""The canvas as a PNG, SVG or PDF file."""

import re
from html import escape
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF
from PySide6.QtGui import QFontInfo, QImageWriter, QPageSize, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from scfp_gui.model.files import write_atomically
from scfp_gui.ui.features.pictures.options import StillOptions, format_of
from scfp_gui.ui.features.pictures.scene import Backdrop, Scene
from scfp_gui.ui.views.canvas.picture import Picture

STILL_FORMATS = ("png", "svg", "pdf")
PIXELS_AN_INCH = 96
_POINTS_AN_INCH = 72
_INCHES_A_METRE = 39.3701
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write_still(backdrop: Backdrop, scene: Scene, options: StillOptions, path: Path) -> None:
    """Write a scene in the format that the path's suffix names."""
    write_atomically(path, still_bytes(backdrop, scene, options, format_of(path, *STILL_FORMATS)))


def still_bytes(backdrop: Backdrop, scene: Scene, options: StillOptions, kind: str) -> bytes:
    """Return a scene as the content of a file, of one of the STILL_FORMATS."""
    buffer = QBuffer()
    picture = backdrop.lay_out(options, scene.overlay)
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    if kind == "png":
        _png(buffer, picture, scene, options.scale)
    elif kind == "svg":
        _svg(buffer, picture, scene)
    else:
        _pdf(buffer, picture, scene)
    data = bytes(buffer.data().data())
    return _portable_svg(data, picture) if kind == "svg" else data


def legal_xml(text: str) -> str:
    """Return text without control characters, which would make a whole SVG file unreadable."""
    return _NOT_XML.sub("\ufffd", text)


def _portable_svg(data: bytes, picture: Picture) -> bytes:
    # Qt writes its own alias for the font, which a browser does not know and replaces by a serif.
    families = f"'{escape(QFontInfo(picture.font).family())}', sans-serif"
    text = data.decode().replace(f'font-family="{picture.font.family()}"', f'font-family="{families}"')
    return legal_xml(text).encode()


def _png(buffer: QBuffer, picture: Picture, scene: Scene, scale: int) -> None:
    image = scene.image(picture, scale)
    density = round(scale * PIXELS_AN_INCH * _INCHES_A_METRE)
    image.setDotsPerMeterX(density)
    image.setDotsPerMeterY(density)
    writer = QImageWriter(buffer, b"png")
    if not writer.write(image):
        raise OSError(0, writer.errorString())


def _svg(buffer: QBuffer, picture: Picture, scene: Scene) -> None:
    generator = QSvgGenerator()
    generator.setOutputDevice(buffer)
    generator.setResolution(PIXELS_AN_INCH)
    generator.setSize(picture.rect.size().toSize())
    generator.setViewBox(picture.rect)
    generator.setTitle(scene.journey.title if scene.journey else "Network")
    generator.setDescription("Drawn by SCFP")
    scene.paint(generator, picture)


def _pdf(buffer: QBuffer, picture: Picture, scene: Scene) -> None:
    writer = QPdfWriter(buffer)
    writer.setCreator("SCFP")
    writer.setResolution(PIXELS_AN_INCH)
    points = picture.rect.size() * (_POINTS_AN_INCH / PIXELS_AN_INCH)
    writer.setPageSize(QPageSize(points, QPageSize.Unit.Point, "", QPageSize.SizeMatchPolicy.ExactMatch))
    writer.setPageMargins(QMarginsF())
    scene.paint(writer, picture)
