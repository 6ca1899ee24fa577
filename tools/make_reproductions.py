"""Draws the plots of docs/reproductions.md: `python tools/make_reproductions.py FOLDER`.

Each reproduction has a folder in FOLDER. Whatever runs those lack are made first.
"""

import sys
from dataclasses import replace
from pathlib import Path

from scfp_gui.experiments import reproduction_spec, run_experiment
from scfp_gui.experiments.charts import Chart, charts_of
from scfp_gui.experiments.figures import write_panels

IMAGES = Path(__file__).parents[1] / "docs" / "images"
DPI = 110
SPARSE = "links = 65"

# By picture, its panels: the reproduction, the sweep, the metric, the swept values, and a title.
PANELS = {
    "paper-waxman": [
        ("congestion-waxman", 1, "ratio", SPARSE, "Figure 4"),
        ("congestion-waxman", 1, "mean_hops", SPARSE, "Figure 5"),
        ("congestion-waxman", 1, "max_hops", SPARSE, "Figure 5"),
        ("congestion-waxman", 2, "ratio", f"{SPARSE}, requests = 100", "Figure 6"),
        ("congestion-waxman", 2, "mean_hops", f"{SPARSE}, requests = 100", "Figure 7"),
        ("congestion-waxman", 2, "ratio", f"{SPARSE}, requests = 200", "Figure 8"),
        ("congestion-waxman", 2, "mean_hops", f"{SPARSE}, requests = 200", "Figure 9"),
        ("congestion-waxman", 2, "seconds", f"{SPARSE}, requests = 200", "Figure 10"),
        ("congestion-waxman", 3, "mean_hops", f"{SPARSE}, requests = 150", "Figure 11"),
    ],
    "paper-fat-tree": [
        ("congestion-fat-tree", 1, "congestion", "", "Figure 12"),
        ("congestion-fat-tree", 1, "mean_hops", "", "Figure 13"),
        ("congestion-fat-tree", 1, "max_hops", "", "Figure 13"),
        ("congestion-fat-tree", 2, "congestion", "", "Figure 14"),
        ("congestion-fat-tree", 2, "mean_hops", "", "Figure 15"),
        ("congestion-fat-tree", 2, "max_hops", "", "Figure 15"),
        ("congestion-fat-tree", 3, "mean_hops", "max length = 6", "Figure 16"),
        ("congestion-fat-tree", 2, "seconds", "", "Figure 17"),
        ("congestion-scaling", 1, "seconds", "", "Figure 18"),
    ],
    "paper-placement": [
        ("placement-cost", 1, "lp_configurations", "", "Figure 6"),
        ("placement-cost", 1, "lp_least_weight", "", "Figure 7"),
        ("placement-cost", 1, "lp_disjoint", "", "Figure 8"),
        ("placement-cost", 1, "ratio", "", "Figures 9 and 10"),
        ("placement-cost", 1, "congestion", "", "Figure 10"),
        ("placement-links", 1, "ratio", "", "Figure 11"),
    ],
    "paper-ace": [
        ("ace-adversary", 1, "worst_ratio", "", "Theorems 1 and 2"),
        ("ace-adversary", 2, "ratio", "chain length = 16", "Stopping early, with ℓ = 16"),
    ],
    "paper-rounding": [
        ("rounding-capacity", 1, "share", "shape = chain", "Chains"),
        ("rounding-capacity", 1, "congestion", "shape = chain", "Chains"),
    ],
    "paper-virne": [
        ("virne", 1, "acceptance", "", ""),
        ("virne", 1, "revenue_to_cost", "", ""),
    ],
}


def charts_in(folder: Path, name: str) -> dict[tuple[int, str, str], Chart]:
    spec = reproduction_spec(name)
    records = run_experiment(spec, folder / name).records
    return {(chart.sweep, chart.metric, chart.panel): chart for chart in charts_of(spec, records)}


def main(folder: Path) -> None:
    names = {name for panels in PANELS.values() for name, *_ in panels}
    charts = {name: charts_in(folder, name) for name in sorted(names)}
    figures: dict[str, list[Chart]] = {picture: [] for picture in PANELS}
    for picture, panels in PANELS.items():
        for name, sweep, metric, values, title in panels:
            chart = charts[name][sweep, metric, values]
            figures[picture].append(replace(chart, panel=title, is_distribution=bool(chart.samples)))
    write_panels(figures, IMAGES, ["png"], DPI)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
