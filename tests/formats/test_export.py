import csv
import json

import jsonschema
import networkx as nx
import pytest

import scfp_gui
from scfp_gui.cli import main
from scfp_gui.model import Link, Network, Node, Offer, Request, Scenario, replace
from scfp_gui.model.schema import json_schema
from tests.support.random_cases import random_scenario

NETWORK = Network(
    [
        Node("=a", "<b>Å & \x07</b>", 1, 2),
        Node("b", capacity=4, functions={"f": Offer(2, 3)}, extra={"in rack": [1]}),
    ],
    [Link("thin", "=a", "b", 4, 2, 0.5), Link("wide", "b", "=a", cost=9)],
)
SCENARIO = Scenario(
    NETWORK,
    [Request(name, source="=a", chain=["f"], bandwidth=3, load=2, duration=9) for name in ("@x", "y")],
    "two",
)
READERS = {
    ".graphml": nx.read_graphml,
    ".gml": nx.read_gml,
    ".json": lambda path: nx.node_link_graph(json.loads(path.read_bytes()), edges="edges"),
}


@pytest.fixture(scope="module")
def run():
    return scfp_gui.solve(SCENARIO, "greedy")


@pytest.mark.parametrize("suffix", READERS)
def test_networkx_reads_an_export_with_its_loads(suffix, run, tmp_path):
    scfp_gui.export_network(SCENARIO, tmp_path / f"net{suffix}", run)
    graph = READERS[suffix](tmp_path / f"net{suffix}")
    assert {(e["id"], e["load"], e.get("utilisation")) for *_, e in graph.edges(data=True)} == {
        ("thin", 3, 0.75),
        ("wide", 0, None),
    }
    assert graph.nodes["b"]["utilisation"] == 0.5
    assert graph.nodes["=a"]["name" if suffix == ".gml" else "label"].startswith("<b>Å & ")


def outline(network):
    nodes = {n.name: (n.capacity, n.cost, n.functions) for n in network.nodes}
    ends = tuple if network.directed else frozenset
    return nodes, {
        e.id: (ends(network.node(n).name for n in (e.source, e.target)), e.capacity, e.cost, e.delay)
        for e in network.links
    }


@pytest.mark.parametrize("suffix", [*READERS, "networkx"])
def test_an_exported_network_comes_back_the_same(suffix, tmp_path):
    for scenario in map(random_scenario, range(12)):
        if suffix == "networkx":
            back = scfp_gui.from_networkx(scfp_gui.to_networkx(scenario))
        else:
            scfp_gui.export_network(scenario, tmp_path / f"net{suffix}")
            back = scfp_gui.import_file(tmp_path / f"net{suffix}")
        assert outline(back.network) == outline(scenario.network)


def test_any_networkx_graph_is_a_network():
    graph = nx.grid_2d_graph(2, 2)
    nx.set_node_attributes(graph, nx.circular_layout(graph), "pos")
    network = scfp_gui.from_networkx(graph, link_capacity=5).network
    assert (network.nodes[0].id, network.nodes[0].x) == ("(0, 0)", pytest.approx(1))
    assert [link.capacity for link in network.links] == [5] * 4


def test_the_command_writes_sheets_in_which_text_stays_text(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    SCENARIO.save("s.json")
    run.save("r.json")
    with pytest.raises(SystemExit, match="0"):
        main(["export", "s.json", "r.json", "--decisions", "d.csv", "--loads", "l.csv", "-o", "n.gml"])
    decisions, loads = (
        list(csv.DictReader((tmp_path / name).read_text("utf-8-sig").splitlines()))
        for name in ("d.csv", "l.csv")
    )
    assert [(row["request"], row["reason"], row["cost"], row["routes"]) for row in decisions] == [
        ("'@x", "", "12.0", "source > 1: thin"),
        ("y", "capacity", "", ""),
    ]
    assert [(row["kind"], row["id"], row["utilisation"]) for row in loads] == [
        ("link", "thin", "0.75"),
        ("link", "wide", ""),
        ("node", "'=a", ""),
        ("node", "b", "0.5"),
        ("pool", "b", "1.0"),
    ]


def test_a_run_of_another_scenario_is_refused(run, tmp_path):
    with pytest.raises(scfp_gui.InputError, match="does not belong"):
        scfp_gui.export_loads(replace(SCENARIO, requests=()), run, tmp_path / "loads.csv")


def test_the_schemas_take_our_files_and_refuse_faults(tmp_path):
    for seed in range(5):
        scenario = random_scenario(seed)
        for kind, content in (("run", scfp_gui.solve(scenario, "ace")), ("scenario", scenario)):
            content.save(tmp_path / "file.json")
            document = json.loads((tmp_path / "file.json").read_bytes())
            jsonschema.validate(document, json_schema(kind))
    for fault in ({"capacity": -1}, {"capcity": 1}, {"id": 7}):
        broken = document | {"network": {"nodes": [{"id": "a", "x": -1} | fault]}}
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate(broken, json_schema("scenario"))
