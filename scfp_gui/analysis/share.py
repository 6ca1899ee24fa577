"""Setting a run against the best possible, in words that claim only what is proved."""

from dataclasses import dataclass
from math import ceil, floor, isclose
from typing import Literal

from scfp_gui.algorithms.lp import relax
from scfp_gui.engine.control import Control, Progress
from scfp_gui.engine.search import warm_up
from scfp_gui.formats.wording import counted
from scfp_gui.model import Objective, Run, Scenario

_TOLERANCE = 1e-6  # relative; solvers prove nothing finer


@dataclass(frozen=True)
class Bound:
    """No plan does better than `value`. None means that no plan serves every request.

    An `optimum` is reached by some plan. A `loose` bound comes from work that was cut short.
    """

    value: float | None
    kind: Literal["optimum", "proved", "loose"] = "proved"


@dataclass(frozen=True)
class Share:
    """How good a run is, in a few words, and the figures or the reason behind them."""

    headline: str
    detail: str


def find_bound(scenario: Scenario, objective: Objective, control: Control, seconds: float | None) -> Bound:
    """The LP's bound, or a loose one if it is stopped or takes over `seconds`."""
    warm_up()  # compiling does not count toward the time
    control.limit_time(seconds)
    relaxation = relax(scenario, objective, control)
    return Bound(relaxation.bound, "proved" if relaxation.converged or relaxation.bound is None else "loose")


def own_bound(run: Run) -> Bound | None:
    """What the run itself proved."""
    if run.status == "infeasible":
        return Bound(None)
    if run.status == "optimal":
        return Bound(_value(run), "optimum")
    if run.summary.bound is None:
        return None
    return Bound(run.summary.bound, "proved" if run.status == "complete" else "loose")


def tightest(objective: Objective, *bounds: Bound | None) -> Bound | None:
    """The best of several bounds on one problem. It is loose only if they all are."""
    known = [bound for bound in bounds if bound]
    for bound in known:
        if bound.kind == "optimum":
            return bound
    values = [bound.value for bound in known if bound.value is not None]
    if len(values) < len(known):
        return Bound(None)
    if not values:
        return None
    loose = all(bound.kind == "loose" for bound in known)
    return Bound(min(values) if objective == "profit" else max(values), "loose" if loose else "proved")


def why_incomparable(run: Run) -> str | None:
    """Why the run is no solution of the problem that the bound is for."""
    unserved = len(run.decisions) - run.summary.accepted
    if run.objective != "profit" and unserved:
        return (
            f"It leaves {counted(unserved, 'request')} unserved, "
            f"and the bound on {run.objective} is for serving them all."
        )
    if run.objective != "congestion" and _overloads(run):
        return "It exceeds capacities, and the bound is for plans that keep them."
    return None


def compare(run: Run, bound: Bound | None) -> Share | None:
    """The run against the tighter of `bound` and its own. None if it needs a bound and there is none."""
    objective, value = run.objective, _value(run)
    bound = tightest(objective, own_bound(run), bound)
    if bound and bound.value is None and run.summary.accepted < len(run.decisions):
        return Share("Infeasible", "It is proved that no plan serves every request.")
    if reason := why_incomparable(run):
        return Share("Not comparable with the bound", reason)
    if bound is None:
        return None
    if bound.value is None:
        return Share("Not comparable with the bound", "The LP finds no way to serve every request.")
    best, exact = bound.value, bound.kind == "optimum"
    achieved = f"The whole run has {objective} {figure_text(value)}"
    if isclose(value, best, rel_tol=_TOLERANCE):
        return Share("The best possible", f"{achieved}, and it is proved that no plan does better.")
    limit = "the optimum is" if exact else f"no plan gets {'above' if objective == 'profit' else 'below'}"
    detail = f"{achieved}; {limit} {figure_text(best)}."
    if (value > best) == (objective == "profit"):
        return Share("Not comparable with the bound", f"{achieved}, past the bound of {figure_text(best)}.")
    if bound.kind == "loose":
        detail += " The bound was cut short, so it may be loose."
    # Rounded away from the best possible, so that "at least" and "at most" stay true.
    if objective == "profit":
        words = f"{floor(1000 * value / best + 1e-9) / 10:g}% of the best possible"
        return Share(words if exact else f"At least {words}", detail)
    if best <= 0:
        return Share("Above the best possible" if exact else "The bound is 0, so there is no ratio", detail)
    words = f"{ceil(1000 * (value - best) / best - 1e-9) / 10:,.10g}% above the lowest possible {objective}"
    return Share(words if exact else f"At most {words}", detail)


def warnings_of(run: Run) -> list[str]:
    """The algorithm's notes, and any overload."""
    overload = f"Overloaded: the fullest resource carries {run.summary.congestion:.4g} × its capacity."
    return [*run.notes, overload] if _overloads(run) else list(run.notes)


def standing(progress: Progress) -> str:
    """The best value, the bound and the gap, as far as they are known. The gap is a share of the larger."""
    best, bound = progress.best, progress.bound
    parts = [f"{name} {figure_text(x)}" for name, x in (("best", best), ("bound", bound)) if x is not None]
    if best is not None and bound is not None:
        parts.append(f"gap {abs(best - bound) / (max(abs(best), abs(bound)) or 1):.2%}")
    return ", ".join(parts)


def _value(run: Run) -> float:
    totals = run.summary
    return {"profit": totals.profit, "cost": totals.cost, "congestion": totals.congestion}[run.objective]


def _overloads(run: Run) -> bool:
    return run.summary.congestion > 1 + _TOLERANCE


def figure_text(value: float) -> str:
    """A total or a bound, with the same digits wherever it is shown."""
    return f"{value:,.0f}" if 1e5 <= value < 1e15 else f"{value + 0.0:,.6g}"
