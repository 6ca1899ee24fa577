"""Which edits change the problem."""

import pytest

from scfp_gui.model import Flow, Link, Network, Node, Offer, Request, Scenario, Stage, load, replace
from scfp_gui.model.fingerprint import fingerprint, same_problem


def build(**changes):
    def make(kind, key, /, *values, **fields):
        return kind(*values, **{**fields, **changes.get(key, {})})

    offers = {"nat": make(Offer, "offer", capacity=1)}
    nodes = make(Node, "node", "a", capacity=1, functions=offers), Node("b")
    network = make(Network, "network", nodes, (make(Link, "link", "ab", source="a", target="b"),))
    chain = make(Request, "chain", id="r", source="a", target="b", chain=("nat",))
    stages = make(Stage, "stage", "s", function="nat"), Stage("t")
    graph = make(Request, "graph", "g", kind="graph", stages=stages, flows=(make(Flow, "flow", "s", "t"),))
    return make(Scenario, "scenario", network, (chain, graph))


def cases(**parts):
    return [{part: {name: value}} for part, fields in parts.items() for name, value in fields.items()]


PARTS = "offer", "node", "link", "network", "chain", "stage", "flow", "scenario"
LOOKS = cases(
    node={"label": "A", "x": 1, "y": 2, "lon": 3, "lat": 4, "capacity": 1.0, "cost": -0.0},
    scenario={"name": "other"},
    chain={"arrival": 0, "profit": 1, "bandwidth": (1, 1)},
) + [{part: {"extra": [1]}} for part in PARTS]
SUBSTANCE = cases(
    offer={"capacity": None, "cost": 0},
    node={"capacity": 2, "cost": 1, "functions": {}},
    link={"capacity": 0, "cost": 2, "delay": 1, "source": "b"},
    network={"directed": True},
    chain={"id": "q", "arrival": 3, "duration": 1, "profit": 2, "source": "b", "target": None, "chain": ()}
    | {"load": 2, "bandwidth": (1, 2), "separate": "all"}
    | dict.fromkeys(["max_hops", "max_delay", "max_stretch", "max_flow_hops"], 2),
    graph={"kind": "choice"},
    stage={"function": "dpi", "load": 2, "hosts": ()},
    flow={"bandwidth": 2, "links": ("ab",)},
)


@pytest.mark.parametrize("change", LOOKS + SUBSTANCE, ids=str)
def test_only_substance_counts_and_a_file_keeps_it(change, tmp_path):
    edited = build(**change)
    assert same_problem(build(), edited) == (change in LOOKS)
    assert (fingerprint(build()) == fingerprint(edited)) == (change in LOOKS)
    edited.save(tmp_path / "s.json")
    assert fingerprint(load(tmp_path / "s.json")) == fingerprint(edited)


def test_the_order_of_requests_counts():
    scenario = build()
    assert not same_problem(scenario, replace(scenario, requests=scenario.requests[::-1]))


def test_the_hash_never_changes_because_saved_files_carry_it():
    assert fingerprint(build()) == "d5a089a2370a620f883d2de4f16a42b2f327ece9b928eecf1d2ec2d45c7329aa"
