"""Requests that come and go, on generated networks and on real ones."""

from scfp_gui import Scenario
from scfp_gui.formats.library import read_network
from scfp_gui.generators import Provisioning, Waxman, Workload


def crowded(count, seed=0, network=None, capacity=18.75, lifetime=200):
    """About `lifetime` chains are present at a time. At these capacities two in three can be served."""
    provisioning = Provisioning(
        link_capacity=capacity,
        node_capacity=1.6 * capacity,
        spread=1 / 3,
        functions="a,b,c,d,e,f",
        host_share=0.4,
        function_share=0.4,
        overwrite=True,
        seed=seed,
    )
    network = provisioning.apply(network or Waxman(nodes=50, links=88, reach=0.4, seed=seed).build())
    workload = Workload(
        count=count,
        lifetime=lifetime,
        min_length=1,
        max_length=4,
        bandwidth=3,
        load=3,
        spread=2 / 3,
        bandwidth_change=0,
        profit="random",
        endpoints="any",
        seed=seed,
    )
    return Scenario(network, workload.generate(network))


def from_the_library(key):
    return read_network(key).scenario.network


def by_default(network, count, seed=0, **workload):
    """What a user gets who changes nothing in either generator."""
    network = Provisioning(seed=seed).apply(network)
    return Scenario(network, Workload(count=count, seed=seed, **workload).generate(network))
