import shutil
from types import SimpleNamespace

import pytest

from scfp_gui.bundled import resource_path
from scfp_gui.cli import main


@pytest.fixture
def scfp(tmp_path, monkeypatch, capsys):
    """Runs a command line in a folder that holds the example as `s.json` and a small network as `n.gml`."""
    monkeypatch.chdir(tmp_path)
    shutil.copy(resource_path("examples", "first-steps.scfp.json"), "s.json")
    edges = "edge [ source 0 target 1 bw 5 ] edge [ source 1 target 1 ]"
    (tmp_path / "n.gml").write_text(
        f'graph [ node [ id 0 ] node [ id 1 label "[/red]&#155;\x1b[2J" ] {edges} ]'
    )

    def run(line):
        with pytest.raises(SystemExit) as ended:
            main(line.split())
        out, err = capsys.readouterr()
        return SimpleNamespace(status=ended.value.code, out=out, err=err)

    return run
