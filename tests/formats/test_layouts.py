"""Networks in the text files that researchers keep."""

import io

import networkx as nx
import numpy as np
import pytest

from scfp_gui import InputError
from scfp_gui.formats.format import OnlyDemandsError
from scfp_gui.formats.questions import AmbiguousFileError
from tests.formats.facts import cores_of, delays_of, demands_of, links_of, warns

PATH = "1-2:70 2-3:45 3-4:80"
ROWS = "1 2 70\n2 3 45\n3 4 80\n"
COMMAS = ROWS.replace(" ", ",")


@pytest.mark.parametrize(
    "text",
    [
        "4 3\n" + ROWS,
        "3 4\n" + ROWS,
        "4\n3\n" + ROWS,
        "3\n" + ROWS,
        "4 3\n" + COMMAS,
        "n m\n4 3\n" + ROWS,
        "n=4, m=3\n" + ROWS,
        "4 nodes 3 links\n" + ROWS,
        "Nodes: 4\nEdges: 3\n" + ROWS,
        "Number of nodes = 4\nNumber of links = 3\n" + ROWS,
        "4 3 # nodes and links\n" + ROWS,
        "# src dst bw\n4 3\n" + ROWS,
        "4 3\nsrc dst bw\n" + ROWS,
        "4 3\n0 2 3 45\n1 1 2 70\n2 3 4 80\n",
        "%%MatrixMarket matrix coordinate real general\n4 4 3\n" + ROWS,
        "c a path\np edge 4 3\ne 1 2 70\ne 2 3 45\ne 3 4 80\n",
        "LINK 1 2 70\nLINK 2 3 45\nLINK 3 4 80\n",
        "x 1 2 70\nx 2 3 45\nx 3 4 80\n",
        "L1,1,2,70\nL2,2,3,45\nL3,3,4,80\n",
        "% sym weighted\n% 3 4 4\n" + ROWS,
        "# Nodes: 4 Edges: 3\n# FromNodeId\tToNodeId\tbw\n" + ROWS.replace(" ", "\t"),
        "# links from east to west\n" + ROWS,
        "Links from east to west\n" + COMMAS,
        "# <dst> <src> <capacity>\n" + ROWS,
        "# columns: source, target, capacity\n" + ROWS,
        "# src dst bw\n" + COMMAS,
        "# src dst bw\n1 1 2 70\n2 2 3 45\n3 3 4 80\n",
        "#,source,target,capacity\n1,1,2,70\n2,2,3,45\n3,3,4,80\n",
        "1 2 70 #core\n2 3 45 % leased line\n3 4 80 // new\n",
        "source,target,capacity\n1,2,70 # core, leased\n2,3,45,# spare\n3,4,80\n",
        "1,2,70\n# routers\n2,3,45\n# links\n3,4,80\n",
        "i,j,capacity\n" + COMMAS,
        ",0,1,2\n0,1,2,70\n1,2,3,45\n2,3,4,80\n",
        ",source,target,capacity\n0,1.0,2,70\n1,2.0,3,45\n2,3.0,4,80\n",
        "1 2,70\n2 3,45\n3 4,80\n",
        "1;2,70\n2;3,45\n3;4,80\n",
        "source,target capacity\n1,2 70\n2,3 45\n3,4 80\n",
        "1 2 70,0\n2 3 45,0\n3 4 80,0\n",
        "[(1, 2, 70), (2, 3, 45), (3, 4, 80)]",
        "[[ 1  2 70]\n [ 2  3 45]\n [ 3  4 80]]",
        "('1', '2', 70)\n('2', '3', 45)\n('3', '4', 80)\n",
        "1 -- 2 70\n2 -- 3 45\n3 -- 4 80\n",
        "1 2 bw=70\n2 3 bw=45\n3 4 bw=80\n",
        "(1, 2, {'bw': 70})\n(2, 3, {'bw': np.int64(45), 'delay': nan})\n(3, 4, {'bw': 80})\n",
        "source,target,capacity\n,,-\n" + COMMAS,
        "4 3 0 12 300.5 5\n" + ROWS,
        "| src | dst | bw |\n|---|:--:|---|\n| 1 | 2 | 70 |\n| 2 | 3 | 45 |\n| 3 | 4 | 80 |\n",
        "src  dst  bw\n---  ---  ---\n" + ROWS,
        "   src  dst  bw\n0    1    2  70\n1    2    3  45\n2    3    4  80\n",
        "```\n" + COMMAS + "```\n",
        ",1,2,3,4\n1,,70\n2,70,,45\n3,,45,,80\n4,,,80\n",
        "1 2 3 4\n0 70 inf inf\n70 0 45 inf\ninf 45 0 80\ninf inf 80 0\n",
        "Gbps,1,2,3,4\n1,0,0.07,0,0\n2,0,0,0.045,0\n3,0,0,0,0.08\n4,0,0,0,0\n",
    ],
)
def test_one_network_in_many_layouts(read, text):
    imported = read(text)
    assert links_of(imported) == PATH
    assert len(imported.scenario.network.nodes) == 4


@pytest.mark.parametrize(
    "text",
    [
        "4 3\n8\n16\n4\n2\n" + ROWS,
        "4 3\n8 16 4 2\n" + ROWS,
        "4 3\n1 8\n2 16\n3 4\n4 2\n" + ROWS,
        "4 3\n5 9 8\n7 1 16\n0 3 4\n5 5 2\n" + ROWS,
        "4\n1 8\n2 16\n3 4\n4 2\n3\n" + ROWS,
        "4\n1 0.5 9 8\n2 7 1 16\n3 0 3 4\n4 5 5 2\n\n3\n" + ROWS,
        "1 8\n2 16\n3 4\n4 2\n" + ROWS,
        "1 8 64\n2 16 64\n3 4 32\n4 2 32\n\n" + ROWS,
        "4 3\nNODES\n1 8\n2 16\n3 4\n4 2\nEDGES\n" + ROWS,
        "nodes\n4\n1 8\n2 16\n3 4\n4 2\nlinks\n3\n" + ROWS,
        "Substrate nodes:\nid cpu\n1 8\n2 16\n3 4\n4 2\nSubstrate links:\nfrom to bw\n" + ROWS,
        "router\n# node cpu\n1 8\n2 16\n3 4\n4 2\nlink\n# srcNode dstNode bandwidth\n" + ROWS,
        "# id cpu\n1 8\n2 16\n3 4\n4 2\n# src dst bw\n" + ROWS,
        "% Nodes (id, cpu)\n1,8\n2,16\n3,4\n4,2\n% Edges (u, v, bw)\n" + COMMAS,
        "node,cpu\n1,8\n2,16\n3,4\n4,2\nsource,target,capacity\n" + COMMAS,
        "source,target,capacity\n" + COMMAS + "\nnode,cpu\n1,8\n2,16\n3,4\n4,2\n",
        "v 1 8\nv 2 16\nv 3 4\nv 4 2\ne 1 2 70\ne 2 3 45\ne 3 4 80\n",
        "4 3\nn 1 8\nn 2 16\nn 3 4\nn 4 2\nl 1 2 70\nl 2 3 45\nl 3 4 80\n",
        "4\n1 8\n2 16\n3 4\n4 2\n0 70 0 0\n70 0 45 0\n0 45 0 80\n0 0 80 0\n",
    ],
)
def test_a_block_of_nodes_gives_their_capacities(read, text):
    imported = read(text)
    assert (links_of(imported), cores_of(imported)) == (PATH, [8, 16, 4, 2])


@pytest.mark.parametrize(
    "text",
    [
        "4 3 2\n" + ROWS + "1 4 5\n3 1 6\n",
        "4 3\n" + ROWS + "2\n1 4 5\n3 1 6\n",
        "LINKS\n" + ROWS + "DEMANDS\n1 4 5\n3 1 6\n",
        "src,dst,capacity\n" + COMMAS + "\nsrc,dst,demand\n1,4,5\n3,1,6\n",
        "e 1 2 70\ne 2 3 45\ne 3 4 80\nd 1 4 5\nd 3 1 6\n",
    ],
)
def test_a_block_of_demands_gives_requests(read, text):
    imported = read(text)
    assert (links_of(imported), demands_of(imported)) == (PATH, "1>4:5 3>1:6")


def test_under_counts_a_fourth_column_is_the_delay_and_otherwise_it_gets_a_warning(read):
    rows = "1 2 70 1.5\n2 3 45 4\n"
    assert delays_of(read("3 2\n" + rows)) == [1.5, 4]
    assert warns(read(rows), '--columns "delay=4"')
    mapped = read(rows, columns="delay=4")
    assert (delays_of(mapped), mapped.warnings) == ([1.5, 4], ())


def test_a_counted_node_with_no_link_is_kept(read):
    assert len(read("5 3\n" + ROWS).scenario.network.nodes) == 5


@pytest.mark.parametrize("text", ["4 5\n" + ROWS, "NODES 4\n1\n2\n3\n4\nLINKS 5\n" + ROWS])
def test_fewer_rows_than_announced_are_refused_unless_asked_for(read, text):
    with pytest.raises(InputError, match=r"5 links are announced, but 3 follow|--layout blocks"):
        read(text)
    imported = read(text, layout="blocks")
    assert links_of(imported) == PATH
    assert warns(imported, "5 links are announced, but 3 follow")


def written(write, *arguments, **options):
    write(file := io.BytesIO(), *arguments, **options)
    return file.getvalue()


@pytest.mark.parametrize(
    "write",
    [
        lambda file, graph: nx.write_adjlist(graph, file),
        lambda file, graph: nx.write_edgelist(graph, file),
        lambda file, graph: nx.write_edgelist(graph, file, data=False, delimiter=","),
        lambda file, graph: np.savetxt(file, nx.to_numpy_array(graph)),
        lambda file, graph: np.savetxt(file, np.array(graph.edges), header="u v"),
        lambda file, graph: file.write(str(nx.to_numpy_array(graph)).encode()),
        lambda file, graph: file.write(str(graph.edges).encode()),
        lambda file, graph: file.write(
            "\n".join(f"{n} {len(graph[n])} {' '.join(map(str, graph[n]))}" for n in graph).encode()
        ),
    ],
    ids=[
        "adjlist",
        "edgelist",
        "pairs",
        "savetxt",
        "float pairs",
        "printed array",
        "printed edges",
        "degrees",
    ],
)
def test_what_networkx_and_numpy_write(read, write):
    graph = nx.lollipop_graph(4, 3)
    assert links_of(read(written(write, graph))) == " ".join(sorted(f"{a}-{b}" for a, b in graph.edges))


def test_a_grid_has_tuples_for_nodes(read):
    imported = read("\n".join(nx.generate_edgelist(nx.grid_2d_graph(2, 2))))
    assert links_of(imported).startswith("(0, 0)-(0, 1) (0, 0)-(1, 0)")


def test_a_matrix_is_directed_if_it_is_not_symmetric_or_if_asked(read):
    assert links_of(read("0 1 0\n0 0 1\n1 0 0\n")) == "0>1 1>2 2>0"
    assert links_of(read(",a,b,c\na,0,5,0\nb,0,0,6\nc,7,0,0\n")) == "a>b:5 b>c:6 c>a:7"
    assert links_of(read("0 5 0\n5 0 6\n0 6 0\n", direction="directed")) == "0>1:5 1>0:5 1>2:6 2>1:6"
    assert links_of(read("0 5 0\n5 0 6\n0 6 0\n", direction="duplex")) == "0>1:5 1>0:5 1>2:6 2>1:6"


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(" ".join(str(0 if a == b else 1.5 * a + b + 0.25) for b in range(6)) for a in range(6)),
        " ".join(str(at / 7) for at in range(36)) + "\n" + " ".join(str(at / 3) for at in range(36)),
        "0 2 7 4 0 9 6 3 0",
    ],
    ids=["square", "one on each line", "one line"],
)
def test_a_traffic_matrix_is_not_taken_for_a_network(read, text):
    with pytest.raises(OnlyDemandsError, match="matrix"):
        read(text)


@pytest.mark.parametrize(
    ("text", "outcomes"),
    [
        ("4 3\n1 2\n1 3\n1 4\n", {"blocks": "1-2 1-3 1-4", "one-table": "1-2 1-3 1-4 3-4"}),
        ("1 2 3\n2 3 4\n3 4 1\n4 1 2\n", {"list": "1-2:3 1-4:2 2-3:4 3-4:1", "neighbours": None}),
        (
            "left,right\nash,elm\nelm,oak\n",
            {"header": "ash-elm elm-oak", "no-header": "ash-elm elm-oak left-right"},
        ),
    ],
)
def test_two_close_readings_are_a_question_which_an_option_settles(read, text, outcomes):
    with pytest.raises(AmbiguousFileError) as raised:
        read(text)
    assert {choice.value for choice in raised.value.choices} == outcomes.keys()
    for word, links in outcomes.items():
        assert f"--layout {word}: " in str(raised.value)
        assert links_of(read(text, layout=word)) == links or links is None


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("s,u,10\nu,v,20\nv,t,30\n", "s-u:10 t-v:30 u-v:20"),
        ("u,v,20\nv,w,30\n", "u-v:20 v-w:30"),
        ("source,a\na,sink\nsource,sink\n", "a-sink a-source sink-source"),
        ("a,b,10\na,c,20\na,d,5\n", "a-b:10 a-c:20 a-d:5"),
        ("0,1,1\n0,2,1\n0,3,1\n", "0-1:1 0-2:1 0-3:1"),
        ("core,Site 1\ncore,Site 2\ncore,Site 3\n", "Site 1-core Site 2-core Site 3-core"),
        (
            "New York,Los Angeles,10\nLos Angeles,San Jose,5\n",
            "Los Angeles-New York:10 Los Angeles-San Jose:5",
        ),
        ("sw-1 sw-2 10\nsw-2 sw-3 5\n", "sw-1-sw-2:10 sw-2-sw-3:5"),
        ("1.1,1.2,10\n1.2,2.0,5\n", "1.1-1.2:10 1.2-2.0:5"),
        ("10.0.0.1 10.0.0.2 10\n10.0.0.2 10.0.0.3 5\n", "10.0.0.1-10.0.0.2:10 10.0.0.2-10.0.0.3:5"),
        ("from,to,bw\nRack #4,Rack #5,10\n", "Rack #4-Rack #5:10"),
        ("from,to,bw\n#1,#2,10\n#2,x,5\n# spare\n", "#1-#2:10 #2-x:5"),
        ("1,2\n2,3,10\n3,4,10\n", "1-2 2-3:10 3-4:10"),
    ],
)
def test_a_plain_list_is_not_mistaken_for_something_cleverer(read, text, links):
    assert links_of(read(text)) == links


def test_a_row_that_is_commented_out_stays_out_with_a_warning(read):
    imported = read("from,to,bw\na,b,10\n#b,c,5\n")
    assert links_of(imported) == "a-b:10"
    assert warns(imported, "line 3")


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("a,b\nc,d\ne,f\n", {"layout": "no-header"}, "3 parts"),
        ("(0, 1)\n(1, 2)\n", {"layout": "commas"}, "stray bracket"),
        ("from,to\n0.25,7.5\n7.5,3.75\n", {}, "look like amounts"),
        ("from,to,delay\na,b,21000\n", {}, "--delay-unit"),
        ("from,to,Leitungskapazität in Gbps\na,b,2\n", {}, "capacity=Leitungskapazität"),
        ("from,to,Cost (2024),Cost (2025)\na,b,1,2\n", {}, "cost=Cost (2025)"),
        ("from,to,Capacity (x100)\na,b,2\n", {}, "no unit that is known"),
        ("from,to,capacity,unit\na,b,2,Erlang\n", {}, "was not applied"),
        ("# all in Gbps\na b 2\n", {}, "--bandwidth-unit Gbit/s"),
    ],
)
def test_a_doubtful_result_has_a_warning(read, text, options, words):
    assert warns(read(text, **options), words)


@pytest.mark.parametrize(
    "text",
    [
        'host alpha addr="10.0.0.1", mask=8\nhost beta addr="10.0.0.2", mask=8\n',
        "set n0 [$ns node]\nset n1 [$ns node]\n$ns duplex-link $n0 $n1 1.5Mb 10ms\n",
        "def build():\n    net.addLink(a, b, bw=1.5)\n    net.addLink(b, c, bw=2,5)\n",
    ],
)
def test_an_unknown_format_is_called_one(read, text):
    with pytest.raises(InputError, match="format") as raised:
        read(text)
    assert "decimal" not in str(raised.value)


def test_a_layout_that_cannot_be_is_refused(read):
    with pytest.raises(InputError, match="cannot be read as a matrix"):
        read("a,b,1\nb,c,2\nc,d,3\n", layout="matrix")
    with pytest.raises(InputError, match='did you mean "neighbours"'):
        read(ROWS, layout="neighbors")


def test_a_block_of_labels_is_not_taken_for_links(read):
    assert links_of(read("1 Ash\n2 Elm\n3 Oak\n#\n1 2\n2 3\n")) == "Ash-Elm Elm-Oak"


def test_a_length_gives_the_delay_only_if_it_has_a_unit(read):
    assert delays_of(read("# node1 node2 length(km)\n1 2 1000\n2 3 600\n")) == [5, 3]
    assert delays_of(read("source,target,length\n1,2,1000\n2,3,600\n")) == [0, 0]


def test_words_after_a_demand_are_pointed_out(read, beside):
    imported = read(ROWS, demands=beside("1 4 10 fw nat\n2 3 5 dpi\n", "demands.txt"))
    assert demands_of(imported) == "1>4:10 2>3:5"
    assert warns(imported, '--columns "chain=4"')
