import pytest

from scfp_gui.experiments import load_spec, run_experiment
from scfp_gui.experiments.shuffle import Shuffle
from scfp_gui.model import Link, Network, Node, Request, Scenario, replace


def one_place(arrivals):
    """Only the first request to arrive fits."""
    network = Network((Node("a"), Node("b")), (Link("ab", "a", "b", capacity=1),))
    requests = [
        Request(f"r{n}", source="a", target="b", profit=n, arrival=at) for n, at in enumerate(arrivals, 1)
    ]
    return Scenario(network, tuple(requests))


@pytest.mark.parametrize("arrivals", [[None] * 6, [0, 0, 2.5, 9, 4, 30]])
def test_it_keeps_the_requests_and_the_times(arrivals):
    before = one_place(arrivals)
    after = Shuffle(seed=1).apply(before)
    assert [request.arrival for request in after.requests] == arrivals
    assert after.requests != before.requests
    untimed = [{r.id: replace(r, arrival=None) for r in each.requests} for each in (before, after)]
    assert untimed[0] == untimed[1]


def test_repeats_differ_and_algorithms_see_the_same_order(tmp_path):
    one_place([None] * 6).save(tmp_path / "own.scfp.json")
    spec = tmp_path / "spec.toml"
    spec.write_text(
        'scenario = "own.scfp.json"\nalgorithm = ["greedy", {name = "greedy", label = "twin"}]\n[shuffle]'
    )
    records = run_experiment(load_spec(spec), tmp_path / "out", jobs=1).records
    first, twin = ([r["profit"] for r in records if r["algorithm"] == name] for name in ("greedy", "twin"))
    assert first == twin
    assert len(set(first)) > 2
    assert load_spec(tmp_path / "out" / "spec.toml").shuffle == {}
