"""What a file says besides its amounts: units, directions, missing values, and a workbook's oddities."""

import io
import json

import networkx as nx
import pytest
from openpyxl import load_workbook

from scfp_gui import InputError, import_file
from tests.formats.facts import cores_of, delays_of, demands_of, links_of, warns
from tests.formats.samples import SNDLIB_NATIVE, SNDLIB_XML, workbook

NODES = [{"id": "a"}, {"id": "b"}]
LINK = {"source": "a", "target": "b", "capacity": 2, "delay": 500}


@pytest.mark.parametrize(
    "content",
    [
        "from,to,Capacity (Gbit/sec),Delay (usec)\na,b,2,500\n",
        "from,to,capacity in Gbits/s,delay_microseconds\na,b,2,500\n",
        "from,to,capacityGbps,Delay (msec)\na,b,2,0.5\n",
        "from,to,capacity,delay\na,b,2 gigabits per second,0.0005 seconds\n",
        "from,to,capacity,delay\n,,Gbps,us\na,b,2,500\n",
        "from,to,capacity,delay\n-,-,[Gb/s],[us]\na,b,2,500\n",
        "from,to,capacity,delay\nname,name,(Gbps),(us)\na,b,2,500\n",
        "from,to,capacity,unit,delay,delay_unit\na,b,2,Gbps,500,us\n",
        "# Format: from to capacity(Gbps) delay(us)\na b 2 500\n",
        'graph [ capacity_unit "Gbps" delay_unit "us" node [ id "a" ] node [ id "b" ]\n'
        'edge [ source "a" target "b" bw 2 latency 500 ] ]',
        json.dumps({"units": {"capacity": "Gbps", "delay": "us"}, "nodes": NODES, "links": [LINK]}),
        json.dumps({"graph": {"unit": "Gbps"}, "nodes": NODES, "links": [LINK | {"delayUnit": "us"}]}),
        "\n".join(
            nx.generate_graphml(nx.Graph([("a", "b", {"bw": 2, "delay": 0.5})], bandwidth_unit="Gbps"))
        ),
        'graph { unit=Gbps; a -- b [capacity=2, delay="500us"] }',
    ],
    ids=range(14),
)
def test_a_unit_is_applied_wherever_it_is_stated(read, content):
    imported = read(content)
    assert (links_of(imported), delays_of(imported), imported.warnings) == ("a-b:2000", [0.5], ())
    assert imported.scenario.units.bandwidth == "Mbit/s"


def test_the_unit_of_plain_delays_can_be_chosen(read):
    assert delays_of(read("from,to,delay\na,b,500\nb,c,2 ms\n", delay_unit="us")) == [0.5, 2]
    repetita = "NODES 2\nlabel x y\na 0 0\nb 0 0\nEDGES 1\nlabel src dest weight bw delay\nup 0 1 1 1000 12\n"
    assert warns(read(repetita), "--delay-unit ms")
    assert delays_of(read(repetita, delay_unit="ms")) == [12]


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("Source,Target,Type\na,b,Directed\nb,c,Directed\n", "a>b b>c"),
        ("Source,Target,Type\na,b,Undirected\nb,a,Undirected\n", "a-b a-b"),
        ("Source,Target,Type\na,b,Directed\nb,c,Undirected\n", "a>b b>c c>b"),
        ("Source,Target,Type\na,b,fibre\nb,c,radio\n", "a-b b-c"),
        ("from,to,bidirectional\na,b,no\n", "a>b"),
        ("from,to,capacity,lifetime\na,b,5,20\n", "a-b:5"),
        ("from,to,bandwidth,traffic\na,b,5,2\n", "a-b:5"),
        ("from,to,Capacity (2025)\na,b,5\n", "a-b:5"),
    ],
)
def test_titles_of_a_table_of_links(read, text, links):
    assert links_of(read(text)) == links


def test_a_table_that_passes_for_requests_can_be_declared_links(read):
    assert links_of(read("from,to,bw,lifetime\na,b,5,20\n", layout="list")) == "a-b:5"


def test_nan_and_lists_as_networkx_writes_them(read):
    graph = nx.Graph([(0, 1, {"capacity": float("nan"), "delay": float("nan")}), (1, 2, {"capacity": 3})])
    nx.set_node_attributes(graph, {0: ["nat"], 1: [], 2: ["nat", "dpi"]}, "functions")
    nx.set_node_attributes(graph, {0: float("nan"), 1: 4}, "cpu")
    texts = ["\n".join(nx.generate_gml(graph)), json.dumps(nx.node_link_data(graph, edges="links"))]
    nx.set_node_attributes(graph, {node: str(names) for node, names in graph.nodes("functions")}, "functions")
    for text in [*texts, "\n".join(nx.generate_graphml(graph)), "\n".join(nx.generate_gml(graph))]:
        imported = read(text)
        assert (links_of(imported), cores_of(imported)) == ("0-1 1-2:3", [None, 4, None])
        assert [list(node.functions) for node in imported.scenario.network.nodes] == [
            ["nat"],
            [],
            ["nat", "dpi"],
        ]


@pytest.mark.parametrize(
    "document",
    [
        {
            "graph": [["name", "old"]],
            "nodes": [{"id": 1}, {"id": 2}, {"id": 0}],
            "links": [{"source": 0, "target": 1}],
        },
        {"nodes": [{"id": "1"}, {"id": "2"}, {"id": "x"}], "links": [{"source": 0, "target": 1}]},
        {"nodes": [{"name": "1"}, {"name": "2"}], "links": [{"source": 0, "target": 1}]},
        {"nodes": [{"name": "1"}, {"name": "2"}], "links": [{"from": "1", "to": "2"}]},
        {"nodes": [{"id": 2}, {"id": 0}, {"id": 1}], "edges": [{"src": 1, "dst": 2}]},
        {"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1.0, "target": 2.0}]},
        {"nodes": [1, 2], "edges": [[1, 2]]},
        {"nodes": {"1": {}, "2": {}}, "edges": [["1", "2", {}]]},
    ],
)
def test_the_ends_of_links_in_json(read, document):
    assert links_of(read(json.dumps(document))) == "1-2"


def test_json_has_its_demands_read_and_its_other_keys_named(read):
    request = {"from": "a", "to": "b", "bw": 2, "chain": ["f", "g"], "cpu": [1, 3], "arrival": 1, "end": 4}
    imported = read(json.dumps({"nodes": NODES, "links": [LINK], "requests": [request], "owner": "us"}))
    (made,) = imported.scenario.requests
    assert (made.chain, made.load, made.duration, demands_of(imported)) == (("f", "g"), (1, 3), 3, "a>b:2")
    assert "Other attributes of the file are not used: owner." in imported.notes


def test_sndlib_counts_demands_in_routing_units(read):
    native = SNDLIB_NATIVE.replace(") 1 12.5", ") 4 12.5").replace("45.0)", "45.0) () ()")
    assert demands_of(read(native)) == "Ash>Oak:4 Ash>Oak:50"
    xml = SNDLIB_XML.replace("<demandValue>", "<routingUnit>2</routingUnit><demandValue>")
    assert demands_of(read(xml)) == "Ash>Oak:25"


def edited(change, **sheets):
    book = load_workbook(io.BytesIO(workbook(**sheets)))
    change(book)
    book.save(file := io.BytesIO())
    return file.getvalue()


HEADER = ["from", "to", "capacity"]


def test_a_merged_cell_counts_for_each_of_its_rows(read):
    def merge(book):
        for cells in ("A1:C1", "A3:A4", "C3:C4"):
            book["a"].merge_cells(cells)

    rows = [["Survey"], HEADER, ["hub", "x", 10], [None, "y", None], ["x", "y", 5]]
    assert links_of(read(edited(merge, a=rows))) == "hub-x:10 hub-y:10 x-y:5"


def test_a_hidden_sheet_is_read_only_if_it_is_chosen(read):
    def hide(book):
        book["old"].sheet_state = "hidden"
        book.active = 1

    book = edited(hide, old=[HEADER, ["a", "b", 1]], new=[HEADER, ["a", "b", 2]])
    assert links_of(read(book)) == "a-b:2"
    assert any('"old"' in note for note in read(book).notes)
    assert links_of(read(book, sheet="old")) == "a-b:1"


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (["a", "b", "=5*2"], "row 2: capacity: the formula =5\\*2 has no saved value"),
        (["#REF!", "b", 1], "row 2: from: the cell holds the error #REF!"),
        (["a", "#N/A", 1], "row 2: to: the cell holds the error #N/A"),
    ],
)
def test_a_cell_that_a_spreadsheet_has_not_worked_out_is_refused(read, row, message):
    with pytest.raises(InputError, match=message):
        read(workbook(a=[HEADER, row]))
    assert links_of(read(workbook(a=[[*HEADER, "remark"], ["a", "b", 1, row[2]]]))) == "a-b:1"


def test_a_script_hears_of_warnings_through_the_log(tmp_path, caplog):
    (tmp_path / "links.txt").write_text("a b 10 3\nb c 10 4\n")
    import_file(tmp_path / "links.txt")
    assert "column 4" in caplog.text
