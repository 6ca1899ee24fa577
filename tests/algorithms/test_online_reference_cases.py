from statistics import mean

import pytest

from scfp_gui import load, solve
from scfp_gui.algorithms import algorithm_classes
from tests.support.judge import expected_values, judge


@pytest.mark.parametrize("algorithm", [a for a in algorithm_classes() if a.online], ids=lambda a: a.name)
def test_the_judge_passes_every_run(algorithm, shared, tmp_path):
    paths = sorted(shared.glob("cases/*/*.scfp.json"))
    assert paths
    for path in paths:
        for objective in algorithm.objectives:
            run = solve(load(path), algorithm.name, objective)
            assert judge(shared, path, run, tmp_path)["accepted"] == run.summary.accepted


def test_ol_compcl_is_near_the_bound_on_shorter_routes(shared):
    bounds = {
        name: entry["lp"]["congestion"]
        for name, entry in expected_values(shared).items()
        if "/congestion" in name
    }
    ratio = {}
    hops = {}
    for algorithm in ("ol-compcl", "ol-comp", "ol-sptp"):
        runs = {name: solve(load(shared / "cases" / name), algorithm).summary for name in bounds}
        ratio[algorithm] = mean(runs[name].congestion / bounds[name] for name in bounds)
        hops[algorithm] = sum(summary.hops for summary in runs.values())
    assert ratio["ol-compcl"] <= 1.35
    assert ratio["ol-compcl"] < ratio["ol-sptp"]
    assert hops["ol-compcl"] < hops["ol-comp"]
