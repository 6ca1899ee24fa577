"""The layers of links: all of them at rest, and over that the ones that carry traffic.

A link's width shows its capacity, and its colour its utilisation.
"""

import numpy as np
from PySide6.QtGui import QColor, QPainter, QPen

from scfp_gui.engine.arrays import Floats, Ints
from scfp_gui.ui.views.canvas.geometry import MIDDLE_SIZE
from scfp_gui.ui.views.canvas.loads import Loads, is_overloaded
from scfp_gui.ui.views.canvas.painting import arrowheads, draw_lines, draw_warning, pen
from scfp_gui.ui.views.canvas.projection import Projection
from scfp_gui.ui.widgets.theme import ALARMS, Theme, blend

LOAD_STEPS = 10
_THINNEST = 1.6
_WIDTH_A_SIZE = 0.95
_LEAST_WIDTH = 1.1
LEAST_HOT_WIDTH = 2.4
_ROOMY_LENGTH = 75.0  # links of this many pixels have their full width
# Ink is the length of the lines drawn, in pixels. Their cost and their clutter both grow with it.
_THINNER_FROM_INK = 9_000
_BOLD_UP_TO_INK = 25_000
_HAIRLINES_FROM_INK = 120_000
_ROUGH_FROM_INK = 700_000
_SHORTEST_WITH_ARROW = 36
_MANY_LINKS = 1500
_MOST_WARNINGS = 60


def unlimited_colour(theme: Theme) -> QColor:
    """Return the colour of what carries load but has no capacity to compare it with."""
    return blend(theme.accepted, theme.idle, 0.5)


def idle_colour(theme: Theme) -> QColor:
    """Return the colour of a link that carries nothing."""
    return blend(theme.idle, theme.surface, 0.3)


def overload_pen(theme: Theme, width: float) -> QPen:
    """Return the dashed pen of a link that carries more than its capacity."""
    return pen(theme.load_colour(1), width, dash=7)


def load_steps(utilisation: Floats) -> Ints:
    """Return the step of the scale that each utilisation has reached, from 0 to LOAD_STEPS."""
    steps: Ints = np.floor(np.minimum(utilisation, 1) * LOAD_STEPS + 1e-8).astype(np.int64)
    return steps


def link_width(size: int, scale: float = 1.0) -> float:
    """Return the width in pixels for a size of capacity. A scale of 0 gives a hairline."""
    return max(_LEAST_WIDTH, scale * (_THINNEST + size * _WIDTH_A_SIZE)) if scale else 0.0


def width_scale(projection: Projection) -> float:
    """Return the scale of all links' widths, which is smaller where they are short or many."""
    whole = projection.whole
    return _scale_for(whole, whole.visible_links, _HAIRLINES_FROM_INK / 2)


def paint_idle_links(painter: QPainter, projection: Projection, theme: Theme) -> None:
    """Paint every visible link in grey, more cheaply the more there is to draw."""
    whole = projection.whole
    ink = _ink(whole, whole.visible_links)
    scale = width_scale(projection)
    is_faint = scale > 0 or ink > _ROUGH_FROM_INK
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, ink <= _ROUGH_FROM_INK)
    _stroke(
        painter, projection, projection.visible_links, idle_colour(theme) if is_faint else theme.idle, scale
    )
    painter.restore()


def paint_link_loads(painter: QPainter, projection: Projection, theme: Theme, loads: Loads) -> None:
    """Paint the links that carry traffic: one batch for each step of the scale, the fullest on top."""
    amounts = loads.amounts[loads.resources.links]
    links = projection.visible_links[amounts[projection.visible_links] > 0]
    if not len(links):
        return
    whole = projection.whole
    loaded = whole.visible_links[amounts[whole.visible_links] > 0]
    is_rough = _ink(whole, loaded) > _ROUGH_FROM_INK
    utilisation = loads.utilisation[loads.resources.links]
    if is_rough:
        links = _fullest_on_each_track(whole, links, utilisation)
    most_ink = _BOLD_UP_TO_INK if len(whole.visible_links) > _MANY_LINKS else _HAIRLINES_FROM_INK
    scale = width_scale(projection) or _scale_for(whole, loaded, most_ink)
    # A few hot links stay bold however dense the rest is.
    is_bold = _ink(whole, loaded[utilisation[loaded] >= ALARMS[0]]) <= _BOLD_UP_TO_INK
    shares = utilisation[links]
    overloaded = is_overloaded(shares)
    steps = np.where((shares == 0) | overloaded, -1, load_steps(shares))

    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, not is_rough)
    _stroke(painter, projection, links[shares == 0], unlimited_colour(theme), scale)
    for step in range(LOAD_STEPS + 1):
        share = step / LOAD_STEPS
        least = LEAST_HOT_WIDTH if is_bold and share >= ALARMS[0] else 0.0
        _stroke(painter, projection, links[steps == step], theme.load_colour(share), scale, least)
    least = LEAST_HOT_WIDTH if is_bold else 0.0
    _stroke(painter, projection, links[overloaded], theme.load_colour(1), scale, least, dash=7)
    painter.restore()

    worst = np.argsort(-shares[overloaded])[:_MOST_WARNINGS]
    for place in projection.along_stroke(links[overloaded][worst], np.array([0.35])).ravel().tolist():
        draw_warning(painter, place, theme)


def _ink(projection: Projection, links: Ints) -> float:
    return float(np.minimum(projection.stroke_lengths[links], projection.rect.width()).sum())


def _scale_for(projection: Projection, links: Ints, most_ink: float) -> float:
    ink = _ink(projection, links)
    if ink > most_ink or not len(links):
        return 0.0
    by_length = np.clip(np.median(projection.lengths[links]) / _ROOMY_LENGTH, 0.55, 1)
    return float(min(by_length, np.sqrt(_THINNER_FROM_INK / max(ink, 1))))


def _fullest_on_each_track(projection: Projection, links: Ints, utilisation: Floats) -> Ints:
    """Leave out the links that a fuller one on the very same pixels would cover."""
    tracks = projection.pixel_tracks[links]
    fullest = np.zeros(len(utilisation))
    np.maximum.at(fullest, tracks, utilisation[links])
    on_top: Ints = links[utilisation[links] == fullest[tracks]]
    return on_top


def _stroke(
    painter: QPainter,
    projection: Projection,
    links: Ints,
    colour: QColor,
    scale: float,
    least_width: float = 0.0,
    dash: float = 0.0,
) -> None:
    """Paint links in one colour, in a batch for each width."""
    if not len(links):
        return
    sizes = projection.geometry.link_sizes[links]
    batches = {size: links[sizes == size] for size in set(sizes.tolist())} if scale else {MIDDLE_SIZE: links}
    has_arrows = projection.geometry.network.directed and len(projection.whole.visible_links) <= _MANY_LINKS
    for size, batch in batches.items():
        width = max(link_width(size, scale), least_width)
        draw_lines(painter, projection.segments(batch)[0], pen(colour, width, dash))
        if has_arrows:
            _paint_arrows(painter, projection, batch, colour, width)


def _paint_arrows(
    painter: QPainter, projection: Projection, links: Ints, colour: QColor, width: float
) -> None:
    """Paint an arrow on each link that is long enough. Those of two halves meet in the middle."""
    long = links[projection.lengths[links] >= _SHORTEST_WITH_ARROW]
    is_half = projection.geometry.is_half[long]
    on_halves = projection.along_stroke(long[is_half], np.array([0.94, 1.0]))
    on_others = projection.along(long[~is_half], np.array([0.65, 0.68]))
    heads = arrowheads(np.concatenate([on_halves, on_others]), 4 + width)
    draw_lines(painter, heads, pen(colour, min(width + 0.3, 2.6)))
