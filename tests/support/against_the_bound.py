"""One algorithm on a family of cases, as a multiple of their LP bounds."""

from statistics import mean

from scfp_gui import solve
from scfp_gui.algorithms import find_algorithm


def print_quality(name, family, objective, cases):
    """`cases` has (scenario, bound) pairs. `learned-prices` is run at its defaults, and told the horizon."""
    if objective not in find_algorithm(name).objectives:
        return
    for is_told in (False, True) if name == "learned-prices" else (False,):
        ratios = []
        seconds = []
        for scenario, bound in cases:
            parameters = {"expected_requests": len(scenario.requests)} if is_told else {}
            summary = solve(scenario, name, objective, time_limit=30, **parameters).summary
            ratios.append(getattr(summary, objective) / bound)
            seconds.append(summary.seconds)
        print(
            f"{name}{', told the horizon,' * is_told} on {family}: {mean(ratios):.4f} × the bound "
            f"({min(ratios):.4f} to {max(ratios):.4f}), in at most {max(seconds):.1f} s",
            flush=True,
        )
