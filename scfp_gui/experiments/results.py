"""From trials' figures to the records of results.csv."""

from collections.abc import Iterable, Mapping
from typing import Any

from scfp_gui.engine.tolerance import is_overload
from scfp_gui.experiments.design import Design, Row
from scfp_gui.experiments.trial import Figures
from scfp_gui.model import Objective
from scfp_gui.model.wording import counted

Record = dict[str, Any]

RELATIVE_METRICS = ("ratio", "share")  # those that are measured against the reference


def records_of(design: Design, known: Mapping[str, Figures]) -> list[Record]:
    """In the design's order, of the rows whose trials are all done. `row` counts from 1."""
    return [
        {"row": number, "sweep": row.sweep}
        | {key: row.point.get(key) for key in design.swept}
        | _record(row, known, design.spec.objective)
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


def _record(row: Row, known: Mapping[str, Figures], objective: Objective) -> Record:
    figures = known[row.trial.key]
    against = known[row.reference.key] if row.reference else {}
    # An `exact` that ran out of time still has a bound, and `reference_status` says so.
    reference = against.get("bound")
    record: Record = {
        "repeat": row.repeat,
        "seed": row.trial.settings.seed,
        "algorithm": row.contender.title,
        "status": figures["status"],
        **{name: figures.get(name) for name in ("requests", "accepted")},
        "acceptance": None,
        **{name: figures.get(name) for name in ("profit", "cost", "congestion")},
        "overloaded": None,
        "hops": figures.get("hops"),
        "mean_hops": None,
        "reference": reference,
        "reference_status": against.get("status"),
        "ratio": None,
        "share": None,
        "proven_ratio": figures.get("proven_ratio"),
        "seconds": figures.get("seconds"),
        "error": figures.get("error")
        or (against.get("error") and f"the reference failed: {against['error']}"),
    }
    if figures["status"] == "error":
        return record
    accepted = figures["accepted"]
    value = figures[objective]
    record["acceptance"] = _divided(accepted, figures["requests"])
    record["mean_hops"] = _divided(figures["hops"], accepted)
    record["overloaded"] = int(is_overload(figures["congestion"]))
    best = against.get("attainable", reference)  # the journals of release 0.2.0 have only the bound
    if best is not None and (objective == "profit" or accepted == figures["requests"]):
        larger, smaller = (best, value) if objective == "profit" else (value, best)
        record["ratio"], record["share"] = (
            (1.0, 1.0) if larger == smaller else (_divided(larger, smaller), _divided(smaller, larger))
        )
    return record


def _divided(a: float, b: float) -> float | None:
    return a / b if b else None
