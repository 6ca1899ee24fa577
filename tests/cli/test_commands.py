import json
import re
from pathlib import Path

import pytest

import scfp_gui
from scfp_gui.algorithms import algorithm_classes
from scfp_gui.generators import TOPOLOGIES, Provisioning, Waxman, Workload


def test_run_writes_what_python_computes_and_check_passes_it(scfp):
    result = scfp("run s.json -a ol-compcl --objective profit --seed 3 -p alpha=0.25 -o r.json")
    run = scfp_gui.load_run("r.json")
    expected = scfp_gui.solve(scfp_gui.load("s.json"), "ol-compcl", objective="profit", seed=3, alpha=0.25)
    assert (result.status, run.seed, run.decisions) == (0, 3, expected.decisions)
    assert f"{run.summary.accepted} of 80" in result.out
    assert result.err == "Wrote r.json: 80 decisions.\n"  # no progress bar off a terminal
    assert scfp("check s.json r.json").status == 0


def test_check_exits_1_for_a_broken_rule(scfp):
    scfp("run s.json -a ace -o r.json")
    run = json.loads(Path("r.json").read_bytes())
    decision = next(decision for decision in run["decisions"] if decision["accepted"])
    decision["hosts"]["1"] = "harbour"
    Path("r.json").write_text(json.dumps(run))
    result = scfp("check s.json r.json")
    assert result.status == 1
    assert decision["request"] in result.out


def test_check_points_out_a_function_that_nobody_offers(scfp):
    Path("s.json").write_text(Path("s.json").read_text().replace('["nat"', '["tan"'))
    result = scfp("check s.json")
    assert (result.status, result.err) == (0, "Requests use functions that no node offers: tan.\n")


@pytest.mark.parametrize(
    ("flag", "directed", "links"),
    [("", False, 1), ("--undirected", False, 1), ("--directed", True, 1), ("--duplex", True, 2)],
)
def test_import_warns_of_a_loop_and_shows_labels_as_plain_text(scfp, flag, directed, links):
    result = scfp(f"import n.gml {flag} -o n.json")
    network = scfp_gui.load("n.json").network
    assert (result.status, network.directed, len(network.links)) == (0, directed, links)
    assert "Dropped 1 self-loop, at [/red]" in result.err
    assert "\x1b" not in result.err


def test_generate_gives_what_python_gives(scfp):
    scfp("generate waxman --nodes 12 --links 20 --seed 4 -o w.json")
    scfp("generate capacities w.json --link-capacity 50 --overwrite --in-place")
    scfp("generate requests w.json --count 9 --lifetime none --separate all -o done.json")
    network = Provisioning(link_capacity=50).apply(Waxman(12, 20, 4).build())
    scenario = scfp_gui.load("done.json")
    assert scenario.network == network
    assert scenario.requests == Workload(count=9, lifetime=None, separate="all").generate(network)


@pytest.mark.parametrize("name", TOPOLOGIES)
def test_every_topology_is_a_command(scfp, name):
    scfp(f"generate {name} -o t.json")
    assert scfp_gui.load("t.json").network == TOPOLOGIES[name]().build()
    assert TOPOLOGIES[name].describe()[0].description[:15] in scfp(f"generate {name} --help").out


def test_algorithms_and_version(scfp):
    listed = [line.split()[0] for line in scfp("algorithms").out.splitlines()]
    assert listed == [kind.name for kind in algorithm_classes()]
    assert "-p gamma=NUMBER" in scfp("algorithms ol-compcl").out
    assert re.fullmatch(r"scfp \d\S+\n", scfp("--version").out)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("run gone.json -a ace", "gone.json: cannot be read"),
        ("run s.json", "--algorithm"),
        ("run s.json -a acee", 'did you mean "ace"'),
        ("run s.json -a ace --objective fun", 'not "fun"'),
        ("run s.json -a ace -p [bold]", '"[bold]" is not of the form KEY=VALUE'),
        ("run s.json -a ol-comp -p gama=2", 'did you mean "gamma"'),
        ("run s.json -a ace --time-limit nan", "time limit"),
        ("run s.json -a ace -o ./s.json", "this is the input file"),
        ("run s.json -a ace -o .", "it is a folder"),
        ("run s.json -a ace -o s.json/r.json", "cannot be written"),
        ("import n.gml -o n.gml", "this is the input file"),
        ("import n.gml --directed --undirected -o x.json", "cannot be used together"),
        ("import n.gml --encoding rot13 -o x.json", "not a known encoding"),
        ("check s.json s.json", "not a run file"),
        ("generate fat-tree --k 3 -o x.json", "k must be even"),
        ("generate requests s.json", "either -o"),
        ("generate requests s.json -o s.json", "this is the input file"),
        ("generate requests n.gml -o x.json", "n.gml: no node offers a function"),
        ("generate capacities n.gml --in-place", "would replace this GML file"),
        ("algorithms nonesuch", "unknown algorithm"),
    ],
)
def test_bad_input_exits_2_and_changes_no_file(scfp, line, message):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    result = scfp(line)
    assert result.status == 2
    assert message in result.err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_generators_take_units_a_target_and_say_what_they_left_alone(scfp):
    done = scfp("generate capacities s.json --link-capacity 400M -o kept.json")
    assert "--link-capacity applied to 0 of 22 links" in done.err
    scfp("generate capacities s.json --link-capacity 400M --overwrite -o new.json")
    assert {link.capacity for link in scfp_gui.load("new.json").network.links} == {0.4}
    done = scfp("generate requests s.json --count 200 --acceptance 70 --append -o more.json")
    assert "Greedy finds room for 70%" in done.err
    assert len(scfp_gui.load("more.json").requests) == 280
