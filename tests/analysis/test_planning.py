"""The least price of upgrades, against a list of every embedding."""

import json
import random
from collections import Counter
from functools import cache
from itertools import product
from math import ceil, inf

import pytest

from scfp_gui import load, solve
from scfp_gui.analysis.check import check_run
from scfp_gui.analysis.planning import plan_capacity, planner
from scfp_gui.editing.pricing import Pricing
from scfp_gui.engine.control import Control
from scfp_gui.generators import Provisioning, Waxman, Workload
from scfp_gui.model import Failure, InputError, Link, Network, Node, Request, Scenario, UpgradeStep, replace
from tests.support import brute_force, deployments
from tests.support.judge import judge
from tests.support.random_cases import line, maybe, random_request, server


@cache
def for_sale(seed):
    """Two or three requests of any shape, on a network where most is for sale. Every fourth has instances."""
    rng = random.Random(seed)
    network = deployments.deployed_network(rng)
    network = network if seed % 4 == 0 else replace(network, functions={})

    def offered(item):
        step = UpgradeStep(rng.randint(1, 4), rng.randint(0, 9), maybe(rng, 0.3, rng.randint(1, 2)))
        return replace(item, capacity=rng.choice([0, 1, 2, 3]), upgrade=maybe(rng, 0.85, step))

    ends = ["n0 n1", "n1 n2", "n2 n0", *["n1 n0", "n2 n1", "n0 n2"] * network.directed]
    links = [offered(Link(f"e{n}", *pair.split(), delay=1)) for n, pair in enumerate(ends)]
    network = replace(network, nodes=[offered(node) for node in network.nodes], links=links)
    drawn = (
        random_request(rng, network, rng.choice(["chain", "chain", "choice", "tree"]), f"r{n}", seed % 2)
        for n in range(12)
    )
    fitting = [request for request in drawn if any(brute_force.embeddings(network, request))]
    return Scenario(network, fitting[: rng.randint(2, 3)])


def ways_to_serve(scenario, failed):
    """The steps that each way of serving all without a link needs, less those that need more than another."""
    network = scenario.network
    items = {("link", each.id): each for each in network.links} | {
        ("node", each.id): each for each in network.nodes
    }
    options = []
    for request in scenario.requests:
        listed = (
            e
            for e in brute_force.embeddings(network, request)
            if all(failed not in r for r in e.routes.values())
        )
        options.append({frozenset(deployments.uses_of(network, request, each).items()) for each in listed})
    ways = []
    for chosen in product(*options):
        steps = Counter()
        for uses in deployments.uses_at_each_moment(scenario, [Counter(dict(each)) for each in chosen]):
            for key, (carried, capacity) in deployments.loads_and_capacities(network, uses).items():
                if carried > capacity:
                    step = items[key].upgrade if key in items else None
                    count = ceil((carried - capacity) / step.capacity) if step else inf
                    steps[key] = max(steps[key], count if step and count <= (step.max or inf) else inf)
        if inf not in steps.values():
            ways = least_of([*ways, steps])
    return ways


def least_of(ways):
    kept = []
    for way in sorted(ways, key=Counter.total):
        if not any(other <= way for other in kept):
            kept.append(way)
    return kept


@cache
def least_price(seed, survives):
    scenario = for_sale(seed)
    network = scenario.network
    ways = [Counter()]
    for failed in [None, *network.link_index][: None if survives else 1]:
        ways = least_of(way | other for way, other in product(ways, ways_to_serve(scenario, failed)))
    find = {"link": network.link, "node": network.node}
    prices = (
        sum(count * find[kind](name).upgrade.cost for (kind, name), count in way.items()) for way in ways
    )
    return min(prices, default=None)


@pytest.mark.parametrize("survives", [False, True])
@pytest.mark.parametrize("seed", range(30))
def test_it_proves_the_least_price_or_that_there_is_none(seed, survives):
    scenario = for_sale(seed)
    plan = plan_capacity(scenario, survives)
    least = least_price(seed, survives)
    assert (plan.status, plan.price) == ("infeasible" if least is None else "optimal", least)
    if least is None:
        assert plan.unserved
    else:
        assert plan.run.summary.accepted == len(scenario.requests)
        assert check_run(plan.upgraded, plan.run) == []


@pytest.mark.parametrize("survives", [False, True])
def test_the_method_for_large_cases_brackets_the_least_price(survives, monkeypatch):
    monkeypatch.setattr(planner, "_SOME_VARIABLES", -1)
    met = 0
    for seed in (seed for seed in range(30) if least_price(seed, survives)):
        plan = plan_capacity(for_sale(seed), survives)
        assert plan.bound <= least_price(seed, survives) <= plan.price
        met += plan.price == least_price(seed, survives)
    assert met >= 5


def test_a_plan_to_survive_serves_all_without_each_link():
    network = Provisioning().apply(Waxman(nodes=8, links=16, seed=3).build())
    requests = Workload(count=12, lifetime=None, bandwidth=4, max_length=2).generate(network)
    plan = plan_capacity(Pricing(step=10, unbuilt=True).apply(Scenario(network, requests)), True, 4)
    assert 0 < plan.bound <= plan.price
    built = plan.upgraded.network
    for link in (link for link in built.links if link.capacity):
        rest = replace(built, links=[other for other in built.links if other is not link])
        assert solve(Scenario(rest, requests), "exact").summary.accepted == len(requests)


def test_the_reference_prices(shared, tmp_path):
    folder = shared / "suites" / "planning"
    for file, known in json.loads((folder / "expected.json").read_text()).items():
        for survives, least in enumerate((known["price"], known["price_surviving_links"])):
            plan = plan_capacity(load(folder / file), bool(survives))
            assert (plan.status, plan.price, plan.bound) == ("optimal", least, least)
            plan.upgraded.save(tmp_path / "s.json")
            assert judge(shared, tmp_path / "s.json", plan.run, tmp_path)["accepted"] == len(
                plan.run.decisions
            )


def pair(step, *widths, **fields):
    network = line(Node("a"), Node("b"), capacity=1, upgrade=step)
    return Scenario(
        network,
        [Request(f"r{n}", source="a", target="b", bandwidth=w) for n, w in enumerate(widths)],
        **fields,
    )


@pytest.mark.parametrize(
    ("scenario", "survives", "cause"),
    [
        (pair(UpgradeStep(2, 1, 2), 1, 8), False, "Even with all upgrades bought, link a – b lacks 3."),
        (pair(UpgradeStep(2, 1, 2), 2, 4), False, "the other requests leave no room on link a – b."),
        (pair(UpgradeStep(2, 1), 0, 4), True, "While link a – b is down: no route"),
        (Scenario(Network([server("a")]), [Request("r1", chain=["f"])]), False, "offered on no node"),
    ],
)
def test_an_impossible_plan_says_who_cannot_be_served_and_why(scenario, survives, cause):
    plan = plan_capacity(scenario, survives)
    assert (plan.status, plan.price, plan.upgraded) == ("infeasible", None, None)
    assert plan.unserved[-1].request == "r1"
    assert cause in plan.unserved[-1].cause


def test_what_is_bought_is_no_longer_for_sale_and_the_failures_stay():
    scenario = pair(UpgradeStep(0.1, 3, 5), 1.1, 0.1, 0.1, failures=[Failure("f", 9, links=["ab"])])
    plan = plan_capacity(scenario)
    assert plan.upgraded.network.links[0] == Link("ab", "a", "b", 1.3, upgrade=UpgradeStep(0.1, 3, 2))
    assert (plan.price, plan.run.summary.dropped) == (9, 3)


def test_with_nothing_to_serve_or_to_buy_the_plan_is_free():
    for scenario in (
        pair(UpgradeStep(1, 1)),
        pair(None, 1),
        Scenario(Network([server("a", "f")]), [Request("r", chain=["f"])]),
    ):
        plan = plan_capacity(scenario)
        assert (plan.status, plan.price, plan.purchases) == ("optimal", 0, ())


def test_a_stop_before_any_plan_claims_nothing():
    control = Control()
    control.cancel()
    plan = plan_capacity(pair(UpgradeStep(1, 1), 5), control=control)
    assert (plan.status, plan.price, plan.bound) == ("cancelled", None, 0)


def test_an_unlimited_link_cannot_be_priced_unless_it_is_to_be_built():
    scenario = Scenario(line(Node("a"), Node("b"), delay=1))
    with pytest.raises(InputError, match='link "ab" is unlimited'):
        Pricing(step=5).apply(scenario)
    (link,) = Pricing(step=5, price=7, price_per_km=2, unbuilt=True).apply(scenario).network.links
    assert (link.capacity, link.upgrade) == (0, UpgradeStep(5, 407))
