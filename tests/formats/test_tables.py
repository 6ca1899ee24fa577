from collections import Counter

import pytest

from scfp_gui import InputError, import_file
from scfp_gui.formats import ImportOptions, table_columns
from scfp_gui.formats.source import Source
from scfp_gui.formats.table_file import TABLE
from scfp_gui.model import Units, replace
from tests.formats.samples import CSV, GML, XLSX, workbook


@pytest.mark.parametrize(
    "content",
    [
        "source;target;capacity;delay\nAsh;Elm;100;1,5\nElm;Oak;40,0;0,25\n",
        'Survey, May\n\nFROM,TO,BW,Latency\n"Ash","Elm","100","1,5"\n,,,\n\nElm,Oak,40,"0,25",\nTotal,,140',
        "sep=;\ndst;src;Delay [us];Bandwidth (Gbps)\nElm;Ash;1 500;0,1\nOak;Elm;250;0,04",
        "# src\tdst\tcapacity_mbps\tdelay_ms\nAsh\tElm\t100\t1.5\n# spare\nElm\tOak\t40\t.25\n",
        "to_node  from_node  capacity  delay\nElm   Ash   0.1 Gbps  1.5 ms\nOak   Elm   40Mbps   250 us\n",
        ",source,target,capacity,delay\n,Ash,Elm,100,1.5\n,source,target,capacity,delay\n,Elm,Oak,40,2.5e-1\n",
        "Source | Target | Capacity | Distance\nAsh | Elm | 100 | 300\nElm | Oak | 40 | 50 km\n",
        workbook(
            Sheet1=[
                ["Survey"],
                [],
                ["From", "To", "bw", "delay"],
                ["Ash", "Elm", 100, 1.5],
                [],
                ["Elm", "Oak", "40", 0.25],
            ]
        ),
    ],
    ids=["semicolons", "title", "units in titles", "tabs", "spaces", "repeated header", "bars", "workbook"],
)
def test_a_table_as_people_save_it_equals_the_clean_one(read, content):
    assert replace(read(content).scenario, units=Units()) == read(CSV).scenario


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "cp1252"])
def test_names_with_accents(read, encoding):
    assert read(CSV.replace("Ash", "Åsé").encode(encoding)).scenario.network.nodes[0].id == "Åsé"
    assert read(CSV.replace("Ash", "A\u030ase\u0301")).scenario.network.nodes[0].id == "Åsé"


@pytest.mark.parametrize(
    "text",
    [
        "0,1,100\n1,7,40\n",
        "Links\n0 1 100\n1 7 40\n",
        "0;1;100,0\n1;7;40\n",
        workbook(a=[[0, 1, 100], [1, 7, 40]]),
    ],
    ids=range(4),
)
def test_with_no_header_the_columns_are_ends_and_capacity(read, text):
    imported = read(text)
    assert [(e.source, e.target, e.capacity) for e in imported.scenario.network.links] == [
        ("0", "1", 100),
        ("1", "7", 40),
    ]
    assert any(
        note.startswith(("There is no header", 'In sheet "a": There is no header')) for note in imported.notes
    )


def test_it_is_directed_only_if_every_row_has_its_reverse(read):
    assert read("a,b\nb,a\nb,c\nc,b\n").scenario.network.directed
    network = read("a,b\nb,a\nb,c\nc,c\n").scenario.network
    assert (network.directed, len(network.links)) == (False, 3)


@pytest.mark.parametrize(
    ("rows", "options", "capacity"),
    [
        ("a;b;1.234\nb;c;2,5", {}, 1234),
        ("a;b;1,234\nb;c;2,5", {}, 1.234),
        ("a;b;1,234\nb;c;2.5", {}, 1234),
        ("a;b;1.234.567,5", {}, 1234567.5),
        ("a;b;1,234", {"decimal": "point"}, 1234),
        ("a;b;1.234", {"decimal": "point"}, 1.234),
    ],
)
def test_thousands_and_decimals_are_told_apart_by_the_rest_of_the_table(read, rows, options, capacity):
    assert read(f"from;to;bw\n{rows}", **options).scenario.network.links[0].capacity == capacity


def test_unknown_titles_can_be_mapped_by_name_or_number(read, tmp_path):
    path = tmp_path / "netz.csv"
    path.write_text("Von;Nach;Kosten;Leistung (Gbps)\nAsh;Elm;3;0,1\n")
    with pytest.raises(InputError, match=r"line 1: the titles Von, Nach, .* map the columns"):
        import_file(path)
    assert table_columns(path) == ["Von", "Nach", "Kosten", "Leistung (Gbps)"]
    for columns in (
        "source=von, target=Nach, capacity=Leistung, cost=3",
        "source=1,target=2,cost=3,capacity=4",
    ):
        (link,) = import_file(path, columns=columns).network.links
        assert (link.source, link.target, link.capacity, link.cost) == ("Ash", "Elm", 100, 3)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("from;to;bw\na;b;1,234", 'line 2: bw "1,234" could have thousands or decimals'),
        ("from;to;bw\na;b;1.234", "could have thousands or decimals"),
        ("from,to,bw\na,b,1,5", "line 2: there are 4 cells under 3 titles"),
        ("from,to,bw\na,,1", "line 2: the link has no target"),
        ("from,to,bw\na,b,1\nc", "line 3: the link has no target"),
        ("from,to,bw\na,b,fast", 'line 2: link a → b: capacity must be a number, not "fast"'),
        ("from,to,bw (GB/s)\na,b,1", 'not "1 GB/s"'),
        ("from,to,bw (MBPS)\na,b,10.5", "a capital B may mean bytes, so give the rate in bits, as Mbps"),
        ("from,to,bw\na,b,2 GB/s", "as Gb/s"),
        ("from,to,bw\na,b,2 lanes", '"lanes" is not one of its units, such as kbps, Mbps, Gbps'),
        ("from,to,Delay (hours)\na,b,2", '"hours" is not one of its units, such as s, ms, us'),
        ("from,to,bw\na,b,10x10", 'must be a number, not "10x10"$'),
        ("from,to,bw,BW\na,b,1,2", 'two columns are called "bw"'),
        ('from,to,bw\na,"b,1\nb,c,2\n', "line 2: a quote is never closed"),
        ("from,to,chain\na,b,nat", "table of requests"),
        (",a,b\na,0,1\nb,2,0", "this is a matrix"),
        (XLSX[:-40], "workbook is damaged"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old or protected Office file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "bytes",
)
def test_what_is_ambiguous_or_broken_is_named(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content, "table.csv")


def test_a_workbook_holds_a_whole_scenario(read):
    imported = read(XLSX, "unnamed")
    ash, elm, oak = imported.scenario.network.nodes
    assert (ash.capacity, list(ash.functions), elm.capacity, oak.capacity) == (8, ["nat", "dpi"], None, 0)
    assert [link.capacity for link in imported.scenario.network.links] == [100, 40]
    assert [(r.source, r.chain, r.bandwidth) for r in imported.scenario.requests] == [("Ash", ("nat",), 12.5)]
    assert any('Sheet "About" was not read' in note for note in imported.notes)
    assert not read(XLSX, sheet="Cables").scenario.requests


def test_a_table_of_nodes_joins_a_graph_by_label(read, beside):
    nodes = read(GML, nodes=beside("name;cpu;lat;lon\nElm;16;45,5;6\nYew;2\n")).scenario.network.nodes
    assert [(node.id, node.capacity, node.lat) for node in nodes] == [
        ("1", None, None),
        ("2", 16, 45.5),
        ("3", None, None),
        ("Yew", 2, None),
    ]


def test_a_table_of_requests_has_every_field_of_a_chain(read, beside):
    table = "ID,From,To,Chain,Load,BW,Arrival time,Lifetime,Profit,Max hops,Max delay (us),Owner\n"
    table += "x,ash,3,nat -> dpi,1;2,3;2;1 Gbps,0,5,9,4,1500,me\n"
    (r,) = read(GML, demands=beside(table)).scenario.requests
    assert (r.id, r.source, r.target, r.chain, r.load, r.bandwidth) == (
        "x",
        "1",
        "3",
        ("nat", "dpi"),
        (1, 2),
        (3, 2, 1000),
    )
    assert (r.arrival, r.duration, r.profit, r.max_hops, r.max_delay, r.extra) == (
        0,
        5,
        9,
        4,
        1.5,
        {"Owner": "me"},
    )


@pytest.mark.parametrize(
    "matrix",
    [
        "Traffic in May\nfrom/to,Oak,Ash,Elm\nAsh,2.5,0,1\nElm,,,-\nOak,0,4,0\n",
        "Ash Elm Oak\nAsh 0 1 2.5\nElm 0 0 0\nOak 4 0 0\n",
        "0;1;2,5\n0;0;0\n4;0;0\n",
        "Ash,Elm,1\nAsh,Oak,2.5\nOak,Ash,4\n",
        workbook(May=[[None, "Ash", "Elm", "Oak"], ["Ash", 0, 1, 2.5], ["Elm"], ["Oak", 4]]),
    ],
    ids=["labelled", "no corner", "bare", "as a list", "workbook"],
)
def test_a_traffic_matrix_becomes_requests(read, beside, matrix):
    requests = read(CSV, demands=beside(matrix)).scenario.requests
    assert {(r.source, r.target, r.bandwidth, r.chain) for r in requests} == {
        ("Ash", "Elm", 1, ()),
        ("Ash", "Oak", 2.5, ()),
        ("Oak", "Ash", 4, ()),
    }


def test_demands_draw_chains_from_the_mix(read, beside):
    options = {
        "demands": beside("src,dst,demand\n" + "Ash,Oak,4\n" * 2000),
        "chains": "firewall>nat:3, none",
        "load_per_bandwidth": 0.5,
    }
    imported = read(CSV, **options)
    chains = Counter((request.chain, request.load) for request in imported.scenario.requests)
    assert chains[("firewall", "nat"), 2] == pytest.approx(1500, abs=70)
    assert chains[(), 2] == 2000 - chains[("firewall", "nat"), 2]
    assert "No node offers firewall, nat yet" in imported.notes[-1]
    assert read(CSV, **options) == imported != read(CSV, **options, seed=1)


def test_a_label_that_several_nodes_share_is_not_guessed(read, beside):
    with pytest.raises(
        InputError, match=r'other.csv: line 2: the source "Ash" names several nodes; use one of the ids 1, 3'
    ):
        read(GML.replace("Oak", "Ash"), demands=beside("from,to\nAsh,Elm\n"))


def test_notes_name_columns_as_the_spreadsheet_does(read, tmp_path):
    sheets = workbook(
        Links=[["A", "B", "Speed"], ["Ash", "Elm", 10]],
        Nodes=[["Site", "Cores"], ["Ash", 4]],
        Requests=[["From", "To", "Traffic (Gbps)"], ["Ash", "Elm", 2]],
    )
    imported = read(sheets, columns="source=A, target=B, capacity=Speed, node_capacity=Cores")
    assert [note.split('"')[1] for note in imported.notes if ' is from "' in note] == [
        "Cores",
        "Speed",
        "Traffic (Gbps)",
    ]
    (tmp_path / "demands.csv").write_text("from,to,Volume\nAsh,Elm,3\n")
    _, notes = TABLE.read_demands(
        Source(tmp_path / "demands.csv"), imported.scenario.network, ImportOptions()
    )
    assert any(note.startswith('Bandwidth of 1 request is from "Volume"') for note in notes)


def test_a_unit_in_full_width_brackets_is_read(read):
    (link,) = read("source,target,Capacity（Gbps）\nAsh,Elm,2\n").scenario.network.links
    assert link.capacity == 2000


def test_an_exponent_is_no_unit(read):
    (link,) = read("source,target,capacity\nAsh,Elm,1e5\n").scenario.network.links
    assert link.capacity == 100_000
