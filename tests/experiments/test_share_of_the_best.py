"""A sweep rates a run against the best value that a plan could have."""

import pytest

from scfp_gui.experiments import load_spec, run_experiment
from scfp_gui.model import Link, Network, Node, Request, Scenario


@pytest.mark.parametrize(("reference", "value"), [("bound", 5 / 3), ("optimum", 1)])
@pytest.mark.thorough
def test_an_optimal_run_with_whole_profits_has_the_whole_share(reference, value, tmp_path):
    network = Network([Node("a"), Node("b")], [Link("ab", "a", "b", capacity=5)])
    requests = [Request(name, source="a", target="b", bandwidth=3, profit=1) for name in ("r1", "r2")]
    Scenario(network, requests).save(tmp_path / "one-fits.scfp.json")
    spec = tmp_path / "sweep.toml"
    spec.write_text(
        f'scenario = "one-fits.scfp.json"\nalgorithm = ["greedy"]\nrepeats = 1\nreference = "{reference}"'
    )

    (record,) = run_experiment(load_spec(spec), tmp_path / "out", jobs=1).records

    assert record["reference"] == pytest.approx(value)
    assert record["share"] == record["ratio"] == 1
