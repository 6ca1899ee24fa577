import pytest
from hypothesis import given
from hypothesis import strategies as st

from scfp_gui.model import InputError

TEXT = """# a comment
graph [ label "Trial"
  node [ id 0 label "Z&#252;rich" Longitude 0.0 Latitude 0.0 Country "R&regional" ]
  node [ id 1 label "Zürich" Longitude 90 Latitude 0 cpu "8" ]
  node [ id 7 label "None" hyperedge 1 ]
  edge [ source 0 target 1 LinkSpeedRaw 2500000000.0 ]
  edge [ source 0 target 1 bw 10. delay 3 id "fast" ]
  edge [ source 1 target 7 LinkLabel "Yellow # ]" ]
  edge [ source 7 target 7 ]
]"""


def pair(edge="", first="", header=""):
    return f"graph [ {header}\nnode [ id 0 {first} ] node [ id 1 ]\nedge [ source 0 target 1 {edge} ] ]"


def test_repeated_labels_parallel_links_junctions_and_loops(read):
    imported = read(TEXT)
    network = imported.scenario.network
    assert (imported.format, imported.native, imported.scenario.name) == ("GML", False, "Trial")
    assert [(n.name, n.capacity) for n in network.nodes] == [("Zürich", None), ("Zürich", 8), ("7", 0)]
    assert [(link.id, link.capacity) for link in network.links] == [
        ("0-1", 2500),
        ("fast", 10),
        ("1-7", None),
    ]
    assert (network.nodes[0].extra, network.links[2].extra) == (
        {"Country": "R&regional"},
        {"LinkLabel": "Yellow # ]"},
    )
    notes = " ".join(imported.notes)
    for said in (
        "bit/s to Mbit/s",
        "1 self-loop",
        "1 parallel link",
        "1 junction",
        "No capacity for 1 of 3 links",
    ):
        assert said in notes


def test_delay_is_given_or_from_distance_or_zero(read):
    quarter_of_the_equator_km = 10_008
    delays = [link.delay for link in read(TEXT).scenario.network.links]
    assert delays == [pytest.approx(quarter_of_the_equator_km / 200, rel=1e-3), 3, 0]


@pytest.mark.parametrize(
    ("written", "name", "value"),
    [
        ('Bandwidth "10 Gbps"', "capacity", 10_000),
        ('bandwidth "2.5gbps"', "capacity", 2500),
        ('speed "64 kbit/s"', "capacity", 0.064),
        ('speed "fast"', "capacity", None),
        ('capacity ""', "capacity", None),
        ("capacity +INF", "capacity", None),
        ("capacity 0", "capacity", 0),
        ('link_delay "250 us"', "delay", 0.25),
        ("cost 0", "cost", 0),
    ],
)
def test_link_values_as_people_write_them(read, written, name, value):
    assert getattr(read(pair(written)).scenario.network.links[0], name) == value


@pytest.mark.parametrize(
    "written", ["pos 3 pos -4", 'pos "(3, -4)"', 'x "3" y -4.0', "graphics [ x 3 y -4 w 9 ]"]
)
def test_positions(read, written):
    node = read(pair(first=written)).scenario.network.nodes[0]
    assert (node.x, node.y) == (3, -4)


def test_pixels_called_degrees_give_no_delay(read):
    imported = read(TEXT.replace("Latitude 0 ", "Latitude 400 "))
    assert (imported.scenario.network.nodes[1].y, imported.scenario.network.links[0].delay) == (-400, 0)
    assert "out of range" in " ".join(imported.notes)


@pytest.mark.parametrize(
    ("header", "direction", "directed", "links"),
    [
        ("", "file", False, [("0", 5)]),
        ("directed 1", "file", True, [("0", 5)]),
        ("directed 1", "undirected", False, [("0", 5)]),
        ("", "directed", True, [("0", 5)]),
        ("", "duplex", True, [("0", 5), ("1", 2)]),
    ],
)
def test_direction(read, header, direction, directed, links):
    network = read(pair("LinkFwdCap 5 LinkBkwdCap 2", header=header), direction=direction).scenario.network
    assert (network.directed, [(link.source, link.capacity) for link in network.links]) == (directed, links)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_encodings_and_line_ends(read, encoding, line_end):
    imported = read(TEXT.replace("\n", line_end).encode(encoding))
    assert imported.scenario == read(TEXT).scenario
    assert ("Windows-1252" in imported.notes[-1]) == (encoding == "cp1252")


def test_an_encoding_can_be_named(read):
    imported = read(pair(first='label "Łódź"').encode("cp1250"), encoding="cp1250")
    assert imported.scenario.network.nodes[0].label == "Łódź"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (pair("bw -1"), "line 3: link 0 → 1: bw must be zero or more"),
        (pair('bw "1,5"'), "line 3: .*write a decimal point"),
        (pair('bw "1 GB/s"'), 'line 3: .*not "1 GB/s"'),
        (pair("bw -INF"), "line 3: .*finite"),
        (pair("bw"), 'line 3: "bw" has no value'),
        (pair("target 2"), 'line 3: this edge needs one "target"'),
        (pair().replace("target 1", "target 2"), 'line 3: .*its target "2" is not the id of a node'),
        (pair().replace("id 1", "id 0"), 'line 2: node "0": the node on line 2 has the same id'),
        (pair().replace("id 1", ""), 'line 2: this node needs one "id"'),
        (pair().replace("id 1 ]", "id 1") + "]", "line 3: this edge is inside the node of line 2"),
        (pair(first='label "open'), "line 2: the text has no closing quote"),
        (pair('a "b c"', 'label "open'), "is a quote missing on line 2"),
        (pair()[:-1], 'line 1: the file ends before "graph \\[" is closed'),
        (pair() + "]", "line 3: .* closes nothing"),
        (pair(header="directed 2"), "directed must be 0, 1"),
        (pair("a [ " * 200), "nested deeper than the limit"),
        ("graph [ ]", "no nodes"),
        ("title 1", 'there is no "graph'),
    ],
)
def test_a_fault_names_the_line_and_the_cause(read, text, message):
    with pytest.raises(InputError, match=f"bad.gml: .*{message}"):
        read(text, "bad.gml")


@given(st.integers(0, len(TEXT)), st.integers(0, 12), st.text('[]"# \n-1e.x', max_size=4))
def test_a_damaged_file_gives_a_network_or_an_input_error(read, start, length, patch):
    try:
        assert read(TEXT[:start] + patch + TEXT[start + length :], "bad.gml").scenario.network.nodes
    except InputError as error:
        assert "bad.gml: " in str(error)
