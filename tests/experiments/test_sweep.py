import csv
import re
import subprocess
import sys
from pathlib import Path

import pytest
from distributed import Client, LocalCluster
from scipy import stats

from scfp_gui import InputError, bound, solve
from scfp_gui.algorithms import load_plugin
from scfp_gui.algorithms.plugins import unload_plugin
from scfp_gui.cli import main
from scfp_gui.engine.control import Control
from scfp_gui.experiments import (
    Contender,
    load_spec,
    replay_row,
    reproduction_names,
    reproduction_spec,
    run_experiment,
)
from scfp_gui.experiments.charts import charts_of
from scfp_gui.experiments.design import Design
from scfp_gui.experiments.instances import build
from scfp_gui.experiments.statistics import estimate
from scfp_gui.experiments.trial import perform
from scfp_gui.model import replace
from scfp_gui.model.fingerprint import fingerprint
from tests.support.random_cases import crowded_scenario

(DOCUMENTED,) = re.findall(
    r"```toml\n(.*?)```",
    (Path(__file__).parents[2] / "docs" / "experiments.md").read_text("utf-8"),
    re.DOTALL,
)


def table(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def timeless(folder):
    rows = [{**row, "seconds": None} for row in table(folder / "results.csv")]
    return rows + [row for row in table(folder / "summary.csv") if row["metric"] != "seconds"]


@pytest.fixture(scope="module")
def spec(tmp_path_factory):
    path = tmp_path_factory.mktemp("spec") / "sweep.toml"
    path.write_text(DOCUMENTED)
    return replace(load_spec(path), repeats=3, metrics=("ratio",))


@pytest.fixture(scope="module")
def alone(spec, tmp_path_factory):
    folder = tmp_path_factory.mktemp("alone")
    assert run_experiment(spec, folder, jobs=1).complete
    return folder


def test_the_output_is_whole(spec, alone):
    rows = table(alone / "results.csv")
    assert len(rows) == 3 * 3 * 3
    assert all(float(row["seconds"]) > 0 and float(row["ratio"]) >= 1 - 1e-6 for row in rows)
    assert load_spec(alone / "spec.toml") == spec
    assert (alone / "figures" / "sweep1-ratio.pdf").read_bytes().startswith(b"%PDF")
    assert (alone / "figures" / "sweep1-ratio.png").read_bytes().startswith(b"\x89PNG")
    assert "highspy" in (alone / "versions.json").read_text()


def test_intervals_and_paired_differences_agree_with_scipy(alone):
    def profits(name):
        return [
            float(r["profit"])
            for r in table(alone / "results.csv")
            if (r["algorithm"], r["workload.lifetime"]) == (name, "100")
        ]

    (line,) = [
        r
        for r in table(alone / "summary.csv")
        if (r["algorithm"], r["workload.lifetime"], r["metric"]) == ("ace", "100", "profit")
    ]
    assert (float(line["low"]), float(line["high"])) == pytest.approx(
        stats.ttest_1samp(profits("ace"), 0).confidence_interval()
    )
    paired = stats.ttest_rel(profits("ace"), profits("greedy")).confidence_interval()
    assert (float(line["difference_low"]), float(line["difference_high"])) == pytest.approx(paired)
    assert estimate([1, 3]).high == pytest.approx(2 + 12.706, abs=1e-3)
    assert estimate([4]) == (4, None, None)


def test_any_row_replays_and_algorithms_share_their_instances(alone):
    rows = table(alone / "results.csv")
    seen = []
    for row in rows[9:13]:
        scenario, run = replay_row(alone, int(row["row"]))
        assert (run.summary.cost, run.notes) == (float(row["cost"]), ())
        assert bound(scenario, "profit") == pytest.approx(float(row["reference"]))
        seen.append(fingerprint(scenario))
    assert seen[0] == seen[1] == seen[2] != seen[3]


def test_two_workers_give_the_same(alone, tmp_path, capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["experiment", str(alone / "spec.toml"), "-o", str(tmp_path), "--jobs", "2"])
    assert timeless(tmp_path) == timeless(alone)
    assert "workload.lifetime=50" in capsys.readouterr().out


def test_a_resumed_sweep_shows_its_rows_before_any_run(spec, tmp_path):
    control = Control(on_progress=lambda progress: (progress.fraction or 0) > 0.3 and control.cancel())
    kept = run_experiment(spec, tmp_path, jobs=1, control=control).records
    heard = []
    control = Control(on_progress=lambda progress: heard.append(progress) or control.cancel())
    run_experiment(spec, tmp_path, jobs=1, control=control, on_records=heard.append)
    assert kept
    assert heard[0] == kept


def test_an_interrupted_sweep_resumes_to_the_same(spec, alone, tmp_path):
    control = Control(on_progress=lambda progress: (progress.fraction or 0) > 0.3 and control.cancel())
    assert not run_experiment(spec, tmp_path, jobs=1, control=control).complete
    with (tmp_path / "journal.jsonl").open("a") as journal:
        journal.write('["cut short by a kill", {"sta')
    reports = []
    assert run_experiment(spec, tmp_path, jobs=1, control=Control(on_progress=reports.append)).complete
    assert 0.3 < reports[0].fraction < 1
    assert timeless(tmp_path) == timeless(alone)


@pytest.mark.thorough
def test_a_cluster_that_loses_a_worker_gives_the_same(spec, alone, tmp_path):
    with (
        LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        command = [
            sys.executable,
            "-m",
            "distributed.cli.dask_worker",
            cluster.scheduler_address,
            "--host",
            "127.0.0.1",
        ]
        command += [
            "--nthreads",
            "1",
            "--no-nanny",
            "--no-dashboard",
            "--local-directory",
            str(tmp_path / "dask"),
        ]
        workers = [subprocess.Popen(command, stderr=subprocess.DEVNULL) for _ in range(2)]
        try:
            client.wait_for_workers(2, timeout=120)
            control = Control(
                on_progress=lambda progress: (progress.fraction or 0) > 0.2 and workers[0].kill()
            )
            assert run_experiment(
                spec, tmp_path / "out", scheduler=cluster.scheduler_address, control=control
            ).complete
            assert (workers[0].wait(10), workers[1].poll()) == (-9, None)
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()
    assert timeless(tmp_path / "out") == timeless(alone)


def test_a_run_that_raises_or_crashes_is_a_row_with_its_error(tmp_path):
    (tmp_path / "bad.py").write_text(
        "import os\nfrom scfp_gui.algorithms import OnlineAlgorithm\n"
        'class A(OnlineAlgorithm):\n    name = "raises"\n    def start(self): [][0]\n'
        'class B(OnlineAlgorithm):\n    name = "crashes"\n    def start(self): os._exit(9)\n'
    )
    crowded_scenario(count=10).save(tmp_path / "given.scfp.json")
    (tmp_path / "s.toml").write_text(
        'scenario = "given.scfp.json"\nrepeats = 1\nmetrics = ["profit"]\n'
        'algorithm = ["greedy", "raises", "crashes"]'
    )
    load_plugin(tmp_path / "bad.py")
    try:
        records = run_experiment(load_spec(tmp_path / "s.toml"), tmp_path / "out", jobs=1).records
    finally:
        unload_plugin(str(tmp_path / "bad.py"))
    assert [record["status"] for record in records] == ["complete", "error", "error"]
    assert "IndexError" in records[1]["error"]
    assert "process died" in records[2]["error"]


def test_other_results_are_never_written_over(spec, alone):
    with pytest.raises(InputError, match="another experiment's results"):
        run_experiment(replace(spec, seed=5), alone)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("repeats", "repeets", 'unknown field "repeets"; did you mean "repeats"'),
        ("repeats = 10", "repeats = 0", "repeats"),
        ("repeats = 10", "repeats = ", "not valid TOML.*line 3"),
        ('"greedy"', '"gredy"', 'unknown algorithm "gredy"'),
        ('"greedy"', '"ace"', 'two algorithms are called "ace"'),
        ('"greedy"', '"lp-mcf"', "lp-mcf takes the objective cost"),
        ("alpha = 0.7", "alpha = 7", "algorithm short routes: .*must be below 1"),
        ("nodes = 20", "nodes = -1", r"\[topology\]: nodes must be at least"),
        ('"waxman"', '"waxmann"', 'did you mean "waxman"'),
        ("[25, 50, 100]", "[25, -50]", r"\[workload\]: lifetime must be above 0"),
        ("workload.lifetime", "worklaod.lifetime", 'did you mean "workload"'),
        ("[provisioning]\nlink_capacity = 100", "", "no node offers a function"),
        ("count = 100", "count = 0", "no requests"),
        ("repeats = 10", 'scenario = "x.json"', "one of scenario"),
        ("repeats = 10", "version = 2", "format version 2"),
    ],
)
def test_a_bad_spec_is_refused_before_anything_runs(old, new, message, tmp_path):
    (tmp_path / "s.toml").write_text(DOCUMENTED.replace(old, new))
    with pytest.raises(InputError, match=message):
        run_experiment(load_spec(tmp_path / "s.toml"), tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_work_that_points_share_is_done_once(spec):
    swept = replace(
        spec,
        reference="none",
        metrics=(),
        algorithm=(Contender("ace"), Contender("ol-compcl")),
        sweep=({"ol-compcl.alpha": (0, 0.5)},),
    )
    design = Design(swept)
    assert (len(design.rows), len(design.trials())) == (12, 9)


@pytest.mark.parametrize("name", reproduction_names())
def test_every_reproduction_is_a_sound_spec(name):
    design = Design(replace(reproduction_spec(name), repeats=1))
    design.try_out()
    assert len(charts_of(design.spec, [])) >= 2


def test_ace_stays_under_its_proven_ratio_where_greedy_does_not(tmp_path):
    spec = replace(
        reproduction_spec("ace-adversary"), metrics=("ratio",), sweep=({"generator.chain_length": (2, 16)},)
    )
    _, _, ace, greedy = run_experiment(spec, tmp_path, jobs=1).records
    assert ace["ratio"] < ace["proven_ratio"] < greedy["ratio"] == 16


def test_seconds_are_those_of_the_runs_own_summary(spec, monkeypatch):
    trial = Design(spec).rows[0].trial
    run = solve(build(trial.recipe), "greedy")
    run = replace(run, summary=replace(run.summary, seconds=12.5))
    monkeypatch.setattr("scfp_gui.experiments.trial.run_algorithm", lambda *_: run)
    assert perform(trial)["seconds"] == 12.5
