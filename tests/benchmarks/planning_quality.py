"""The price of a plan ÷ its bound, on SNDlib's germany50 with its 662 demands and no link built yet.

python -m tests.benchmarks.planning_quality [SECONDS]
"""

import resource
import sys
from time import perf_counter

from scfp_gui.analysis.check import check_run
from scfp_gui.analysis.planning import plan_capacity
from scfp_gui.editing.pricing import Pricing
from scfp_gui.formats.library import read_network

PRICINGS = {
    "steps of 40 for 3,000 and 6 a km": Pricing(step=40, price=3000, price_per_km=6, unbuilt=True),
    "steps of 100 for 1 a km": Pricing(step=100, price=0, price_per_km=1, unbuilt=True),
}


def main(seconds=60):
    germany = read_network("sndlib/germany50").scenario
    plan_capacity(next(iter(PRICINGS.values())).apply(germany), time_limit=1)  # compiles
    for title, pricing in PRICINGS.items():
        for survives in (False, True):
            start = perf_counter()
            plan = plan_capacity(pricing.apply(germany), survives, float(seconds))
            taken = perf_counter() - start
            assert plan.run.summary.accepted == len(germany.requests)
            assert check_run(plan.upgraded, plan.run) == []
            megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
            figures = f"price {plan.price:,.0f}, bound {plan.bound:,.0f}, gap {plan.gap:.1%}"
            print(
                f"{title}{', surviving' * survives}: {figures}, {taken:.0f} s, {megabytes:.0f} MB", flush=True
            )


if __name__ == "__main__":
    main(*sys.argv[1:])
