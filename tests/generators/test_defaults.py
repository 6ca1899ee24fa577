"""The defaults and the example are there to be watched: links fill, and only some requests get in."""

import pytest

import scfp_gui
from scfp_gui.bundled import resource_path
from scfp_gui.generators import Provisioning, Waxman, Workload
from scfp_gui.model import Scenario


def assert_worth_watching(scenario, algorithm):
    summary = scfp_gui.solve(scenario, algorithm, objective="profit").summary
    assert 0.5 < summary.accepted / len(scenario.requests) < 0.98
    assert summary.congestion > 0.9


def with_defaults(network):
    network = Provisioning().apply(network)
    return Scenario(network, Workload().generate(network))


def test_the_example():
    assert_worth_watching(scfp_gui.load(resource_path("examples", "first-steps.scfp.json")), "ace")


def test_a_random_network():
    assert_worth_watching(with_defaults(Waxman().build()), "ace")


@pytest.mark.parametrize("algorithm", ["ace", "ol-compcl"])
def test_a_real_network(shared, algorithm):
    network = scfp_gui.import_file(shared / "topologies" / "zoo-gml" / "Geant2012.gml").network
    assert_worth_watching(with_defaults(network), algorithm)
