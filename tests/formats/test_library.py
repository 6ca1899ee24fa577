import pytest
import topohub

from scfp_gui.formats.library import CREDIT, LIMITS, catalogue, read_network
from scfp_gui.model import InputError


@pytest.mark.thorough
def test_every_network_opens_at_its_listed_size():
    assert len(catalogue()) > 300
    for entry in catalogue():
        network = read_network(entry.key).scenario.network
        assert (len(network.nodes), len(network.links)) == (entry.nodes, entry.links), entry.key


def test_delays_agree_with_topohubs_distances_and_the_credit_is_kept():
    imported = read_network("sndlib/polska")
    distances = [edge["dist"] for edge in topohub.get("sndlib/polska")["edges"]]
    assert [link.delay * 200 for link in imported.scenario.network.links] == pytest.approx(
        distances, rel=0.01
    )
    assert LIMITS in imported.notes
    assert CREDIT in imported.notes[-1]


def test_a_drawing_is_not_taken_for_a_map():
    assert all(node.lon is None for node in read_network("sndlib/india35").scenario.network.nodes)


def test_search_finds_cities_whatever_the_accents():
    assert [entry.name for entry in catalogue() if entry.matches("GDAŃSK sndlib")] == ["polska"]


def test_an_unknown_key_is_refused():
    with pytest.raises(InputError, match="no network"):
        read_network("topozoo/Nowhere")


def test_a_network_of_sndlib_comes_with_its_demands():
    scenario = read_network("sndlib/polska").scenario
    matrix = topohub.get("sndlib/polska")["graph"]["demands"]
    expected = {(str(a), str(b)): value for a, row in matrix.items() for b, value in row.items()}
    assert {(r.source, r.target): r.bandwidth for r in scenario.requests} == expected
    assert not read_network("topozoo/Abilene").scenario.requests
