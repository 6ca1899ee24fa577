from collections import Counter

import pytest

from scfp_gui import InputError, solve
from scfp_gui.generators import Adversary, CongestionStudy, ServerRoom
from scfp_gui.model import replace


def hosts_by_function(network):
    return Counter(function for node in network.nodes for function in node.functions)


def test_the_waxman_study_has_the_papers_numbers():
    scenario = CongestionStudy().build()
    assert list(hosts_by_function(scenario.network).values()) == [10] * 6
    assert all(50 <= link.capacity <= 100 for link in scenario.network.links)
    assert {len(request.chain) for request in scenario.requests} == {1, 2, 3, 4}
    for request in scenario.requests:
        assert len(set(request.chain)) == len(request.chain)
        assert 1 <= min(request.bandwidth) <= max(request.bandwidth) <= 5
    assert sum(len(set(request.bandwidth)) > 1 for request in scenario.requests) > 190
    assert CongestionStudy(count=50).build().requests == scenario.requests[:50]


def test_the_fat_tree_study_keeps_to_the_hosts():
    scenario = CongestionStudy(network="fat-tree", k=8).build()
    copies = hosts_by_function(scenario.network).values()
    assert len(copies) == 10
    assert 10 <= min(copies) < max(copies) <= 20
    used = [node.id for node in scenario.network.nodes if node.functions]
    used += [end for request in scenario.requests for end in (request.source, request.target)]
    assert all(name.startswith("h") for name in used)


def test_a_server_room_with_mixed_lengths_and_thin_links():
    scenario = ServerRoom(servers=9, capacity=2, chains=5, lengths="2, 3,4", max_link_capacity=2).build()
    assert [len(request.chain) for request in scenario.requests] == [2, 3, 4, 2, 3]
    assert {link.capacity for link in scenario.network.links} == {0, 1, 2}


@pytest.mark.parametrize("self_loop_cost", [None, 0, 7, 5000])
def test_a_flow_within_a_server_pays_for_the_self_loop(self_loop_cost):
    plain = ServerRoom(servers=3, capacity=2, chains=1, length=2)
    cheapest_link = min(link.cost for link in plain.build().network.links)
    run = solve(replace(plain, self_loop_cost=self_loop_cost).build(), "exact", "cost")
    expected = cheapest_link if self_loop_cost is None else min(self_loop_cost, cheapest_link)
    assert run.summary.cost == pytest.approx(expected)


@pytest.mark.parametrize(
    ("kind", "options", "cause"),
    [
        (ServerRoom, {"lengths": "2, three"}, "whole numbers"),
        (ServerRoom, {"lengths": "0"}, "whole numbers"),
        (ServerRoom, {"self_loop_cost": 1, "max_link_capacity": 2}, "splits the servers"),
        (ServerRoom, {"self_loop_cost": 1, "capacity": 500}, "servers × capacity"),
        (CongestionStudy, {"max_length": 7}, "number of functions"),
        (CongestionStudy, {"k": 7}, "even"),
    ],
)
def test_a_setting_that_cannot_be_built_is_refused(kind, options, cause):
    with pytest.raises(InputError, match=cause):
        kind(**options)


@pytest.mark.parametrize("algorithm", ["ace", "greedy"])
def test_the_worst_ratio_is_that_of_really_stopping_after_each_phase(algorithm):
    adversary = Adversary(chain_length=4, capacity=4)
    ratios = []
    for phases in (1, 2, 3):
        scenario = replace(adversary, phases=phases).build()
        ratios.append(solve(scenario, "exact").summary.profit / solve(scenario, algorithm).summary.profit)
    assert adversary.worst_ratio(solve(adversary.build(), algorithm)) == max(ratios)
