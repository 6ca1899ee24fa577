from random import Random

import scfp_gui
from scfp_gui.analysis.problems import find_problems
from scfp_gui.model import Link, Network, Node, Offer, Request, Scenario, Units, replace
from tests.ui.scenarios import line


def test_a_sound_scenario_has_none():
    assert find_problems(line()) == find_problems(Scenario()) == []


def test_requests_with_one_cause_are_one_problem():
    requests = [
        Request("a", chain=("ids", "ids")),
        Request("b", chain=("nat",)),
        Request("c", chain=("ids",)),
    ]
    [problem] = find_problems(replace(line(), requests=requests))
    assert problem.requests == (0, 2)
    assert problem.message == 'No node offers "ids". This blocks 2 requests: a, c.'


def test_cut_off_parts_and_useless_items_name_their_cause():
    nodes = (*line().network.nodes, Node("d"), Node("e"), Node("f", capacity=0, functions={"x": Offer()}))
    network = Network(nodes, (*line().network.links, Link("de", "d", "e", capacity=0)))
    causes = [(problem.nodes, problem.links) for problem in find_problems(Scenario(network))]
    assert causes == [(("d", "e"), ()), (("f",), ()), (("f",), ()), ((), ("de",))]


def test_no_request_called_blocked_can_be_served():
    random = Random(1)
    kinds = set()
    for _ in range(40):
        nodes = [
            Node(name, capacity=random.randint(0, 3), functions={random.choice("fg*"): Offer()})
            for name in "abcd"
        ]
        links = [Link(str(n), *random.sample("abcd", 2), capacity=random.randint(1, 2)) for n in range(4)]
        requests = [
            Request(
                str(n),
                duration=0.5,
                source=random.choice("abcd"),
                target=random.choice("abcd"),
                chain=(random.choice("fgh"),),
                load=random.randint(1, 3),
                bandwidth=random.randint(1, 3),
            )
            for n in range(10)
        ]
        scenario = Scenario(Network(nodes, links, random.random() < 0.5), requests)
        decisions = scfp_gui.solve(scenario, "greedy").decisions
        for problem in find_problems(scenario):
            assert not any(decisions[index].accepted for index in problem.requests)
            kinds.add(problem.message[:6])
    assert {"No nod", "No pat", "A load", "A band"} <= kinds


def test_amounts_have_their_units():
    network = Network(line().network.nodes, (Link("ab", "a", "b", capacity=2500),))
    request = Request("wide", source="a", target="b", bandwidth=4000)
    problem = find_problems(Scenario(network, (request,), units=Units(bandwidth="Mbit/s")))[0]
    assert problem.message.startswith("A bandwidth is above 2.5 Gbit/s,")
