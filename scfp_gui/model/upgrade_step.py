"""Capacity that is for sale, and its text: "10 for 5, max 4"."""

import re
from typing import Any

from scfp_gui.model.amounts import exact_text
from scfp_gui.model.errors import InputError
from scfp_gui.model.record import Record, check_amount
from scfp_gui.model.units import PLAIN, Dimension, Units
from scfp_gui.model.wording import quoted

_TEXT = re.compile(r"(.+?)\s*(?:\bfor\b|@)\s*(.+?)(?:[,;]?\s*\b(?:max|at most)\s*(\d{1,15}))?", re.IGNORECASE)


class UpgradeStep(Record, frozen=True, gc=False):
    """A step of `capacity` that a plan may buy for `cost`, at most `max` times if that is given."""

    capacity: float
    cost: float
    max: int | None = None
    extra: Any = None

    def __post_init__(self) -> None:
        for name in ("capacity", "cost", "max"):
            check_amount(f"the upgrade's {name}", getattr(self, name))
        if not self.capacity:
            raise InputError("the upgrade's capacity must be above zero")


def upgrade_text(step: UpgradeStep, dimension: Dimension | None = None, units: Units = PLAIN) -> str:
    """Write a step so that it is read back exactly. `dimension` is that of its capacity."""
    text = f"{units.exact_text(dimension, step.capacity)} for {units.exact_text('cost', step.cost)}"
    return text if step.max is None else f"{text}, max {exact_text(step.max)}"


def read_upgrade(text: str, dimension: Dimension | None = None, units: Units = PLAIN) -> UpgradeStep:
    """Read what `upgrade_text` writes. Raises InputError."""
    found = _TEXT.fullmatch(text.strip())
    if not found:
        raise InputError(f'expected a step and its price, such as "10 for 5, max 4", found {quoted(text)}')
    capacity = units.read(dimension, found[1])
    return UpgradeStep(capacity, units.read("cost", found[2]), int(found[3]) if found[3] else None)
