import pytest
from matplotlib.figure import Figure

from scfp_gui.experiments.charts import Chart
from scfp_gui.experiments.figures import write_figures
from scfp_gui.experiments.statistics import estimate


@pytest.mark.parametrize(("profits", "says_so"), [([3, 4, 8], True), ([3], False)])
def test_a_figure_with_bars_says_what_they_are(profits, says_so, tmp_path, monkeypatch):
    notes = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: notes.append(figure.get_supxlabel()))
    write_figures(
        [Chart(1, "profit", "", "", "Profit", ("",), {"ace": [estimate(profits)]}, [None])], tmp_path
    )
    assert ["95% confidence" in note for note in notes] == [says_so] * 2
