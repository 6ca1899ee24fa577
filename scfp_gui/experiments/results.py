"""From trials' figures to the records of results.csv."""

from collections.abc import Iterable, Mapping
from typing import Any

from scfp_gui.analysis.measures import MEASURES, with_formulas
from scfp_gui.analysis.services import service_of
from scfp_gui.analysis.share import Ratio
from scfp_gui.experiments.design import Design, Row
from scfp_gui.experiments.spec import METRICS
from scfp_gui.experiments.trial import Figures
from scfp_gui.model import Objective
from scfp_gui.model.wording import counted

Record = dict[str, Any]

# Scripts may read these by position, so the columns of later measures come after them all.
_FIRST_COLUMNS = (
    *("repeat", "seed", "algorithm", "status", "requests", "accepted", "acceptance"),
    *("profit", "cost", "congestion", "overloaded", "hops", "mean_hops"),
    *("reference", "reference_status", "ratio", "share", "proven_ratio", "seconds", "error"),
)
_COLUMNS = (*_FIRST_COLUMNS, *(metric for metric in METRICS if metric not in _FIRST_COLUMNS))


def records_of(design: Design, known: Mapping[str, Figures]) -> list[Record]:
    """Return the rows whose trials are all done, in the design's order. `row` counts from 1."""
    columns = _columns_for(known.values())
    return [
        {"row": number, "sweep": row.sweep}
        | {key: row.point.get(key) for key in design.swept}
        | _record(row, known, design.spec.objective, columns)
        for number, row in enumerate(design.rows, 1)
        if row.trial.key in known and (row.reference is None or row.reference.key in known)
    ]


def is_loose(record: Record) -> bool:
    """Return whether the run's reference was cut short, and so is only a loose bound."""
    return bool(record["reference_status"] == "time-limit")


def count_loose(records: Iterable[Record]) -> int:
    """Count the runs whose reference was cut short."""
    return sum(map(is_loose, records))


def looseness_remark(runs: int) -> str:
    """Return the words that go with any ratio or share of that many such runs."""
    return f"The bound was cut short for {counted(runs, 'run')}, so it may be loose"


def _columns_for(figures: Iterable[Figures]) -> list[str]:
    """List the usual columns, and those of the occasional measures and the services that some run has."""
    had = {
        name: True
        for each in figures
        for name, value in each.items()
        if value is not None or service_of(name)
    }
    usual = [column for column in _COLUMNS if column in had or not _is_occasional(column)]
    return [*usual, *sorted(filter(service_of, had))]


def _is_occasional(column: str) -> bool:
    return column in MEASURES and MEASURES[column].is_occasional


def _record(row: Row, known: Mapping[str, Figures], objective: Objective, columns: list[str]) -> Record:
    figures = with_formulas(known[row.trial.key])
    reference = known[row.reference.key] if row.reference else {}
    figures["repeat"] = row.repeat
    figures["seed"] = row.trial.settings.seed
    figures["algorithm"] = row.contender.title
    # An `exact` that ran out of time still has a bound, and `reference_status` says so.
    figures["reference"] = reference.get("bound")
    figures["reference_status"] = reference.get("status")
    if reference.get("error") and not figures.get("error"):
        figures["error"] = f"the reference failed: {reference['error']}"
    if ratio := _ratio(figures, reference, objective):
        figures["ratio"] = ratio.times_worse
        figures["share"] = ratio.share
    return {column: figures.get(column) for column in columns}


def _ratio(figures: Figures, reference: Figures, objective: Objective) -> Ratio | None:
    # The journals of release 0.2.0 have only the bound.
    best = reference.get("attainable", reference.get("bound"))
    if best is None or figures["status"] == "error":
        return None
    if figures.get("moved") is not None:  # No bound holds under failures.
        return None
    if objective != "profit" and figures["accepted"] < figures["requests"]:
        return None
    return Ratio.of(objective, figures[objective], best)
