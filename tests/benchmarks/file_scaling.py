"""Time and memory to save and load ten times the nodes or requests.

python -m tests.benchmarks.file_scaling
"""

import tracemalloc
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

from scfp_gui import Scenario, load
from scfp_gui.generators import Provisioning, Ring, Workload

SMALL = 10_000


def scenario_with(things, count):
    network = Provisioning().apply(Ring(nodes=count if things == "nodes" else 50).build())
    return Scenario(network, Workload(count=count).generate(network) if things == "requests" else ())


def cost_of(work):
    seconds = []
    for _ in range(3):
        started = process_time()
        work()
        seconds.append(process_time() - started)
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return min(seconds), peak


def costs(things, count, folder):
    scenario = scenario_with(things, count)
    path = folder / "scenario.json"
    return {"save": cost_of(lambda: scenario.save(path)), "load": cost_of(lambda: load(path))}


def main():
    with TemporaryDirectory() as folder:
        for things in ("nodes", "requests"):
            small, large = (costs(things, count, Path(folder)) for count in (SMALL, 10 * SMALL))
            for action, (seconds, peak) in large.items():
                ratios = f"time × {seconds / small[action][0]:.1f}, memory × {peak / small[action][1]:.1f}"
                print(
                    f"{action}, {10 * SMALL:,} {things}: {seconds:.2f} s, {peak / 2**20:.0f} MB; {ratios}",
                    flush=True,
                )


if __name__ == "__main__":
    main()
