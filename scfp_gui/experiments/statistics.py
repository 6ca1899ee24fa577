"""Means, 95% intervals and paired differences."""

from collections.abc import Sequence
from statistics import fmean, stdev
from typing import NamedTuple

from scfp_gui.analysis.services import service_of
from scfp_gui.experiments.results import Record, count_loose
from scfp_gui.experiments.spec import METRICS, RELATIVE_METRICS


class Estimate(NamedTuple):
    """The interval is Student's, and needs two values."""

    mean: float | None = None
    low: float | None = None
    high: float | None = None


def estimate(values: Sequence[float]) -> Estimate:
    """Return the mean, with its 95% interval by Student's t if there are two values or more."""
    if len(values) < 2:
        return Estimate(*map(float, values))
    from scipy.special import stdtrit

    mean = fmean(values)
    half = float(stdtrit(len(values) - 1, 0.975)) * stdev(values) / len(values) ** 0.5
    return Estimate(mean, mean - half, mean + half)


def summarise(records: Sequence[Record], swept: Sequence[str], baseline: str) -> list[Record]:
    """Make a record for each point, algorithm and metric.

    Differences are from `baseline`, repeat by repeat.
    """
    points: dict[str, dict[str, list[Record]]] = {}
    for record in records:
        point = repr([record[key] for key in ("sweep", *swept)])
        points.setdefault(point, {}).setdefault(record["algorithm"], []).append(record)
    summary = []
    for by_algorithm in points.values():
        for algorithm, runs in by_algorithm.items():
            where = {key: runs[0][key] for key in ("sweep", *swept, "algorithm")}
            baseline_runs = [] if algorithm == baseline else by_algorithm.get(baseline, [])
            for metric in [*filter(runs[0].__contains__, METRICS), *filter(service_of, runs[0])]:
                line = _statistics(metric, runs, baseline, baseline_runs)
                lacks_reference = metric in RELATIVE_METRICS and not (
                    line["n"] or line["reference_cut_short"]
                )
                if not lacks_reference:
                    summary.append(where | line)
    return summary


def _statistics(metric: str, runs: list[Record], baseline: str, baseline_runs: list[Record]) -> Record:
    values = _by_repeat(runs, metric)
    others = _by_repeat(baseline_runs, metric)
    difference = estimate([value - others[repeat] for repeat, value in values.items() if repeat in others])
    return {
        "metric": metric,
        "n": len(values),
        "failed": sum(run["status"] == "error" for run in runs),
        **estimate(list(values.values()))._asdict(),
        "baseline": baseline,
        "difference": difference.mean,
        "difference_low": difference.low,
        "difference_high": difference.high,
        "reference_cut_short": count_loose(runs) if metric in RELATIVE_METRICS else None,
    }


def _by_repeat(runs: Sequence[Record], metric: str) -> dict[int, float]:
    return {run["repeat"]: run[metric] for run in runs if run[metric] is not None}
