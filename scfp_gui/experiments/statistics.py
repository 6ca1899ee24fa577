"""Means, 95% intervals and paired differences."""

from collections.abc import Sequence
from statistics import fmean, stdev
from typing import NamedTuple, get_args

from scfp_gui.experiments.results import RELATIVE_METRICS, Record, count_loose
from scfp_gui.experiments.spec import Metric


class Estimate(NamedTuple):
    """The interval is Student's, and needs two values."""

    mean: float | None = None
    low: float | None = None
    high: float | None = None


def estimate(values: Sequence[float]) -> Estimate:
    if len(values) < 2:
        return Estimate(*map(float, values))
    from scipy.special import stdtrit

    mean = fmean(values)
    half = float(stdtrit(len(values) - 1, 0.975)) * stdev(values) / len(values) ** 0.5
    return Estimate(mean, mean - half, mean + half)


def summarise(records: Sequence[Record], swept: Sequence[str], baseline: str) -> list[Record]:
    """A record for each point, algorithm and metric. Differences are from `baseline`, repeat by repeat."""
    points: dict[str, dict[str, list[Record]]] = {}
    for record in records:
        point = repr([record[key] for key in ("sweep", *swept)])
        points.setdefault(point, {}).setdefault(record["algorithm"], []).append(record)
    summary = []
    for by_algorithm in points.values():
        for algorithm, runs in by_algorithm.items():
            for metric in get_args(Metric):
                values = _by_repeat(runs, metric)
                others = _by_repeat(by_algorithm.get(baseline, ()), metric)
                is_relative = metric in RELATIVE_METRICS
                loose = count_loose(runs) if is_relative else None
                if is_relative and not values and not loose:
                    continue
                paired = [value - others[repeat] for repeat, value in values.items() if repeat in others]
                difference = estimate(paired if algorithm != baseline else ())
                summary.append(
                    {key: runs[0][key] for key in ("sweep", *swept, "algorithm")}
                    | {
                        "metric": metric,
                        "n": len(values),
                        "failed": sum(run["status"] == "error" for run in runs),
                    }
                    | estimate(list(values.values()))._asdict()
                    | {"baseline": baseline, "difference": difference.mean}
                    | {"difference_low": difference.low, "difference_high": difference.high}
                    | {"reference_cut_short": loose}
                )
    return summary


def _by_repeat(runs: Sequence[Record], metric: str) -> dict[int, float]:
    return {run["repeat"]: run[metric] for run in runs if run[metric] is not None}
