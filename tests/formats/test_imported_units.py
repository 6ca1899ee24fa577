"""Importers state the unit of bandwidth where they know it, and convert to a scenario's own."""

import pytest

from scfp_gui import InputError, import_file
from scfp_gui.formats import ImportOptions, read_demands
from scfp_gui.formats.export.writing import write_network
from scfp_gui.model import Link, Network, Node, Scenario, Units

NETWORK = Network([Node("a"), Node("b")], [Link("ab", "a", "b", 10)])
SNDLIB_DEMANDS = """<network><meta><unit>MBITPERSEC</unit></meta><demands><demand id="d">
<source>a</source><target>b</target><demandValue>500</demandValue></demand></demands></network>"""


def written(folder, name, text):
    (folder / name).write_text(text)
    return folder / name


@pytest.mark.parametrize(
    ("title", "options", "unit", "capacity"),
    [
        ("capacity", {}, "", 2.5),
        ("capacity (Gbps)", {}, "Mbit/s", 2500),
        ("capacity (Mbps)", {"bandwidth_unit": "Gbit/s"}, "Gbit/s", 0.0025),
        ("capacity", {"bandwidth_unit": "Gbit/s"}, "Gbit/s", 2.5),
    ],
)
def test_a_network_has_a_unit_only_if_it_is_known(tmp_path, title, options, unit, capacity):
    scenario = import_file(written(tmp_path, "it.csv", f"source,target,{title}\na,b,2.5\n"), **options)
    assert (scenario.units.bandwidth, scenario.network.links[0].capacity) == (unit, capacity)


def test_a_rate_given_for_missing_capacities_states_the_unit(tmp_path):
    scenario = import_file(written(tmp_path, "it.csv", "source,target\na,b\n"), link_capacity="10G")
    assert (scenario.units.bandwidth, scenario.network.links[0].capacity) == ("Mbit/s", 10_000)


@pytest.mark.parametrize(
    ("name", "text", "bandwidth"),
    [
        ("d.csv", "source,target,bandwidth\na,b,500 Mbps\n", 0.5),
        ("d.csv", "source,target,bandwidth\na,b,3\n", 3),
        ("d.csv", "source,target,chain,bandwidth (Mbps)\na,b,nat,500|250\n", (0.5, 0.25)),
        ("d.xml", SNDLIB_DEMANDS, 0.5),
    ],
)
def test_demands_are_converted_to_the_scenarios_unit(tmp_path, name, text, bandwidth):
    scenario = Scenario(NETWORK, units=Units("Gbit/s", "cores"))
    made = read_demands(written(tmp_path, name, text), scenario).scenario
    assert (made.requests[0].bandwidth, made.units) == (bandwidth, scenario.units)


def test_rates_are_refused_where_bandwidth_is_not_one(tmp_path):
    path = written(tmp_path, "d.csv", "source,target,bandwidth\na,b,500 Mbps\n")
    with pytest.raises(InputError, match="waves"):
        read_demands(path, Scenario(NETWORK, units=Units("waves")))
    with pytest.raises(InputError, match="is in Gbit/s"):
        read_demands(path, Scenario(NETWORK, units=Units("Gbit/s")), ImportOptions(bandwidth_unit="Mbit/s"))


@pytest.mark.parametrize("suffix", [".graphml", ".gml", ".json"])
def test_an_exported_graph_keeps_its_units(tmp_path, suffix):
    scenario = Scenario(NETWORK, units=Units("Gbit/s", "cores"))
    write_network(scenario, tmp_path / f"it{suffix}")
    again = import_file(tmp_path / f"it{suffix}")
    assert (again.units, again.network.links[0].capacity) == (scenario.units, 10)
