"""Setting a run against the best possible, in words that claim only what is proved."""

from dataclasses import dataclass, field
from math import ceil, floor
from typing import Literal, NamedTuple

from scfp_gui.algorithms.lp import relax
from scfp_gui.algorithms.lp.relaxation import gap_figure, gap_words
from scfp_gui.algorithms.precision import Precision
from scfp_gui.engine.control import Control, Progress
from scfp_gui.engine.tolerance import is_overload
from scfp_gui.model import Objective, Run, Scenario
from scfp_gui.model.amounts import amount_text, figure_text
from scfp_gui.model.wording import counted, percent

DEFAULT_BOUND_SECONDS = 20.0  # for an LP that the window starts unasked
BOUND_CUT_SHORT = "The bound was cut short, so it may be loose."

_CUT_SHORT = "was cut short"  # in a run's notes, which are all that its file says of how its bound ended
_TOLERANCE = 1e-6  # the share by which a run may pass a bound that an earlier release wrote
_ROUNDING = 1e-9  # of a tenth of a percent


@dataclass(frozen=True)
class Bound:
    """A bound on the best value.

    No plan does better than `value`. None means that no plan serves every request.

    An `optimum` is reached by some plan. A `loose` bound comes from work that was cut short.
    `precision` says which values a plan can have, if the scenario was at hand. `gap` is the most, as a
    share, by which solving the LP further could tighten it, if that is known.
    """

    value: float | None
    kind: Literal["optimum", "proved", "loose"] = "proved"
    precision: Precision | None = field(default=None, compare=False)
    gap: float | None = field(default=None, compare=False)

    def attainable(self, objective: Objective) -> float | None:
        """Return the best value that a plan could have: with whole profits, the bound rounded down."""
        if self.value is None or self.precision is None or self.kind == "optimum":
            return self.value
        return self.precision.attainable(self.value, objective)


@dataclass(frozen=True)
class Share:
    """How good a run is, in a few words, and the figures or the reason behind them.

    `fraction` is profit ÷ bound, or bound ÷ cost or congestion, if the run can be set against the bound.
    `is_loose` says that it might be higher had the bound not been cut short.
    """

    headline: str
    detail: str
    fraction: float | None = field(default=None, compare=False)
    is_loose: bool = field(default=False, compare=False)


class Ratio(NamedTuple):
    """A run's value and the best possible, the same way up for every objective.

    `lower` is at most `higher` unless the run passes the bound, as one that overloads can.
    """

    lower: float
    higher: float

    @classmethod
    def of(cls, objective: Objective, value: float, best: float) -> "Ratio":
        """Put the run's `value` below the `best` if it is a profit, and above it otherwise."""
        return cls(value, best) if objective == "profit" else cls(best, value)

    @property
    def share(self) -> float | None:
        """Profit ÷ best, or best ÷ cost or congestion. None if that would divide by 0."""
        return _divided(self.lower, self.higher)

    @property
    def times_worse(self) -> float | None:
        """The inverse of `share`, which papers call the competitive or approximation ratio."""
        return _divided(self.higher, self.lower)


def _divided(top: float, bottom: float) -> float | None:
    if top == bottom:  # even 0 of 0 is all that was possible
        return 1.0
    return top / bottom if bottom else None


def tenths_of_a_percent(share: float) -> int:
    """Round down a share that falls short of the best possible, so that it never reads 100%."""
    return min(floor(1000 * share + _ROUNDING), 999)


def find_bound(scenario: Scenario, objective: Objective, control: Control, seconds: float | None) -> Bound:
    """Return the LP's bound, or a loose one if it is stopped or takes over `seconds`."""
    control.limit_time(seconds)
    relaxation = relax(scenario, objective, control)
    is_final = relaxation.converged or relaxation.bound is None
    precision = Precision.of(scenario, objective)
    return Bound(relaxation.bound, "proved" if is_final else "loose", precision, relaxation.gap)


def own_bound(run: Run, scenario: Scenario | None = None) -> Bound | None:
    """Return what the run itself proved. With its `scenario`, the bound can be rounded."""
    if run.status == "infeasible":
        return Bound(None)
    if run.status != "optimal" and run.summary.bound is None:
        return None
    precision = None if scenario is None else Precision.of(scenario, run.objective)
    if run.status == "optimal":
        return Bound(_value(run), "optimum", precision)
    is_loose = run.status != "complete" or any(_CUT_SHORT in note for note in run.notes)
    return Bound(run.summary.bound, "loose" if is_loose else "proved", precision)


def tightest(objective: Objective, *bounds: Bound | None) -> Bound | None:
    """Return the best of several bounds on one problem. It is loose only if they all are."""
    known = [bound for bound in bounds if bound]
    precision = next((bound.precision for bound in known if bound.precision), None)
    for bound in known:
        if bound.kind == "optimum":
            return Bound(bound.value, "optimum", precision)
    values = [bound.value for bound in known if bound.value is not None]
    if len(values) < len(known):
        return Bound(None)
    if not values:
        return None
    best = min(values) if objective == "profit" else max(values)
    is_loose = all(bound.kind == "loose" for bound in known)
    gap = min((bound.gap for bound in known if bound.gap is not None), default=None)
    return Bound(best, "loose" if is_loose else "proved", precision, gap)


def why_incomparable(run: Run) -> str | None:
    """Say why the run is no solution of the problem that the bound is for, or return None."""
    unserved = len(run.decisions) - run.summary.accepted
    if run.objective != "profit" and unserved:
        return (
            f"It leaves {counted(unserved, 'request')} unserved, "
            f"and the bound on {run.objective} is for serving them all."
        )
    if run.objective != "congestion" and _overloads(run):
        return "It exceeds capacities, and the bound is for plans that keep them."
    return None


def compare(run: Run, bound: Bound | None, is_tightening: bool = False) -> Share | None:
    """Set a run against the tighter of `bound` and its own. Return None if it lacks a bound that it needs.

    `is_tightening` says that the LP is still being solved.
    """
    if run.summary.moved is not None and run.status != "infeasible":
        return _under_failures(run)
    objective = run.objective
    value = _value(run)
    bound = tightest(objective, own_bound(run), bound)
    if bound and bound.value is None and run.summary.accepted < len(run.decisions):
        return Share("Infeasible", "It is proved that no plan serves every request.")
    if reason := why_incomparable(run):
        return Share("Not comparable with the bound", reason)
    if bound is None:
        return None
    best = bound.attainable(objective)
    if best is None:
        return Share("Not comparable with the bound", "The LP finds no way to serve every request.")

    achieved = f"The whole run has {objective} {figure_text(value)}"
    ratio = Ratio.of(objective, value, best)
    if ratio.lower > ratio.higher * (1 + _TOLERANCE):
        return Share("Not comparable with the bound", f"{achieved}, past the bound of {figure_text(best)}.")
    precision = bound.precision or Precision()
    if run.status == "optimal" or precision.closes(ratio.higher - ratio.lower, ratio.higher):
        return Share("The best possible", f"{achieved}, and it is proved that no plan does better.", 1.0)

    is_exact = bound.kind == "optimum"
    is_loose = bound.kind == "loose"
    beyond = "above" if objective == "profit" else "below"
    limit = "the optimum is" if is_exact else f"no plan gets {beyond}"
    value_text, best_text = _told_apart(value, best)
    detail = f"The whole run has {objective} {value_text}; {limit} {best_text}."
    if is_loose:
        detail += f" {_looseness(bound.gap, is_tightening)}"
    fraction = min(ratio.share or 0.0, 1.0)
    return Share(_headline(objective, ratio, is_exact), detail, fraction, is_loose)


def _under_failures(run: Run) -> Share:
    summary = run.summary
    headline = f"Failures moved {summary.moved or 0:,} and dropped {counted(summary.dropped or 0, 'request')}"
    return Share(headline, "No bound holds under failures, so the run is not set against one.")


def _looseness(gap: float | None, is_tightening: bool) -> str:
    if is_tightening:
        # Short, since a second line would make the canvas jump.
        figure = gap_figure(gap)
        return f"Tightening: LP gap {figure}." if figure else "Tightening."
    within = gap_words(gap)
    return f"The bound was cut short, {within}." if within else BOUND_CUT_SHORT


def _headline(objective: Objective, ratio: Ratio, is_exact: bool) -> str:
    """Word the ratio, rounded away from the best possible so that "at least" and "at most" stay true."""
    if objective == "profit":
        tenths = tenths_of_a_percent(ratio.share or 0)
        words = f"{tenths / 10:g}% of the best possible"
        return words if is_exact else f"At least {words}"
    if ratio.lower <= 0:
        return "Above the best possible" if is_exact else "The bound is 0, so there is no ratio"
    tenths = max(ceil(1000 * (ratio.higher - ratio.lower) / ratio.lower - _ROUNDING), 1)
    words = f"{amount_text(tenths / 10, 10)}% above the lowest possible {objective}"
    return words if is_exact else f"At most {words}"


def _told_apart(first: float, second: float) -> tuple[str, str]:
    """Write two figures as usual, or with all their digits if they would look the same."""
    if figure_text(first) == figure_text(second):
        return amount_text(first, 15), amount_text(second, 15)
    return figure_text(first), figure_text(second)


def warnings_of(run: Run) -> list[str]:
    """Return the algorithm's notes, and any overload."""
    congestion = run.summary.congestion
    digits = 4 if congestion > 1.001 else 13
    overload = f"Overloaded: the fullest resource carries {amount_text(congestion, digits)} × its capacity."
    return [*run.notes, overload] if _overloads(run) else list(run.notes)


def standing(progress: Progress) -> str:
    """Word the best value, the bound and the gap, as far as they are known.

    The gap is a share of the larger.
    """
    best = progress.best
    bound = progress.bound
    figures = {"best": best, "bound": bound}
    parts = [f"{name} {figure_text(value)}" for name, value in figures.items() if value is not None]
    if best is not None and bound is not None:
        gap = abs(best - bound) / (max(abs(best), abs(bound)) or 1)
        parts.append(f"gap {percent(gap, 2)}")
    if within := gap_words(progress.bound_gap):
        parts.append(within)
    return ", ".join(parts)


def _value(run: Run) -> float:
    value: float = getattr(run.summary, run.objective)
    return value


def _overloads(run: Run) -> bool:
    return is_overload(run.summary.congestion)
