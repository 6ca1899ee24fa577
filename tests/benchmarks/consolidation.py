"""Cost ÷ the best known, where instances and sites are expensive. It needs the reference cases."""

import json

from scfp_gui import load, solve
from tests.conftest import SHARED


def main():
    folder = SHARED / "suites" / "consolidation"
    if not folder.is_dir():
        print("Skipped: there are no reference cases.")
        return
    for file, known in json.loads((folder / "expected.json").read_text()).items():
        scenario = load(folder / file)
        for name in ("greedy", "rounding", "dive"):
            summary = solve(scenario, name, "cost", time_limit=30).summary
            served = f"{summary.accepted} of {len(scenario.requests)} served"
            bound = f", bound {summary.bound / known['best_known']:.3f}" if summary.bound else ""
            cost = summary.cost / known["best_known"]
            print(f"{file} {name}: {served}, cost {cost:.4f}{bound}, {summary.seconds:.0f} s")


if __name__ == "__main__":
    main()
