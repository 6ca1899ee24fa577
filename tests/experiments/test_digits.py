"""A metric that is nearly 1 is not shown as 1."""

import pytest
from matplotlib.figure import Figure

from scfp_gui.cli import main
from scfp_gui.experiments.charts import Chart
from scfp_gui.experiments.figures import write_figures
from scfp_gui.experiments.statistics import Estimate


@pytest.mark.parametrize(
    ("mean", "text"),
    [
        (379 / 380, "0.9974"),
        (0.99997, "0.99997"),
        (1.0002, "1.0002"),
        (1 - 1e-8, "0.99999999"),
        (1 - 1e-15, "1"),
    ],
)
@pytest.mark.thorough
def test_the_printed_table_rounds_only_noise_to_one(mean, text, write_spec, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("scfp_gui.experiments.statistics.estimate", lambda values: Estimate(mean))
    with pytest.raises(SystemExit, match="0"):
        main(["experiment", str(write_spec()), "-o", str(tmp_path / "out"), "--jobs", "1"])
    assert capsys.readouterr().out.split()[-1] == text


def test_an_axis_near_one_shows_whole_values(tmp_path, monkeypatch):
    figures = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: figures.append(figure))
    line = [Estimate(0.99997), Estimate(0.99999)]
    write_figures([Chart(1, "share", "", "load", "Share", (1, 2), {"ace": line}, [None, None])], tmp_path)
    labels = figures[0].axes[0].get_yticklabels()
    values = [float(label.get_text()) for label in labels]
    assert values == pytest.approx([label.get_position()[1] for label in labels])
