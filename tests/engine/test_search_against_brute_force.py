import random
from collections import Counter
from math import expm1

import numpy as np
import pytest

from scfp_gui.engine.prices import Prices
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.model import replace
from tests.support import brute_force
from tests.support.random_cases import SHAPES, random_network, random_request

SEEDS = range(250)


class Case:
    def __init__(self, seed, shape, **request_options):
        rng = random.Random(f"{shape} {seed}")
        self.network = random_network(rng, *((5, 7) if shape == "chain" else (4, 5)))
        self.request = random_request(rng, self.network, shape, **request_options)
        self.resources = Resources(self.network)
        self.search = Search(self.resources)
        self.task = self.search.prepare(self.request)
        self.room = brute_force.capacities(self.network)
        self.listing = list(brute_force.embeddings(self.network, self.request))
        self.by_cost = Prices(per_unit=self.resources.cost)

    def cheapest(self, **options):
        return self.search.cheapest(self.task, self.by_cost, self.resources.capacity, **options)


@pytest.mark.parametrize("shape", ["chain", "choice", "tree", "cactus"])
def test_the_relaxed_search_finds_the_least_price_and_then_the_fewest_hops(shape):
    found_count = 0
    for seed in SEEDS:
        case = Case(seed, shape, separations=["adjacent"])
        found = case.search.relaxed(case.task, case.by_cost, case.resources.capacity)
        best = min(((e.cost, e.hops) for e in case.listing if e.fits_use_by_use(case.room)), default=None)
        assert (found and (found.price, found.hops)) == best, seed
        if found:
            listed = brute_force.listed_as(found.decision(), case.listing)
            assert (listed.cost, listed.hops) == (found.footprint.cost, found.footprint.hops) == best
            found_count += 1
    assert found_count > len(SEEDS) / 4


@pytest.mark.parametrize("shape", SHAPES)
def test_an_embedding_is_valid_and_is_found_whenever_one_fits(shape):
    conflicts = 0
    for seed in SEEDS:
        case = Case(seed, shape)
        fitting = [entry for entry in case.listing if entry.fits(case.room)]
        found = case.cheapest()
        assert bool(found) == bool(fitting), seed
        if found:
            assert brute_force.listed_as(found.decision(), fitting).cost == found.price
            relaxed = case.search.relaxed(case.task, case.by_cost, case.resources.capacity)
            assert relaxed.price <= min(entry.cost for entry in fitting)
            conflicts += relaxed.price < found.price
    assert conflicts > 0


@pytest.mark.parametrize("shape", ["chain", "choice", "tree", "cactus"])
@pytest.mark.thorough
def test_given_the_effort_conflicts_are_resolved_at_the_least_price(shape):
    for seed in SEEDS:
        case = Case(seed + 1000, shape)
        found = case.cheapest(tries_to_improve=10_000)
        assert (found and found.price) == min(
            (e.cost for e in case.listing if e.fits(case.room)), default=None
        ), seed


def test_every_kind_of_price_adds_up():
    for seed in range(100):
        case = Case(seed, "chain", separations=["adjacent"])
        per_unit, per_use, growth = np.random.default_rng(seed).random((3, len(case.room)))
        index = {resource: at for at, resource in enumerate(case.room)}
        totals = [
            0.3 * entry.hops
            + sum(per_use[index[r]] + per_unit[index[r]] * expm1(growth[index[r]] * d) for r, d in entry.uses)
            for entry in case.listing
        ]
        found = case.search.cheapest(
            case.task, Prices(per_unit, per_use, 0.3, growth), np.full(len(index), np.inf)
        )
        assert (found and found.price) == (pytest.approx(min(totals)) if totals else None), seed


def true_reason(case):
    if case.listing:
        return "capacity"
    limits = dict.fromkeys(["max_hops", "max_delay", "max_stretch", "max_flow_hops", "separate"])
    if any(brute_force.embeddings(case.network, replace(case.request, **limits))):
        return "limit"
    for stages, _ in brute_force.variants(case.request):
        if all(brute_force.hosts_of(case.network, stage) for stage in stages):
            return "no-route"
    return "no-host"


@pytest.mark.parametrize("shape", SHAPES)
def test_every_rejection_has_its_true_reason(shape):
    seen = Counter()
    for seed in SEEDS:
        case = Case(seed + 2000, shape)
        if not case.cheapest():
            reason = case.search.why_rejected(case.task)
            assert reason == true_reason(case), seed
            seen[reason] += 1
    assert set(seen) == {"capacity", "limit", "no-route", "no-host"}
