"""What to plot from an experiment's records, for the figures and for the window alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

from scfp_gui.experiments.results import RELATIVE_METRICS, Record, count_loose
from scfp_gui.experiments.spec import Metric, Spec, linked_names
from scfp_gui.experiments.statistics import Estimate, estimate

_AXIS_TITLES = {
    "accepted": "Requests accepted",
    "acceptance": "Share of requests accepted",
    "overloaded": "Share of runs that overload",
    "mean_hops": "Hops a request",
}


@dataclass(frozen=True)
class Chart:
    """`series` has an estimate for each of `ticks`, by algorithm. `proven` is a paper's bound, if any.

    With nothing swept, `x_title` is empty and there is one tick. `panel` names the other swept values.
    `loose_runs` counts the runs that are divided by a reference that was cut short.
    """

    sweep: int
    metric: Metric
    panel: str
    x_title: str
    y_title: str
    ticks: tuple[Any, ...]
    series: dict[str, list[Estimate]]
    proven: list[float | None]
    loose_runs: int = 0

    @property
    def is_numeric(self) -> bool:
        return all(isinstance(tick, int | float) and not isinstance(tick, bool) for tick in self.ticks)

    @property
    def is_share(self) -> bool:
        """Whether every run's value is from 0 to 1."""
        return self.metric in ("acceptance", "overloaded")


def charts_of(spec: Spec, records: Sequence[Record]) -> list[Chart]:
    """A sweep's first name is its x axis; each combination of the others gets a panel."""
    charts = []
    for number, sweep in enumerate(spec.sweep or ({},), 1):
        across, *others = list(sweep) or [""]
        ticks = tuple(sweep.get(across, ("",)))
        for metric, fixed in product(spec.plotted_metrics(), product(*(sweep[key] for key in others))):
            panel = dict(zip(others, fixed, strict=True))
            here = [r for r in records if r["sweep"] == number and all(r[k] == v for k, v in panel.items())]
            by_tick = [[record for record in here if record.get(across, "") == tick] for tick in ticks]
            series = {
                contender.title: [
                    estimate(
                        [
                            r[metric]
                            for r in runs
                            if r["algorithm"] == contender.title and r[metric] is not None
                        ]
                    )
                    for runs in by_tick
                ]
                for contender in spec.algorithm
            }
            proven = [
                max(filter(None, (r["proven_ratio"] for r in runs if metric == "ratio")), default=None)
                for runs in by_tick
            ]
            title = ", ".join(f"{_short(key)} = {value}" for key, value in panel.items())
            x_title = _short(across)
            y_title = _axis_title(spec, metric, here)
            loose_runs = count_loose(here) if metric in RELATIVE_METRICS else 0
            charts.append(Chart(number, metric, title, x_title, y_title, ticks, series, proven, loose_runs))
    return charts


def _axis_title(spec: Spec, metric: Metric, records: Sequence[Record]) -> str:
    if metric not in RELATIVE_METRICS:
        return _AXIS_TITLES.get(metric, metric.capitalize())
    reference = _reference_name(spec, records)
    value_first = (metric == "share") == (spec.objective == "profit")
    words = f"{spec.objective} ÷ {reference}" if value_first else f"{reference} ÷ {spec.objective}"
    return words[0].upper() + words[1:]


def _reference_name(spec: Spec, records: Sequence[Record]) -> str:
    if spec.reference == "bound":
        return "LP bound"
    # An `exact` that ends without a proof, for lack of time or otherwise, gives only a bound.
    statuses = {record["reference_status"] for record in records if record["reference"] is not None}
    return "optimum" if statuses <= {"optimal"} else "bound on the optimum"


def _short(key: str) -> str:
    names = [name.rpartition(".")[2].replace("_", " ") for name in linked_names(key)]
    return " and ".join("requests" if name == "count" else name for name in names)
