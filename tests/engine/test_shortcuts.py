"""The packed chain and the compiled tally and ledger must agree with the plain ways of working them out."""

import copy
from dataclasses import replace

import numpy as np
import pytest

from scfp_gui.engine.embedding import Embedding
from scfp_gui.engine.footprint import Footprint
from scfp_gui.engine.ledger import Ledger
from scfp_gui.engine.prices import Prices
from scfp_gui.engine.resources import Resources
from scfp_gui.engine.search import Search
from scfp_gui.engine.task import Task
from scfp_gui.model import Node, Request
from tests.support.random_cases import line, random_scenario


def searches(seed):
    scenario = random_scenario(seed, request_count=20, shapes=("chain", "choice"))
    resources = Resources(scenario.network)
    prices = Prices(np.random.default_rng(seed).random(len(resources)))
    return scenario.requests, Search(resources), prices, Ledger(resources, "profit").room


@pytest.mark.parametrize("seed", range(15))
def test_a_packed_task_finds_what_a_written_out_one_does(seed):
    requests, search, prices, room = searches(seed)
    for request in requests:
        packed = search.prepare(request)
        found = search.relaxed(packed, prices, room)
        plain = replace(Task.of(search.resources, request), limits=packed.limits)
        expected = search.relaxed(plain, prices, room)
        assert (found and (found.price, found.decision())) == (
            expected and (expected.price, expected.decision())
        )
        assert (packed.stages, packed.flows, packed.ends) == (plain.stages, plain.flows, plain.ends)


def test_the_tally_and_the_decision_are_those_of_the_sites_and_routes():
    fitting = []
    for seed in range(30):
        requests, search, prices, room = searches(seed)
        for found in filter(None, (search.relaxed(search.prepare(r), prices, room) for r in requests)):
            decision = found.decision()
            hops = found.hops
            plain = Embedding(found.task, found.sites, found.routes, found.price)
            assert (decision, hops, found.footprint.key()) == (
                plain.decision(),
                plain.hops,
                plain.footprint.key(),
            )
            assert found.footprint.cost == pytest.approx(plain.footprint.cost)
            assert found.fits == (plain.footprint.amounts <= room[plain.footprint.resources]).all()
            fitting.append(found.fits)
    assert set(fitting) == {True, False}


@pytest.fixture
def found():
    search = Search(Resources(line(Node("a"), Node("b"), capacity=4)))
    return search.cheapest(search.prepare(Request("r", source="a", target="b")), Prices(), np.ones(3))


def test_a_changed_route_shows_in_the_decision(found):
    found.routes[0].clear()
    assert (found.hops, found.decision().routes[0].links) == (0, ())
    found.sites = {0: (1, -1), 1: (1, -1)}
    assert found.decision().hosts == {"source": "b", "target": "b"}


def test_tasks_and_embeddings_can_be_copied(found):
    assert copy.deepcopy(found).decision() == copy.copy(found).decision() == found.decision()
    assert replace(found.task, separate="all").stages == copy.copy(found.task).stages
    with pytest.raises(AttributeError, match="stagse"):
        _ = found.task.stagse


def test_the_ledger_reports_the_peak_and_refuses_an_unknown_resource(found):
    ledger = Ledger(found.task.resources, "profit")
    assert (ledger.add(found.footprint), ledger.peak_with(found.footprint), ledger.load[0]) == (0.25, 0.5, 1)
    with pytest.raises(IndexError):
        ledger.add(Footprint(np.array([3]), np.ones(1), 0, 0))
