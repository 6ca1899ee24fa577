"""How a round of annealing goes from its first step to its last, and how it keeps to a time limit."""

from collections.abc import Iterator
from time import monotonic
from typing import NamedTuple

import numpy as np

from scfp_gui.engine.arrays import Floats
from scfp_gui.engine.control import Control

_STEPS = 80
_SHARE_OF_TIME = 0.9  # of what is left, since the stages do not all take equally long
_MOST_MOVES = 4_000_000  # in a round, with one epoch
# For each request in a round.
_MOVES_A_SEARCH = 1000
_MOST_SEARCHES = 20
_TIMED_MOVES = 1500
_TIMED_MOVES_A_SEARCH = 100


class Ramp(NamedTuple):
    """A figure at the first step of a round, and at the last."""

    first: float
    last: float

    def at(self, done: float) -> float:
        """Return the figure when this share of the round is done."""
        return float(self.first + (self.last - self.first) * done)


class Cooling(NamedTuple):
    """The figures of a round. Results change little within a factor of 1.5 of each."""

    temperature: Ramp  # in gaps
    charged_share: Ramp  # of the dual prices
    size_penalty: Ramp  # for overloading by a whole embedding, in geometric means of gap and value
    profit_noise: Ramp  # in gaps: how far the worth of serving a request is disturbed at each step
    dual_penalty: float  # times the part of a dual price that is not charged
    first_variations: int  # searches for each request, before the first round


STATIC = Cooling(Ramp(0.25, 0.18), Ramp(0.85, 0.6), Ramp(0.17, 0.85), Ramp(0.6, 0.0), 1.4, 15)
# With departures the best plans are further from the LP, so its prices count for less.
TIMED = Cooling(Ramp(0.3, 0.06), Ramp(0.7, 0.5), Ramp(0.4, 2.0), Ramp(0.3, 0.0), 1.8, 6)


class Effort(NamedTuple):
    """The size of a round. Each stage but the first begins with a search for every request."""

    stages: int
    moves_a_stage: int

    @classmethod
    def of(cls, requests: int, is_timed: bool) -> "Effort":
        """Size a round for so many requests."""
        moves = max(_TIMED_MOVES * requests, _MOST_MOVES // 10) if is_timed else _MOST_MOVES
        moves = min(
            moves, 3 * requests**3 + 16_000
        )  # a few requests are soon tried in every way that matters
        moves_a_search = _TIMED_MOVES_A_SEARCH if is_timed else _MOVES_A_SEARCH
        stages = min(max(moves // (moves_a_search * requests), 4), _MOST_SEARCHES)
        return cls(stages, moves // stages)


def steps_by_stage(stages: int, control: Control) -> Iterator[Floats]:
    """Yield each stage's steps, as shares of the round that are done.

    A round pays only at its end. So if time is short, the steps that are left go into fewer stages.
    """
    steps = np.linspace(0, 1, _STEPS)
    while len(steps):
        count = -(-len(steps) // stages)
        began = monotonic()
        yield steps[:count]
        steps = steps[count:]
        stages -= 1
        seconds_a_stage = monotonic() - began
        seconds_left = _SHARE_OF_TIME * control.seconds_left
        if stages * seconds_a_stage > seconds_left:
            stages = max(1, int(seconds_left / seconds_a_stage))
