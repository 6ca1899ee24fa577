"""What to plot from an experiment's records, for the figures and for the window alike."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from scfp_gui.analysis.measures import MEASURES
from scfp_gui.analysis.services import service_column, service_of
from scfp_gui.experiments.results import Record, count_loose
from scfp_gui.experiments.spec import RELATIVE_METRICS, Metric, Spec, Values, linked_names
from scfp_gui.experiments.statistics import Estimate, estimate

_BY_SERVICE = "acceptance"


@dataclass(frozen=True)
class Chart:
    """One panel of a figure.

    `series` has an estimate for each of `ticks`, by algorithm. `proven` is a paper's bound, if any.

    With nothing swept, `x_title` is empty and there is one tick. `panel` names the other swept values.
    `loose_runs` counts the runs that are divided by a reference that was cut short. With nothing swept,
    `samples` has each run's value, by algorithm. A chart that `is_distribution` shows those.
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
    samples: dict[str, list[float]] = field(default_factory=dict)
    is_distribution: bool = False

    @property
    def is_numeric(self) -> bool:
        """Whether the x axis has numbers, and not categories."""
        return all(isinstance(tick, int | float) and not isinstance(tick, bool) for tick in self.ticks)

    @property
    def is_share(self) -> bool:
        """Whether every run's value is from 0 to 1."""
        return MEASURES[self.metric].is_share


def charts_of(spec: Spec, records: Sequence[Record]) -> list[Chart]:
    """Return the charts.

    A sweep's first name is the x axis, and each combination of the others gets a panel. The share accepted
    gets one for each service too.
    """
    charts = []
    services = dict.fromkeys(filter(None, map(service_of, records[0] if records else ())))
    for number, sweep in enumerate(spec.sweep or ({},), 1):
        _, *others = list(sweep) or [""]
        panels = [dict(zip(others, fixed, strict=True)) for fixed in product(*(sweep[key] for key in others))]
        for metric, panel in product(spec.plotted_metrics(), panels):
            here = [record for record in records if record["sweep"] == number and _is_in(panel, record)]
            charts.append(_chart(spec, number, metric, panel, here))
            for service in services if metric == _BY_SERVICE else ():
                own = [record | {metric: record[service_column(metric, service)]} for record in here]
                charts.append(_chart(spec, number, metric, panel | {"service": service}, own))
    return charts


def _is_in(panel: Values, record: Record) -> bool:
    return all(record[key] == value for key, value in panel.items())


def _chart(spec: Spec, number: int, metric: Metric, panel: Values, records: list[Record]) -> Chart:
    sweep = spec.sweep[number - 1] if spec.sweep else {}
    across = next(iter(sweep), "")
    ticks = tuple(sweep.get(across, ("",)))
    by_tick = [[record for record in records if record.get(across, "") == tick] for tick in ticks]
    titles = [contender.title for contender in spec.algorithm]
    return Chart(
        sweep=number,
        metric=metric,
        panel=", ".join(f"{_short(key)} = {value}" for key, value in panel.items()),
        x_title=_short(across),
        y_title=_axis_title(spec, metric, records),
        ticks=ticks,
        series={title: [estimate(_values_of(title, metric, runs)) for runs in by_tick] for title in titles},
        proven=[_proven_ratio(runs) if metric in ("ratio", "worst_ratio") else None for runs in by_tick],
        loose_runs=count_loose(records) if metric in RELATIVE_METRICS else 0,
        samples={} if across else {title: _values_of(title, metric, records) for title in titles},
    )


def _values_of(algorithm: str, metric: Metric, runs: list[Record]) -> list[float]:
    values = [run.get(metric) for run in runs if run["algorithm"] == algorithm]
    return [value for value in values if value is not None]


def _proven_ratio(runs: list[Record]) -> float | None:
    ratios: list[float] = [run["proven_ratio"] for run in runs if run["proven_ratio"]]
    return max(ratios, default=None)


def _axis_title(spec: Spec, metric: Metric, records: Sequence[Record]) -> str:
    if metric not in RELATIVE_METRICS:
        return MEASURES[metric].axis_title or MEASURES[metric].title
    reference = _reference_name(spec, records)
    lower, higher = (spec.objective, reference) if spec.objective == "profit" else (reference, spec.objective)
    words = f"{lower} ÷ {higher}" if metric == "share" else f"{higher} ÷ {lower}"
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
