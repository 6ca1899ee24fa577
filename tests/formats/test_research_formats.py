import json

import pytest

from scfp_gui import InputError, import_file, solve
from scfp_gui.formats import open_file
from tests.formats import samples


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("title", samples.SAMPLES)
def test_each_format_is_known_by_its_content_however_it_was_saved(read, title, encoding):
    imported = read(samples.SAMPLES[title].replace("\n", "\r\n").encode(encoding), "unnamed")
    assert (imported.format, len(imported.scenario.network.nodes)) == (title, 3)
    assert imported.scenario == read(samples.SAMPLES[title], "unnamed").scenario
    if not title.startswith("Rocketfuel"):
        assert [link.capacity for link in imported.scenario.network.links] == [100, 40]


def test_gexf_positions_are_flipped_and_a_weight_is_no_cost(read):
    network = read(samples.GEXF).scenario.network
    assert (network.nodes[0].label, network.nodes[0].x, network.nodes[0].y) == ("Ash", 3, -4)
    assert (network.links[1].cost, network.links[1].extra) == (1, {"weight": "7"})


def test_sndlib_demands_become_requests(read):
    imported = read(samples.SNDLIB_NATIVE)
    found = [(r.id, r.source, r.target, r.chain, r.bandwidth, r.max_hops) for r in imported.scenario.requests]
    assert found == [("r1", "Ash", "Oak", (), 12.5, 3), ("r2", "Ash", "Oak", (), 4, None)]
    assert [link.cost for link in imported.scenario.network.links] == [2.5, 1]
    for words in ("1 demand of zero", "ids are repeated", "Admissible paths were dropped", "MBITPERSEC"):
        assert words in " ".join(imported.notes)


def test_an_sndlib_capacity_of_zero_is_unknown_until_filled(read):
    text = samples.SNDLIB_NATIVE.replace(") 40.0", ") 0.00")
    options = [{}, {"fill": "module"}, {"fill": "median"}, {"link_capacity": 7}]
    assert [read(text, **each).scenario.network.links[1].capacity for each in options] == [None, 400, 100, 7]
    assert "Filled in the capacity of 1 link with 7." in read(text, link_capacity=7).notes


def test_links_listed_both_ways_are_pointed_out_and_can_be_merged(read):
    text = samples.SNDLIB_NATIVE.replace("two ( Elm Oak )", "two ( Elm Ash )")
    assert any("listed both ways" in note for note in read(text).notes)
    (link,) = read(text, merge_parallel=True).scenario.network.links
    assert (link.capacity, link.cost) == (140, 2.5)
    assert len(read(text, merge_parallel=True, direction="directed").scenario.network.links) == 2


def test_sndlib_pixels_are_not_degrees(read):
    node = read(samples.SNDLIB_XML).scenario.network.nodes[0]
    assert (node.x, node.y, node.lon) == (5, 45, None)


@pytest.mark.parametrize(
    ("demands", "count"),
    [(samples.SNDLIB_XML.partition("</networkStructure>")[2], 1), ("<demands/></network>", 0)],
)
def test_an_sndlib_matrix_needs_its_network_and_may_be_empty(read, tmp_path, demands, count):
    (tmp_path / "matrix.xml").write_text(f"<network>{demands}")
    assert len(read(samples.CSV, demands=str(tmp_path / "matrix.xml")).scenario.requests) == count
    with pytest.raises(InputError, match="is a demand matrix"):
        import_file(tmp_path / "matrix.xml")


def test_topohub_has_degrees_kilometres_and_demands_but_its_loads_are_no_capacities(read):
    scenario = read(samples.NODE_LINK.replace('"capacity": 100,', "")).scenario
    assert (
        scenario.network.nodes[0].lon,
        scenario.network.links[0].delay,
        scenario.network.links[0].capacity,
    ) == (5, 2, None)
    assert [(r.source, r.target, r.bandwidth) for r in scenario.requests] == [("0", "2", 12.5)]


def test_d3_links_count_nodes_by_position(read):
    document = {
        "directed": True,
        "nodes": [{"name": "a", "pos": [1, 2]}, {"name": "b"}],
        "links": [{"source": 1, "target": 0}],
    }
    network = read(json.dumps(document)).scenario.network
    assert (network.directed, network.node(network.links[0].source).label, network.nodes[0].x) == (
        True,
        "b",
        1,
    )


def test_repetita_units_row_numbers_and_zero_coordinates(read, tmp_path):
    (tmp_path / "x.demands").write_text("DEMANDS 2\nlabel src dest bw\nfar 0 2 12500\nnone 2 0 0\n")
    scenario = read(samples.REPETITA, demands=str(tmp_path / "x.demands")).scenario
    assert (scenario.network.directed, scenario.network.nodes[0].lon) == (True, None)
    assert [link.delay for link in scenario.network.links] == [1.5, 0.25]
    assert [(r.id, r.source, r.target, r.bandwidth) for r in scenario.requests] == [("far", "0", "2", 12.5)]


@pytest.mark.parametrize(
    ("name", "options", "delay", "cost"),
    [
        ("1.latencies.intra", {}, 7, 1),
        ("1.weights.intra", {}, 0, 7),
        ("map", {}, 0, 1),
        ("map", {"columns": "delay=value"}, 7, 1),
    ],
)
def test_a_rocketfuel_value_is_what_the_files_name_says(read, name, options, delay, cost):
    network = read(samples.ROCKETFUEL, name, **options).scenario.network
    assert (network.links[0].delay, network.links[0].cost, network.nodes[0].label) == (
        delay,
        cost,
        "Ash, North1",
    )


def test_brite_ids_start_anywhere_and_minus_one_is_unknown(read):
    assert [(link.source, link.delay) for link in read(samples.BRITE).scenario.network.links] == [
        ("7", 0.5),
        ("8", 0),
    ]


@pytest.fixture
def virne(tmp_path):
    (tmp_path / "v_nets").mkdir()
    (tmp_path / "p_net.gml").write_text(samples.GML.replace("label", "cpu 9 label"))
    nodes = 'node [ id 0 cpu 5 ] node [ id 1 cpu "6" ] edge [ source 0 target 1 bw 50 ]'
    (tmp_path / "v_nets" / "v_net-00000.gml").write_text(f"graph [ arrival_time 3.0 lifetime 8.5 {nodes} ]")
    return tmp_path


@pytest.mark.parametrize("name", ["", "p_net.gml"])
def test_a_virne_workload_runs_as_it_is(virne, name):
    scenario = open_file(virne / name).scenario
    (request,) = scenario.requests
    assert (request.kind, request.arrival, request.duration, request.separate) == ("graph", 3, 8.5, "all")
    assert [stage.load for stage in request.stages] == [5, 6]
    assert set(solve(scenario, "greedy").decisions[0].hosts.values()) == {"1", "2"}


def test_a_bad_virne_request_is_named(virne):
    (virne / "v_nets" / "v_net-00001.gml").write_text("graph [ node [ id 0 cpu 1 ] ]")
    with pytest.raises(InputError, match=r'v_nets/v_net-00001.gml: "arrival_time" is missing'):
        import_file(virne)


def test_an_attribute_can_be_mapped_to_a_field(read):
    assert read(samples.GEXF, columns="cost=weight").scenario.network.links[1].cost == 7
    with pytest.raises(InputError, match='no link has an attribute "wieght"; did you mean "weight"'):
        read(samples.GEXF, columns="cost=wieght")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (samples.REPETITA.replace("EDGES 2", "EDGES 3"), "line 7: 3 edges are announced, but 2 follow"),
        (samples.REPETITA.replace("on 1 2", "on 1 5"), 'line 10: .*"5" is not the id of a node'),
        (samples.BRITE.replace("\t44.7\t-1.0\t40.0\t-1\t-1\tE_RT\tU", ""), 'line 11: expected "id from to'),
        (
            samples.SNDLIB_NATIVE.replace("one ( Ash Elm )", "one ( Ash )"),
            'line 11: expected "id . source target',
        ),
        (samples.SNDLIB_NATIVE[:-3], 'the file ends before "ADMISSIBLE_PATHS'),
        (
            samples.SNDLIB_XML.replace("Oak</target>\n<d", "Yew</target>\n<d"),
            'line 8: the target "Yew" is neither',
        ),
        (samples.NODE_LINK.replace('"target": 2,', ""), r"edges\[1\]: a link needs"),
        ('<!DOCTYPE gexf [<!ENTITY a "aa">]><gexf>&a;</gexf>', "entity declarations are refused"),
        ('{"nodes": ' + "[" * 100 + "]" * 100 + "}", "deeper than the limit of 100"),
    ],
)
def test_faults_are_placed(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)
