import pyqtgraph as pg
import pytest
from PySide6.QtWidgets import QLabel

from scfp_gui.experiments.charts import Chart
from scfp_gui.experiments.statistics import Estimate
from scfp_gui.ui.features.experiments.plots import ChartGrid
from tests.ui.waiting import pause


def test_a_share_is_not_rescaled_as_rows_arrive(qtbot):
    qtbot.addWidget(grid := ChartGrid())
    grid.show()
    for found in (Estimate(), Estimate(0.6), Estimate(0.6, 0.59, 0.61), Estimate(0.6, 0.59, 0.61)):
        grid.show_charts([Chart(1, "acceptance", "", "", "Share", ("",), {"a": [found]}, [None])])
        pause(0.02)
        axis = grid.findChild(pg.PlotWidget).getAxis("left")
        assert axis.tickStrings([0.6], axis.autoSIPrefixScale * axis.scale, 0.1) == ["0.6"]


@pytest.mark.parametrize("loose_runs", [0, 3])
def test_the_legend_says_when_the_bound_was_cut_short(loose_runs, qtbot):
    qtbot.addWidget(grid := ChartGrid())
    grid.show_charts([Chart(1, "ratio", "", "", "Ratio", ("",), {"a": [Estimate(2)]}, [None], loose_runs)])
    legend = grid.findChild(QLabel, "experiment_legend").text()
    assert ("cut short for 3 runs" in legend) == bool(loose_runs)
