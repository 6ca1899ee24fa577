import pyqtgraph as pg

from scfp_gui.experiments.charts import Chart
from scfp_gui.experiments.statistics import Estimate
from scfp_gui.ui.experiments.plots import ChartGrid
from tests.ui.waiting import pause


def test_a_share_is_not_rescaled_as_rows_arrive(qtbot):
    qtbot.addWidget(grid := ChartGrid())
    grid.show()
    for found in (Estimate(), Estimate(0.6), Estimate(0.6, 0.59, 0.61), Estimate(0.6, 0.59, 0.61)):
        grid.show_charts([Chart(1, "acceptance", "", "", "Share", ("",), {"a": [found]}, [None])])
        pause(0.02)
        axis = grid.findChild(pg.PlotWidget).getAxis("left")
        assert axis.tickStrings([0.6], axis.autoSIPrefixScale * axis.scale, 0.1) == ["0.6"]
