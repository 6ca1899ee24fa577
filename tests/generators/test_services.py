"""Requests made of services, and servers provisioned with instances."""

from collections import Counter

import pytest

from scfp_gui.generators import Provisioning, Waxman, Workload
from scfp_gui.generators.services import split_into_services
from scfp_gui.model import FunctionType, InputError, Request, Scenario, Service

NETWORK = Provisioning().apply(Waxman(nodes=8, links=12).build())
SERVICES = {
    "video": Service(("firewall", "nat"), 10, (2, 1), {"ram": 4}, max_delay=50, share=3),
    "voice": Service(("nat",), 1, 0.5, max_delay=5, share=1),
}


def test_each_service_gets_its_share_of_the_bandwidth_with_demands_in_proportion():
    traffic = Counter()
    for request in Workload(count=5000, services="all").generate(NETWORK, SERVICES):
        service = SERVICES[request.service]
        stages, flows = request.parts()
        traffic[request.service] += flows[0].bandwidth
        assert (request.chain, request.max_delay) == (service.chain, service.max_delay)
        assert stages[1].load / flows[0].bandwidth == pytest.approx(
            {"video": 0.2, "voice": 0.5}[request.service]
        )
    assert traffic["video"] / traffic["voice"] == pytest.approx(3, rel=0.1)


def test_an_unknown_service_is_refused_with_a_suggestion():
    with pytest.raises(InputError, match=r"vidoe.*video"):
        Workload(services="vidoe").generate(NETWORK, SERVICES)


def test_a_matrix_is_split_by_shares_and_keeps_its_traffic():
    a, b = (node.id for node in NETWORK.nodes[:2])
    others = Request("other", source=a, chain=["nat"])
    scenario = Scenario(NETWORK, [Request("d", source=a, target=b, bandwidth=40), others], services=SERVICES)
    video, voice, kept = split_into_services(scenario).requests
    assert (video.bandwidth, video.load, video.needs) == (30, (6, 3), {"ram": 12})
    assert (voice.bandwidth, voice.load, voice.service, kept) == (10, 5, "voice", others)
    with pytest.raises(InputError, match="no plain demands"):
        split_into_services(split_into_services(scenario))


def test_provisioning_gives_servers_resources_and_functions_instances():
    options = Provisioning(node_resources="ram=64", fixed_cost=9, instance_size=4, instance_cost=2)
    network = options.apply(Waxman(nodes=8, links=12).build())
    assert {(str(node.resources), node.fixed_cost) for node in network.nodes if node.functions} == {
        ("{'ram': 64.0}", 9)
    }
    assert network.functions == dict.fromkeys(network.function_names, FunctionType(0, 4, 2))
