"""`exact` in the placement paper's model, against the flow model and against set packing."""

import random
from itertools import permutations

import pytest

from scfp_gui import solve
from scfp_gui.algorithms.offline.exact import proving
from scfp_gui.analysis.check import check_run
from scfp_gui.model import Link, Network, Node, Offer, Request, Scenario
from tests.support.placement import least_cost, placement_instance


def irregular_room(seed):
    """Parallel or one-way links, broken capacities, pools, a switch, and chains of several kinds."""
    rng = random.Random(seed)
    nodes = [
        Node(
            str(number),
            capacity=rng.choice([1, 2, 2.5, 3, None]),
            cost=rng.randint(0, 5),
            functions={"*": Offer(capacity=rng.choice([None, None, 2]), cost=rng.choice([None, 1]))},
        )
        for number in range(4)
    ]
    pairs = rng.choices(list(permutations("0123s", 2)), k=12)
    links = [
        Link(f"e{number}", *pair, capacity=rng.choice([0, 1, 1.5, 2, None]), cost=rng.randint(1, 30))
        for number, pair in enumerate(pairs)
    ]
    requests = [
        Request(
            f"r{number}",
            chain=["f"] * rng.randint(1, 3),
            max_flow_hops=1,
            separate=rng.choice([None, "adjacent"]),
        )
        for number in range(4)
    ]
    return Scenario(Network([*nodes, Node("s")], links, directed=rng.random() < 0.5), requests)


@pytest.fixture
def models_made(monkeypatch):
    made = []
    model = proving.ConfigurationModel
    monkeypatch.setattr(proving, "ConfigurationModel", lambda *given: made.append(given) or model(*given))
    return made


def test_it_agrees_with_the_flow_model(monkeypatch, models_made):
    scenarios = [irregular_room(seed) for seed in range(60)]
    runs = [solve(scenario, "exact", "cost", warm_start=False) for scenario in scenarios]
    assert len(models_made) > 40
    assert {run.status for run in runs} == {"optimal", "infeasible"}
    monkeypatch.setattr(proving, "configurations_of", lambda *_: None)
    for scenario, run in zip(scenarios, runs, strict=True):
        other = solve(scenario, "exact", "cost", warm_start=False)
        assert (run.status, run.summary.cost) == (other.status, pytest.approx(other.summary.cost))
        assert check_run(scenario, run) == []


def test_it_proves_instances_whose_lp_is_fractional(models_made):
    for seed in range(25):
        scenario = placement_instance(seed, servers=10, chains=3)
        run = solve(scenario, "exact", "cost")
        assert (run.status, run.summary.cost) == ("optimal", pytest.approx(least_cost(scenario)))
    assert models_made
