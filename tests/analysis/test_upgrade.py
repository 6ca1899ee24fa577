"""The least upgrade in any units, and with amounts far apart, against brute force."""

import random
from dataclasses import replace

import numpy as np
import pytest

from scfp_gui.algorithms.mip.solving import solve_program
from scfp_gui.analysis import upgrade
from scfp_gui.analysis.upgrade import least_upgrade
from scfp_gui.engine.control import Control
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.model import Node, Request, Scenario
from tests.support import brute_force
from tests.support.magnitudes import GIANT, converted, rescaled
from tests.support.random_cases import embeddable_scenario, line


def least_by_brute_force(scenario):
    capacity = brute_force.capacities(scenario.network)
    return min(
        sum(max(0, load - capacity[resource]) for resource, load in listed.loads.items())
        for listed in brute_force.embeddings(scenario.network, scenario.requests[0])
    )


def upgrade_of(scenario):
    resources = Resources(scenario.network)
    return least_upgrade(Search(resources), scenario.requests[0], np.copy(resources.capacity), Control())


def short_of_room(seed):
    return converted(embeddable_scenario(seed, 1), capacity=lambda value: value // 3)


def test_the_least_upgrade_is_the_same_in_any_units():
    lacking = 0
    for seed in range(38):
        scenario = short_of_room(seed)
        power = seed % 19 - 9
        least = least_by_brute_force(scenario) * 10.0**power
        found = upgrade_of(rescaled(scenario, {"amount": power}))
        assert (found.total, found.is_least) == (pytest.approx(least, rel=1e-12, abs=0), True), seed
        lacking += least > 0
    assert lacking > 15


@pytest.mark.parametrize("share_of_giants", [0.3, 1])
def test_a_lack_of_one_is_found_beside_amounts_of_a_billion(share_of_giants):
    for seed in range(40):
        rng = random.Random(seed)

        def perhaps_giant(value, rng=rng):
            is_giant = value and rng.random() < share_of_giants
            return value * GIANT + rng.randint(-2, 2) if is_giant else value

        scenario = converted(short_of_room(seed), amount=perhaps_giant)
        found = upgrade_of(scenario)
        assert (found.total, found.is_least) == (least_by_brute_force(scenario), True), seed


def test_an_upgrade_that_the_solvers_bound_does_not_reach_is_not_called_the_least(monkeypatch):
    def with_a_weak_bound(question, control):
        return replace(solve_program(question, control), bound=0.0)

    monkeypatch.setattr(upgrade, "solve_program", with_a_weak_bound)
    request = Request("r", source="a", target="b", bandwidth=5)
    found = upgrade_of(Scenario(line(Node("a"), Node("b"), capacity=2), [request]))
    assert (found.total, found.is_least, found.is_beyond_arithmetic) == (3, False, True)
