"""A reference that the time limit cut short says so wherever a ratio to it appears."""

import csv

import pytest
from matplotlib.figure import Figure

from scfp_gui.cli import main
from scfp_gui.experiments import load_spec, run_experiment
from scfp_gui.experiments.charts import charts_of
from scfp_gui.model import replace


def table(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("reference", ["bound", "optimum"])
@pytest.mark.parametrize(("seconds", "is_loose"), [(1e-9, True), (600, False)])
@pytest.mark.thorough
def test_tables_and_figures_say_so(reference, seconds, is_loose, write_spec, tmp_path, monkeypatch, capsys):
    remarks = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: remarks.append(figure.get_supxlabel()))
    path = write_spec(repeats=2, more=f'reference = "{reference}"\ntime_limit = {seconds}')
    replace(load_spec(path), metrics=("profit", "share")).save(path)
    with pytest.raises(SystemExit, match="0"):
        main(["experiment", str(path), "-o", str(tmp_path / "out"), "--jobs", "1"])

    statuses = [row["reference_status"] for row in table(tmp_path / "out" / "results.csv")]
    assert [status == "time-limit" for status in statuses] == [is_loose] * 2
    counts = {row["metric"]: row["reference_cut_short"] for row in table(tmp_path / "out" / "summary.csv")}
    assert counts["ratio"] == counts["share"] == ("2" if is_loose else "0")
    assert counts["profit"] == ""
    assert ["cut short for 2 runs" in remark for remark in remarks] == [False, False, is_loose, is_loose]
    printed = capsys.readouterr().out
    assert printed.splitlines()[1].endswith("*") == is_loose
    assert ("* The bound was cut short for 2 runs" in printed) == is_loose


def test_an_axis_says_optimum_only_if_each_was_proved(write_spec, tmp_path):
    spec = replace(load_spec(write_spec(repeats=2)), reference="optimum", metrics=("share",))
    first, second = run_experiment(spec, tmp_path / "out", jobs=1).records
    titles = {
        status: charts_of(spec, [first, second | {"reference_status": status}])[0].y_title
        for status in ("optimal", "time-limit", "complete")
    }
    assert titles == {
        "optimal": "Profit ÷ optimum",
        "time-limit": "Profit ÷ bound on the optimum",
        "complete": "Profit ÷ bound on the optimum",
    }
