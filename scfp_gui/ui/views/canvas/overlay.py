"""Prices, painted in place of the loads."""

from dataclasses import replace
from functools import cache

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.resources import Resources
from scfp_gui.model.amounts import amount_text
from scfp_gui.ui.views.canvas.loads import DUST, Loads
from scfp_gui.ui.views.canvas.tags import Tag
from scfp_gui.ui.widgets.theme import Theme, blend

_MOST_TAGGED = 6


class Overlay(Loads):
    """Prices by resource, in the form of loads so that the same layers paint them.

    `amounts` are the prices, and `utilisation` their shares of the highest. `title` names them.

    If it `follows_cursor`, they are the running algorithm's prices, and differ at another moment.
    Given `tags`, it has those in place of the highest prices, and keeps the amounts of switches too.
    """

    def __init__(
        self,
        title: str,
        resources: Resources,
        prices: Floats,
        follows_cursor: bool = False,
        tags: tuple[Tag, ...] | None = None,
    ) -> None:
        self.follows_cursor = follows_cursor
        self.title = title
        self.resources = resources
        self.instances = None
        prices = np.array(prices, dtype=float)
        if tags is None:
            prices[resources.nodes] *= [bool(node.functions) for node in resources.network.nodes]
        self.highest = float(prices[np.isfinite(prices)].max(initial=0.0))
        self.amounts = np.where(prices > DUST * self.highest, prices, 0.0)
        self.utilisation = np.minimum(self.amounts / (self.highest or 1), 1)
        most_expensive = np.argsort(-self.amounts, kind="stable")[: _MOST_TAGGED + 1].tolist()
        # To tag some of those that tie would make them look more expensive than the rest.
        floor = self.amounts[most_expensive[-1]] * (1 + DUST) if len(most_expensive) > _MOST_TAGGED else 0.0
        tagged = (each for each in most_expensive if self.amounts[each] > floor)
        self.tags = tags or tuple(
            Tag.on(resources, each, amount_text(self.amounts[each], 3)) for each in tagged
        )


@cache
def price_theme(theme: Theme) -> Theme:
    """Return the theme with a scale of its own hue, so that a price is never taken for a load."""
    green = theme.accepted
    scale = blend(green, theme.surface, 0.6), green, blend(green, theme.text, 0.6)
    return replace(theme, load_scale=scale, alarm_scale=())
