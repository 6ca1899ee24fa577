import csv
from pathlib import Path

from scfp_gui.algorithms.plugins import unload_plugin
from scfp_gui.experiments import reproduction_spec
from scfp_gui.model import replace
from tests.docs.manual import DOCS, samples


def test_the_manuals_plug_in_joins_a_benchmark_whose_baselines_are_not_run_again(scfp, monkeypatch):
    small = replace(
        reproduction_spec("virne"), generator={"kind": "virne", "network": "geant", "count": 8}, sweep=()
    )
    monkeypatch.setattr("scfp_gui.experiments.reproduction_spec", lambda name: small)
    monkeypatch.setattr("scfp_gui.experiments.sweep.write_figures", lambda *_: ())
    Path("spread.py").write_text(samples(DOCS / "researcher.md", "python")[0])

    def seconds_after(options):
        result = scfp(f"reproduce virne -o out --jobs 1 --repeats 2 {options}")
        assert result.status == 0, result.err
        with Path("out/results.csv").open(encoding="utf-8-sig") as file:
            return result.out, {
                (row["algorithm"], row["repeat"]): row["seconds"] for row in csv.DictReader(file)
            }

    _, before = seconds_after("")
    try:
        table, after = seconds_after("--plugin spread.py")
    finally:
        unload_plugin(str(Path("spread.py").resolve()))
    assert after.items() > before.items()
    assert ("spread", "2") in after
    assert "acceptance less spread's" in table
    assert "--plugin" in scfp("replay out 1 -o row.scfp.json").err
