"""Several runs of one scenario: their figures side by side, and the requests on which two differ."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from scfp_gui.algorithms import Settings, find_algorithm
from scfp_gui.algorithms.precision import NOISE
from scfp_gui.analysis.measure import Measure, Shown
from scfp_gui.analysis.measures import in_use, recorded_figures, shown_in, with_formulas
from scfp_gui.analysis.share import Bound, Share, compare, own_bound, tightest, why_incomparable
from scfp_gui.analysis.timeline import Timeline
from scfp_gui.engine.arrays import Ints
from scfp_gui.model import Decision, Run, Scenario

COLUMNS = shown_in(Shown.COMPARE)
FIGURES = tuple(measure.name for measure in COLUMNS)


@dataclass(frozen=True)
class Row:
    """One run's measures.

    `figures` lacks those that are unknown. `best` names those in which no rival does better.

    `share_of_bound` is profit ÷ bound, or bound ÷ cost or congestion, so that 1 is the best possible.
    """

    run: Run
    figures: dict[str, float]
    best: frozenset[str]
    verdict: str
    detail: str


def run_labels(entries: Sequence[Settings]) -> list[str]:
    """Name the runs.

    Each has its title and the options that are not the default, numbered where two are still alike.
    """
    labels = []
    seen = Counter[str]()
    for settings in entries:
        kind = find_algorithm(settings.algorithm)
        usual = {**kind.Parameters.parse({}).as_dict(), "seed": 0, "time_limit": None}
        given = {**settings.parameters, "seed": settings.seed, "time_limit": settings.time_limit}
        changes = ", ".join(
            f"{name.replace('_', ' ')} {str(value).removesuffix('.0')}"
            for name, value in given.items()
            if value != usual[name]
        )
        label = f"{kind.title} ({changes})" if changes else kind.title
        seen[label] += 1
        labels.append(label if seen[label] == 1 else f"{label} #{seen[label]}")
    return labels


def tabulate(runs: Sequence[Run], bound: Bound | None, scenario: Scenario | None = None) -> list[Row]:
    """Make a row for each run of one objective, set against the tightest of `bound` and the runs' own."""
    if not runs:
        return []
    bound = tightest(runs[0].objective, bound, *(own_bound(run, scenario) for run in runs))
    shares = [compare(run, bound) or Share("", "") for run in runs]
    figures = [_figures(run, scenario, share) for run, share in zip(runs, shares, strict=True)]
    winners = {measure.name: _winners(measure, runs, figures) for measure in COLUMNS}
    rows = []
    for index, (run, share) in enumerate(zip(runs, shares, strict=True)):
        best = frozenset(name for name in FIGURES if index in winners[name])
        verdict = f"{share.headline} (the bound was cut short)" if share.is_loose else share.headline
        rows.append(Row(run, figures[index], best, verdict, share.detail))
    return rows


def sheet(labels: Sequence[str], rows: Sequence[Row]) -> Iterator[list[object]]:
    """Yield the table for a spreadsheet: headings, then unrounded figures."""
    names = [measure.name for measure in in_use(COLUMNS, (row.figures for row in rows))]
    yield ["run", "algorithm", "objective", "status", "requests", "accepted", *names, "verdict"]
    for label, row in zip(labels, rows, strict=True):
        run = row.run
        facts = [label, run.algorithm, run.objective, run.status, len(run.decisions), run.summary.accepted]
        yield [*facts, *(row.figures.get(name, "") for name in names), row.verdict]


def differences(first: Timeline, second: Timeline, placement: bool = False) -> Ints:
    """Return the cursors, in order, that show the arrival of a request that only one of two runs accepts.

    With `placement`, also of one that both accept, on other hosts or routes. Both must have decided it.
    """
    points = min(first.ready, second.ready) + 1
    accepts = np.diff(first.accepted[:points]) > 0
    also_accepts = np.diff(second.accepted[:points]) > 0
    differs = accepts != also_accepts
    if placement:
        events = np.flatnonzero(accepts & also_accepts)
        differs[events] = [
            _placement(first.decisions[request]) != _placement(second.decisions[request])
            for request in first.schedule.request[events].tolist()
        ]
    return np.flatnonzero(differs) + 1


def next_difference(cursors: Ints, cursor: int, direction: int) -> int | None:
    """Return the nearest of `cursors` after (1) or before (−1) `cursor`."""
    if direction > 0:
        later = cursors[cursors > cursor]
        return int(later[0]) if len(later) else None
    earlier = cursors[cursors < cursor]
    return int(earlier[-1]) if len(earlier) else None


def _placement(decision: Decision | None) -> object:
    assert decision is not None
    return decision.hosts, {(route.source, route.target, route.links) for route in decision.routes or ()}


def _figures(run: Run, scenario: Scenario | None, share: Share) -> dict[str, float]:
    figures = with_formulas(recorded_figures(run, scenario))
    figures["share_of_bound"] = share.fraction
    return {name: figures[name] for name in FIGURES if figures.get(name) is not None}


def _winners(measure: Measure, runs: Sequence[Run], figures: Sequence[dict[str, float]]) -> set[int]:
    """Return the runs that are best by a measure, or none if all tie.

    Nobody wins by stopping early, by overloading, or by being cheap through serving less.
    """
    name = measure.name
    rivals = [index for index, run in enumerate(runs) if run.status != "cancelled" and name in figures[index]]
    if measure.rivals != "all":
        rivals = [index for index in rivals if not why_incomparable(runs[index])]
    if measure.rivals == "fullest":
        most = max((runs[index].summary.accepted for index in rivals), default=0)
        rivals = [index for index in rivals if runs[index].summary.accepted == most]
    if measure.best is None or len(rivals) < 2:
        return set()
    values = {index: figures[index][name] for index in rivals}
    best = max(values.values()) if measure.best == "highest" else min(values.values())
    winners = {index for index, value in values.items() if abs(value - best) <= NOISE * best}
    return winners if len(winners) < len(rivals) else set()
