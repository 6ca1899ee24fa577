"""What a widget really draws."""

import numpy as np
from PySide6.QtGui import QImage


def pixels(widget):
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGBA8888)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3].astype(int)


def where(widget, colour):
    """A mask of the pixels that are close to a colour."""
    return np.abs(pixels(widget) - colour.getRgb()[:3]).max(axis=2) < 30
