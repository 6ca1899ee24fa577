from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import scfp_gui
from scfp_gui.model import Link, Network, Node, Offer, Request, Scenario, replace

SUFFIXES = [".gml", ".graphml", ".json"]
EARLY_EXPORT = Path(__file__).with_name("exported-by-0.2.0.gml")

MISLEADING = st.sampled_from(
    ["0", "1", "1.0", " 1", "None", "nan", "true", "[1]", "{", "&amp;", "&#38;", "a-b"]
)
TEXT = MISLEADING | st.text(" \t\n\"'\\&<>#[]aÅ東🌐", max_size=4)
IDS = TEXT.filter(bool)
AMOUNTS = st.floats(0, 1e300) | st.integers(0, 2**40)
PLACES = st.none() | st.floats(-1e6, 1e6)
SCALARS = st.none() | st.booleans() | st.integers(-(2**40), 2**40) | st.floats(-1e9, 1e9) | TEXT
VALUES = SCALARS | st.lists(SCALARS, max_size=2) | st.dictionaries(TEXT, SCALARS, max_size=2)
# Names that the export, a reader or the file's own syntax has another use for.
TAKEN = "id ID label name key source capacity Cost cpu bw dist pos lat hyperedge isGroup graphics node extra"
NAMES = st.sampled_from([*TAKEN.split(), "in rack", "in_rack", "attribute_in_rack"]) | TEXT
EXTRAS = st.none() | st.dictionaries(NAMES, VALUES, min_size=1, max_size=3)
OFFERS = st.dictionaries(IDS, st.builds(Offer, st.none() | AMOUNTS, st.none() | AMOUNTS, EXTRAS), max_size=2)
NODES = st.builds(
    Node, IDS, st.none() | TEXT, PLACES, PLACES, PLACES, PLACES, st.none() | AMOUNTS, AMOUNTS, OFFERS, EXTRAS
)


@st.composite
def networks(draw):
    nodes = draw(st.lists(NODES, min_size=2, max_size=4, unique_by=lambda node: node.id))
    links = []
    for name in draw(st.lists(IDS, max_size=4, unique=True)):
        source, target, *_ = draw(st.permutations(nodes))
        amounts = draw(st.tuples(st.none() | AMOUNTS, AMOUNTS, AMOUNTS))
        links.append(Link(name, source.id, target.id, *amounts, draw(EXTRAS)))
    return Network(nodes, links, draw(st.booleans()))


def in_one_order(network):
    """An export keeps neither the order of links nor that of an undirected link's ends."""
    links = sorted(network.links, key=lambda link: link.id)
    if not network.directed:
        links = [replace(k, source=min(k.source, k.target), target=max(k.source, k.target)) for k in links]
    return replace(network, links=links)


def types_of_extras(network):
    """Python holds 1, 1.0 and True to be equal."""
    items = (*network.nodes, *in_one_order(network).links)
    return [{name: type(value) for name, value in (item.extra or {}).items()} for item in items]


@pytest.mark.parametrize("suffix", SUFFIXES)
@given(network=networks())
def test_importing_undoes_exporting(tmp_path_factory, suffix, network):
    path = tmp_path_factory.getbasetemp() / f"round-trip{suffix}"
    scfp_gui.export_network(Scenario(network), path)
    back = scfp_gui.import_file(path).network
    assert in_one_order(back) == in_one_order(network)
    assert types_of_extras(back) == types_of_extras(network)


def test_gml_that_an_earlier_release_exported_comes_back():
    nodes = [
        Node("1", "Zürich", 10, 20, 8.5, 47.4, 8, 2, {"nat": Offer(4)}, {"racks": [1, 2], "cpu": "Xeon"}),
        Node("0"),
        Node("New York", "Zürich"),
    ]
    links = [
        Link("lake", "1", "0", 10, 2, 0.5, {"bw": "leased"}),
        Link("sea 1", "0", "New York"),
        Link("sea 2", "0", "New York"),
    ]
    assert scfp_gui.import_file(EARLY_EXPORT) == Scenario(Network(nodes, links), name="three")


def test_another_tools_gml_keeps_its_numbers_as_ids(tmp_path):
    graph = nx.MultiGraph(name="theirs")
    graph.add_nodes_from(["a", "b"], cost=1)
    graph.add_edge("a", "b", cost=1, delay=2)
    nx.write_gml(graph, tmp_path / "theirs.gml")
    nodes = scfp_gui.import_file(tmp_path / "theirs.gml").network.nodes
    assert [(node.id, node.label) for node in nodes] == [("0", "a"), ("1", "b")]


PAIR = Scenario(
    Network([Node("a", "Aachen"), Node("b")], [Link("ab", "a", "b", extra={"leased": 7})]),
    [Request("r", source="a", target="b", bandwidth=3)],
)


def test_an_export_whose_labels_were_made_equal_is_read_as_any_gml(tmp_path):
    path = tmp_path / "edited.gml"
    scfp_gui.export_network(PAIR, path)
    path.write_text(path.read_text().replace('label "b"', 'label "a"'))
    assert [node.id for node in scfp_gui.import_file(path).network.nodes] == ["0", "1"]


def test_what_another_tool_adds_to_an_export_is_read(tmp_path):
    path = tmp_path / "edited.gml"
    scfp_gui.export_network(PAIR, path)
    graph = nx.read_gml(path)
    nx.set_edge_attributes(graph, "2 Gbps", "bw")
    nx.write_gml(graph, path)
    assert scfp_gui.import_file(path).network.links == (Link("ab", "a", "b", 2000, extra={"leased": 7}),)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_options_apply_to_an_export(tmp_path, suffix):
    scfp_gui.export_network(PAIR, tmp_path / f"net{suffix}")
    (tmp_path / "sites.csv").write_text("id,label,capacity\na,Aix,4\n")
    options = {"columns": "capacity=leased", "nodes": tmp_path / "sites.csv"}
    network = scfp_gui.import_file(tmp_path / f"net{suffix}", **options).network
    assert network == Network([Node("a", "Aix", capacity=4), Node("b")], [Link("ab", "a", "b", 7)])


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_new_loads_replace_those_of_an_earlier_export(tmp_path, suffix):
    link = Link("ab", "a", "b", extra={"load": 9, "utilisation": 0.9})
    scenario = replace(PAIR, network=replace(PAIR.network, links=[link]))
    scfp_gui.export_network(scenario, tmp_path / f"net{suffix}", scfp_gui.solve(scenario, "greedy"))
    assert scfp_gui.import_file(tmp_path / f"net{suffix}").network.links[0].extra == {"load": 3}
