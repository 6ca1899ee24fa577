import csv

import networkx as nx
import pytest

from scfp_gui import solve
from scfp_gui.analysis.check import check_run
from scfp_gui.bundled import resource_path
from scfp_gui.engine.control import Control, Stopped
from scfp_gui.formats import ImportOptions, open_file, read_import
from scfp_gui.generators import Provisioning, Workload
from scfp_gui.model import InputError, Scenario, load

EXAMPLE = resource_path("examples", "first-steps.scfp.json")


def test_a_scenario_is_opened_not_imported():
    opened = open_file(EXAMPLE)
    assert (opened.native, opened.notes, opened.scenario) == (True, (), load(EXAMPLE))
    with pytest.raises(InputError, match="open it instead"):
        read_import(EXAMPLE)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.txt", "hello", "nor a format to import .*GML, GraphML"),
        ("a.gml", "\n", "the file is empty"),
        ("a.scfp.json", '{"form', "not valid JSON"),
        ("a.json", '{"format": "scfp-run"}', "this is a run file"),
    ],
)
def test_other_files_are_refused_by_name(tmp_path, name, text, message):
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match=f"{name}: .*{message}"):
        open_file(tmp_path / name)


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_graphml])
@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
def test_what_networkx_writes_comes_back_whatever_the_extension(tmp_path, write, kind):
    graph = kind()
    edges = [("Łódź", 'a "b" & <c>', 1e-7), ("Łódź", 'a "b" & <c>', 2e21), ("Łódź", "成都", 3.0)]
    graph.add_weighted_edges_from(edges, weight="capacity")
    write(graph, tmp_path / "network.gml")
    network = open_file(tmp_path / "network.gml").scenario.network
    assert network.directed == graph.is_directed()
    assert [
        (network.node(e.source).name, network.node(e.target).name, e.capacity) for e in network.links
    ] == edges


def test_every_real_file_matches_its_row_and_takes_requests(shared, tmp_path):
    with (shared / "topologies" / "expected.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert rows
    for row in rows:
        path = shared / "topologies" / row["file"]
        if not row["nodes"]:
            graph = path.with_name(path.name.partition(".")[0] + ".graph")
            assert len(read_import(graph, ImportOptions(demands=str(path))).scenario.requests) == int(
                row["demands"]
            )
            continue
        imported = read_import(path)
        assert not row["demands"] or len(imported.scenario.requests) == int(row["demands"]), row["file"]
        network = imported.scenario.network
        found = len(network.nodes), len(network.links), network.directed, "self-loop" in str(imported.notes)
        expected = int(row["nodes"]), int(row["links"]), row["directed"] == "yes", row["self_loops"] != "0"
        assert found == expected, row["file"]
        quirks = dict(quirk.split("=", 1) for quirk in row["quirks"].split("; ") if "=" in quirk)
        for name in quirks.keys() & {"LinkSpeedRaw", "LinkFwdCap", "bw", "NodeCap", "cpu"}:
            items = network.nodes if name in ("NodeCap", "cpu") else network.links
            assert sum(item.capacity is not None for item in items) == int(quirks[name].split("/")[0]), row[
                "file"
            ]
        if "missing_coords" in quirks:
            assert sum(node.lon is None for node in network.nodes) == int(quirks["missing_coords"]), row[
                "file"
            ]
        network = Provisioning().apply(network)
        scenario = Scenario(network, Workload(count=3).generate(network))
        scenario.save(tmp_path / "saved.json")
        assert load(tmp_path / "saved.json") == scenario
        assert check_run(scenario, solve(scenario, "greedy")) == []


def test_a_large_file_can_be_cancelled_after_it_is_parsed(tmp_path):
    path = tmp_path / "links.csv"
    path.write_text("from,to\n" + "".join(f"{n},{n + 1}\n" for n in range(4500)))
    control = Control(on_progress=lambda progress: progress.activity == "Making links" and control.cancel())
    with pytest.raises(Stopped):
        open_file(path, control)
