from collections import Counter

import pytest

from scfp_gui import Scenario, solve
from scfp_gui.algorithms import algorithm_classes
from scfp_gui.analysis.check import check_run
from tests.support import brute_force
from tests.support.random_cases import random_scenario

ONLINE = [algorithm for algorithm in algorithm_classes() if algorithm.online]
EVERY_OBJECTIVE = [(algorithm.name, objective) for algorithm in ONLINE for objective in algorithm.objectives]


@pytest.mark.parametrize("name", [algorithm.name for algorithm in ONLINE])
def test_under_profit_nothing_overloads_and_only_what_does_not_fit_lacks_capacity(name):
    reasons = Counter()
    # A ranking declines nothing for its price, but gives up after one placement.
    though_it_fits = "not-found" if name.endswith("-rank") else "price"
    for seed in range(25):
        scenario = random_scenario(seed, 12, shapes=("chain", "choice", "tree"))
        run = solve(scenario, name, "profit")
        held = []
        for index in sorted(range(12), key=lambda index: scenario.lifetime(index)[0]):
            (start, end) = scenario.lifetime(index)
            decision = run.decisions[index]
            room = Counter(brute_force.capacities(scenario.network))
            for until, loads in held:
                room.subtract(loads if until > start else {})
            listing = list(brute_force.embeddings(scenario.network, scenario.requests[index]))
            fitting = [entry for entry in listing if entry.fits(room)]
            if decision.accepted:
                held.append((end, brute_force.listed_as(decision, fitting).loads))
            else:
                assert (decision.reason == though_it_fits) == bool(fitting)
                assert (decision.reason == "capacity") == bool(listing and not fitting)
            reasons[decision.reason] += 1
    assert reasons[None] > 50
    assert reasons["capacity"] > 20


@pytest.mark.parametrize(("name", "objective"), EVERY_OBJECTIVE)
def test_runs_are_sound_and_do_not_depend_on_what_follows(name, objective):
    for seed in range(15):
        scenario = random_scenario(seed, 16)
        in_order = sorted(scenario.requests, key=lambda request: request.arrival)
        whole = solve(scenario, name, objective)
        assert check_run(scenario, whole) == []
        for length in (1, 9):
            assert all(
                d in whole.decisions
                for d in solve(Scenario(scenario.network, in_order[:length]), name, objective).decisions
            )


@pytest.mark.parametrize(("name", "objective"), EVERY_OBJECTIVE)
def test_an_empty_scenario_gives_an_empty_run(name, objective):
    run = solve(Scenario(), name, objective)
    assert (run.status, run.decisions, run.summary.congestion) == ("complete", (), 0)
