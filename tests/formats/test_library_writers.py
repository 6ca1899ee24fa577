"""Whatever networkx writes comes back as the graph that it was."""

import io
import json

import networkx as nx
import pytest

from scfp_gui import InputError
from tests.formats.facts import links_of, warns


def pajek(graph):
    file = io.BytesIO()
    nx.write_pajek(graph, file)
    return file.getvalue()


def records(graph):
    return [{"from": a, "to": b, **attributes} for a, b, attributes in graph.edges(data=True)]


JSON_WRITERS = [nx.adjacency_data, nx.cytoscape_data, nx.to_dict_of_dicts]


def random_graph(seed, directed):
    graph = nx.gnm_random_graph(7, 12, seed, directed)
    graph = nx.relabel_nodes(graph, {node: f"n{node}" for node in graph})
    for at, link in enumerate(graph.edges):
        graph.edges[link]["bw"] = str(10 + at)  # Pajek's writer drops what is not text.
    return graph


def expected_links(graph):
    pairs = [(f"{a}>{b}" if graph.is_directed() else "-".join(sorted((a, b)))) for a, b in graph.edges]
    return " ".join(sorted(f"{pair}:{10 + at}" for at, pair in enumerate(pairs)))


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("writer", [pajek, *JSON_WRITERS])
def test_a_graph_comes_back(read, writer, directed):
    for seed in range(5):
        graph = random_graph(seed, directed)
        imported = read(writer(graph) if writer is pajek else json.dumps(writer(graph)))
        assert links_of(imported) == expected_links(graph)
        assert [node.name for node in imported.scenario.network.nodes] == list(graph)
        assert all(node.x is None and node.capacity is None for node in imported.scenario.network.nodes)


def test_records_and_lists_of_neighbours(read):
    graph = random_graph(0, False)
    assert links_of(read(json.dumps(records(graph)))) == expected_links(graph)
    assert links_of(read(json.dumps(nx.to_dict_of_lists(nx.path_graph(3))))) == "0-1 1-2"


def test_parallel_links_of_a_multigraph_stay_apart(read):
    graph = nx.MultiGraph([("a", "b", {"bw": 1}), ("a", "b", {"bw": 1})])
    assert links_of(read(json.dumps(nx.adjacency_data(graph)))) == "a-b:1 a-b:1"


def test_pajek_lists_of_neighbours_and_repeated_labels(read):
    imported = read('% by hand\n*Vertices 3\n1 "New York" 0.1 0.2\n2 "New York" 0.5 0.5\n*Arcslist\n1 2 3\n')
    network = imported.scenario.network
    assert [(link.source, link.target) for link in network.links] == [("1", "2"), ("1", "3")]
    assert (network.directed, network.nodes[0].x) == (True, 0.1)
    with pytest.raises(InputError, match=r"line 2: .*\*Matrix"):
        read("*Vertices 2\n*Matrix\n0 1\n1 0\n")


def test_a_remark_that_says_directed_is_pointed_out(read):
    assert warns(read("# Directed graph\n0 1\n1 2\n2 3\n"), "--direction directed")
    assert not read("# Undirected graph\n0 1\n1 2\n2 3\n").warnings
    assert not read("# Directed graph\n0 1\n1 2\n2 3\n", direction="undirected").warnings
