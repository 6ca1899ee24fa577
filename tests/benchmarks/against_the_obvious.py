"""Our algorithms against Greedy or OL-CompCL on real networks with default workloads, and how soon they stop.

python -m tests.benchmarks.against_the_obvious
"""

from statistics import mean
from threading import Timer
from time import perf_counter

from scfp_gui import solve
from scfp_gui.algorithms import Settings, run_algorithm
from scfp_gui.engine.control import Control
from tests.support.large_cases import by_default, crowded, from_the_library

SEEDS = range(7001, 7006)


def print_ratios(title, scenarios, name, objective, **options):
    obvious = "greedy" if objective == "profit" else "ol-compcl"
    ratios = []
    for scenario in scenarios:
        ours = solve(scenario, name, objective, **options).summary
        theirs = solve(scenario, obvious, objective).summary
        ratios.append(getattr(ours, objective) / getattr(theirs, objective))
    spread = f"{min(ratios):.3f} to {max(ratios):.3f}"
    print(f"{name}, {title}: {mean(ratios):.3f} × the {objective} of {obvious} ({spread})", flush=True)


def seconds_to_stop(scenario, settings, stop_after):
    control = Control()
    timer = Timer(stop_after, control.cancel)
    started = perf_counter()
    timer.start()
    run_algorithm(scenario, settings, control)
    timer.cancel()
    return perf_counter() - started - stop_after


def main():
    small = [from_the_library(f"topozoo/{name}") for name in ("Sprint", "Nsfnet", "Bics")]
    light = [
        by_default(network, count, seed) for network in small for count in (40, 80, 150) for seed in SEEDS
    ]
    print_ratios("light loads", light, "learned-prices", "profit")
    bell = from_the_library("topozoo/Bellcanada")
    print_ratios(
        "Bellcanada", [by_default(bell, 500, seed) for seed in SEEDS], "learned-prices", "congestion"
    )

    large = [by_default(from_the_library("backbone/europe"), 2000, SEEDS[0])]
    for name, objective in (("rounding", "profit"), ("dive", "profit"), ("dive", "congestion")):
        print_ratios("Europe in 3 s", large, name, objective, time_limit=3)

    scenario = crowded(5000, SEEDS[0])
    for name, objective in (("rounding", "profit"), ("dive", "profit"), ("dive", "congestion")):
        settings = Settings(name, objective, time_limit=30)
        slowest = max(seconds_to_stop(scenario, settings, after) for after in (2, 8, 16, 27))
        print(f"{name} for {objective} on 5,000 requests stops within {slowest:.2f} s", flush=True)


if __name__ == "__main__":
    main()
