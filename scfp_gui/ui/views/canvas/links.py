"""The layers of links: all of them at rest, and over that the ones that carry traffic."""

import numpy as np
from PySide6.QtGui import QColor, QPainter, QPen

from scfp_gui.engine.arrays import Ints
from scfp_gui.ui.views.canvas.loads import Loads, is_overloaded
from scfp_gui.ui.views.canvas.painting import arrowheads, draw_lines, draw_warning, pen
from scfp_gui.ui.views.canvas.projection import Projection
from scfp_gui.ui.widgets.theme import Theme, blend

LOAD_STEPS = 16
_IDLE_WIDTH = 1.3
_LIGHTEST_WIDTH = 1.7
_FULL_WIDTH = 4.4
# Ink is the length of the lines drawn, in pixels. Their cost and their clutter both grow with it.
_THINNER_FROM_INK = 25_000
_HAIRLINES_FROM_INK = 120_000
_ROUGH_FROM_INK = 700_000
_SHORTEST_WITH_ARROW = 36
_MANY_LINKS = 1500
_MOST_WARNINGS = 60


def unlimited_colour(theme: Theme) -> QColor:
    """Return the colour of what carries load but has no capacity to compare it with."""
    return blend(theme.accepted, theme.idle, 0.3)


def overload_pen(theme: Theme, width: float) -> QPen:
    """Return the dashed pen of a link that carries more than its capacity."""
    return pen(theme.load_colour(1), width, dash=7)


def paint_idle_links(painter: QPainter, projection: Projection, theme: Theme) -> None:
    """Paint every visible link in grey, more cheaply the more there is to draw."""
    links = projection.visible_links
    whole = projection.whole
    ink = _ink(whole, whole.visible_links)
    colour = blend(theme.idle, theme.surface, 0.35 if ink > _ROUGH_FROM_INK else 0)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, ink <= _ROUGH_FROM_INK)
    _stroke(painter, projection, links, pen(colour, _IDLE_WIDTH if ink <= _HAIRLINES_FROM_INK / 2 else 0))
    painter.restore()


def paint_link_loads(painter: QPainter, projection: Projection, theme: Theme, loads: Loads) -> None:
    """Paint the links that carry traffic: one batch for each step of the scale, the fullest on top."""
    amounts = loads.amounts[loads.resources.links]
    links = projection.visible_links[amounts[projection.visible_links] > 0]
    if not len(links):
        return
    whole = projection.whole
    ink = _ink(whole, whole.visible_links[amounts[whole.visible_links] > 0])
    utilisation = loads.utilisation[loads.resources.links][links]
    if ink > _ROUGH_FROM_INK:
        # Of links on the very same pixels, only the fullest would show.
        tracks = whole.pixel_tracks[links]
        fullest = np.zeros(len(amounts))
        np.maximum.at(fullest, tracks, utilisation)
        on_top = utilisation == fullest[tracks]
        links = links[on_top]
        utilisation = utilisation[on_top]
    unlimited = utilisation == 0
    overloaded = is_overloaded(utilisation)
    shares = np.where(unlimited, amounts[links] / amounts.max(), np.minimum(utilisation, 1))
    steps = np.round(shares * LOAD_STEPS)
    most_ink = _THINNER_FROM_INK if len(whole.visible_links) > _MANY_LINKS else _HAIRLINES_FROM_INK
    thinning = 0.0 if ink > most_ink else min(1, np.sqrt(_THINNER_FROM_INK / max(ink, 1)))

    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, ink <= _ROUGH_FROM_INK)
    for group in (unlimited, ~unlimited & ~overloaded):
        for step in np.unique(steps[group]).tolist():
            share = step / LOAD_STEPS
            colour = unlimited_colour(theme) if group is unlimited else theme.load_colour(share)
            width = thinning * (_LIGHTEST_WIDTH + share * (_FULL_WIDTH - _LIGHTEST_WIDTH))
            _stroke(painter, projection, links[group & (steps == step)], pen(colour, width))
    # A few overloaded links stay bold however dense the rest is.
    bold = _ink(projection, links[overloaded]) <= _THINNER_FROM_INK
    width = _FULL_WIDTH if bold else _FULL_WIDTH * thinning
    _stroke(painter, projection, links[overloaded], overload_pen(theme, width))
    painter.restore()

    worst = np.argsort(-utilisation)[: min(int(overloaded.sum()), _MOST_WARNINGS)]
    for middle in projection.along(links[worst], np.array([0.45])).ravel().tolist():
        draw_warning(painter, middle, theme)


def _ink(projection: Projection, links: Ints) -> float:
    return float(np.minimum(projection.lengths[links], projection.rect.width()).sum())


def _stroke(painter: QPainter, projection: Projection, links: Ints, stroke: QPen) -> None:
    if not len(links):
        return
    draw_lines(painter, projection.segments(links)[0], stroke)
    if projection.geometry.network.directed and len(projection.whole.visible_links) <= _MANY_LINKS:
        long = links[projection.lengths[links] >= _SHORTEST_WITH_ARROW]
        heads = arrowheads(projection.along(long, np.array([0.65, 0.68])), 6 + stroke.widthF())
        draw_lines(painter, heads, pen(stroke.color(), min(stroke.widthF() + 0.3, 2.8)))
