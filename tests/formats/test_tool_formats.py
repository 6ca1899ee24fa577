"""Graphviz, Net2Plan, Rocketfuel's maps and Virne's older folders."""

import networkx as nx
import pytest

from scfp_gui import InputError, solve
from scfp_gui.formats import ImportOptions, read_import
from tests.formats.facts import cores_of, delays_of, demands_of, links_of, warns
from tests.formats.samples import CSV, NET2PLAN, ROCKETFUEL_MAP


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ('digraph t {\ns1[type=switch, id=7]\ns1 -> s2 [src_port=2, capacity="1Gbps"];\n}', "s1>s2:1000"),
        ("/* ring */ graph { edge [bw=5]; a -- b -- c; c -- a [bw=7] }", "a-b:5 a-c:7 b-c:5"),
        ('graph "my net"\n{\n a:p1 -- {b "c d"} // fan\n a --\n e\n [bw=1] }', "a-b a-c d a-e:1"),
        ("graph { subgraph cluster_1\n{ edge [bw=2] a -- b } b -- c }", "a-b:2 b-c"),
        ("strict graph { a -- b; b -- a [bw=3] }", "a-b:3"),
        ("digraph { a -> b [dir=both]; b -> c; 1 -> 2.5 }", "1>2.5 a>b b>a b>c"),
        ('graph { node [label="\\N"]; a [label="Ash; old"]; b [tooltip=<<b>[x</b>>]; a -- b }', "Ash; old-b"),
    ],
)
def test_graphviz(read, text, links):
    assert links_of(read(text)) == links


def test_graphviz_as_networkx_writes_it(read):
    graph = nx.MultiGraph([(0, 1, {"bw": 5}), (0, 1, {"bw": 6})])
    graph.add_node(2, cpu=4)
    imported = read(nx.nx_pydot.to_pydot(graph).to_string())
    assert (links_of(imported), cores_of(imported)) == ("0-1:5 0-1:6", [None, None, 4])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("graph {\na -- b\nc -- [x=1]\n}", "line 3: not valid Graphviz"),
        ("graph {\na -- b [bw=1\n", 'line 2: the Graphviz file ends before this "\\["'),
        ("graph { a -- b }\ngraph { c }", "line 2: there is more after"),
        ("graph {\n\na -- b [bw=fast] }", "line 3: link a → b: bw must be a number"),
        ("graph {" + "{" * 50, "nested deeper"),
    ],
)
def test_a_fault_in_graphviz_names_its_line(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_net2plan_has_links_delays_and_demands(read):
    imported = read(NET2PLAN)
    assert (links_of(imported), delays_of(imported)) == ("Ash>Elm:100 Elm>Oak:40", [1.5, 0.25])
    assert demands_of(imported) == "Ash>Oak:12.5"
    assert any("sourceRouting" in note for note in imported.notes)
    in_gigabits = read(NET2PLAN.replace("Mbps", "Gbps"))
    assert (links_of(in_gigabits), demands_of(in_gigabits)) == (
        "Ash>Elm:100000 Elm>Oak:40000",
        "Ash>Oak:12500",
    )


def test_of_several_layers_the_default_one_is_read(read):
    imported = read(NET2PLAN.replace("<layer ", '<layer id="9" name="optical"/><layer '))
    assert len(imported.scenario.network.links) == 2
    assert warns(imported, 'only "IP" was read')


def test_a_traffic_matrix_of_net2plan_goes_by_the_order_of_the_nodes(read, beside):
    nodes = "".join(f'<node id="{at + 2}" xCoord="0" yCoord="0" name="Node {at}"/>' for at in range(3))
    demand = '<demand ingressNodeId="4" egressNodeId="2" offeredTraffic="3"/>'
    matrix = f"<network>{nodes}<layer>{demand}</layer></network>"
    assert demands_of(read(CSV, demands=beside(matrix))) == "Oak>Ash:3"


def test_a_rocketfuel_map_has_one_link_for_each_pair_of_neighbours(read):
    imported = read(ROCKETFUEL_MAP)
    assert links_of(imported) == "7-8 8-9"
    assert imported.scenario.network.nodes[0].extra["place"] == "Ash, North"
    assert "Left out 1 link to other networks." in imported.notes


def test_virnes_older_folders(tmp_path):
    pair = "node [ id 0 cpu {0} ] node [ id 1 cpu {0} ] edge [ source 0 target 1 bw {0} ]"
    files = {
        "pn/pn.gml": f"graph [ {pair.format(50)} ]",
        "run/vns/vn-00000.gml": f"graph [ arrival_time 1 lifetime 5 max_latency 9 {pair.format(10)} ]",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text(text)
    apart = read_import(tmp_path / "pn/pn.gml", ImportOptions(demands=str(tmp_path / "run")))
    for imported in (apart, read_import(tmp_path)):
        assert [decision.accepted for decision in solve(imported.scenario, "greedy").decisions] == [True]
        assert warns(imported, "max_latency")
    (tmp_path / "empty").mkdir()
    with pytest.raises(InputError, match="it has no requests"):
        read_import(tmp_path / "pn/pn.gml", ImportOptions(demands=str(tmp_path / "empty")))
