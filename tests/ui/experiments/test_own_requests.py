"""A sweep over the open scenario's own requests, with no parameter swept."""

from PySide6.QtWidgets import QWidget


def test_the_page_warns_until_the_repeats_differ(researcher):
    find = researcher.user.find
    find("experiment_workload").setChecked(False)
    assert "same instance, so" in find("experiment_instances_hint").text()
    find("experiment_shuffle").setChecked(True)
    assert "same instance, so" not in find("experiment_instances_hint").text()
    spec = researcher.view.editor.spec()
    assert (spec.workload, spec.shuffle) == (None, {})


def test_plots_name_the_algorithms_and_keep_a_share_below_one(researcher):
    researcher.user.find("experiment_workload").setChecked(False)
    researcher.add("ace")
    researcher.run()
    plots = {plot.accessibleName(): plot for plot in researcher.view.findChildren(QWidget, "experiment_plot")}
    share = plots["Share of requests accepted"]
    assert [name for _, name in share.getAxis("bottom")._tickLevels[0]] == ["greedy", "ace"]
    assert share.getViewBox().state["limits"]["yLimits"] == [-0.02, 1.02]
