import pytest

from scfp_gui import bound, solve
from scfp_gui.algorithms.lp import relax
from scfp_gui.analysis.investment import fractions, ranked_resources, rounds_an_lp
from scfp_gui.editing.upgrades import add_capacity
from tests.support.random_cases import crowded_scenario


@pytest.mark.parametrize("lifetime", [None, 30])
def test_raising_the_top_ranked_resource_raises_the_bound_by_its_shadow_price(lifetime):
    scenario = crowded_scenario(3, lifetime=lifetime)
    relaxation = relax(scenario, "profit")
    (resource, price), (_, second), *_ = ranked_resources(relaxation)
    assert price > second > 0
    assert bound(add_capacity(scenario, {resource: 0.01}), "profit") - relaxation.bound == pytest.approx(
        0.01 * price, rel=0.01
    )


@pytest.mark.parametrize("name", ["rounding", "pcfp"])
def test_each_drawn_embedding_is_found_among_its_requests_fractions(name):
    scenario = crowded_scenario()
    run = solve(scenario, name, mode="paper")
    assert rounds_an_lp(run)
    assert not rounds_an_lp(solve(scenario, "ace"))
    mixes = fractions(scenario, run)
    assert any(len(mix) > 1 for mix in mixes.values())
    for index, decision in enumerate(run.decisions):
        assert sum(fraction.chosen for fraction in mixes[index]) == decision.accepted
