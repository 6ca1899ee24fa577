"""Failures drawn at random."""

from itertools import pairwise
from statistics import mean

import pytest

from scfp_gui.generators import Breakdowns, Ring
from scfp_gui.model import InputError, Scenario

RING = Scenario(Ring(nodes=5).build())


def test_each_link_is_down_and_up_by_turns_for_the_mean_times():
    options = Breakdowns(time_between=50, time_to_repair=5, until=20_000)
    failures = options.apply(RING).failures
    assert failures == options.apply(RING).failures != Breakdowns(until=20_000, seed=1).apply(RING).failures
    own = [[each for each in failures if each.links == (link.id,)] for link in RING.network.links]
    gaps = [later.start - earlier.end for listed in own for earlier, later in pairwise(listed)]
    assert min(gaps) > 0
    assert mean(gaps) == pytest.approx(50, rel=0.06)
    assert mean(each.duration for each in failures) == pytest.approx(5, rel=0.06)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (Breakdowns(), "span no time"),
        (Breakdowns(of="risk groups", until=9), "no risk groups"),
        (Breakdowns(time_between=1e-6, time_to_repair=1e-6, until=9), "over 100,000"),
    ],
)
def test_what_cannot_be_drawn_is_refused(options, words):
    with pytest.raises(InputError, match=words):
        options.apply(RING)
